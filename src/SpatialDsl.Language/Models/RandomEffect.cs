namespace SpatialDsl.Language.Models;

/// <summary>F Z μ, constant over time.</summary>
/// <param name="Filter">F, or null for the identity.</param>
/// <param name="Group">The column whose indicator is Z, or null for an effect of each unit.</param>
internal sealed record RandomEffect(SpatialFilter? Filter, string? Group)
{
    public string VarianceName => "sigma2_" + (Group ?? "mu");
}
