using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>Independent draws with mean 0 and variance 1.</summary>
internal interface IRandomSource
{
    double Normal();

    /// <summary>For a unit or group effect, which need not be normal.</summary>
    double Effect();
}

/// <summary>Draws u term by term. The order in which it takes random numbers is part of what a seed promises.</summary>
internal sealed class TermDraws(Disturbance disturbance, double variance, IRandomSource random)
{
    public void AddTo(Block sum)
    {
        foreach (var term in disturbance.Model.Terms.OrderBy(term => term.Kind == TermKind.FixedPeriod))
        {
            using var scope = Workspace.Open();
            var owners = OwnersOf(term, sum.Rows);
            Block paths = Workspace.Rent(owners.Max() + 1, sum.Columns), ofUnits = Workspace.Rent(sum.Rows, sum.Columns);
            var draw = PathOf(term);
            for (var owner = 0; owner < paths.Rows; owner++)
            {
                draw(paths.Row(owner));
            }

            for (var i = 0; i < sum.Rows; i++)
            {
                paths.Row(owners[i]).CopyTo(ofUnits.Row(i));
            }

            var size = term.Role == TermRole.Fixed ? 1 : Math.Sqrt(variance * disturbance.VarianceOf(term));
            (sum + (size * disturbance.FilterOf(term).Apply(ofUnits))).Values.CopyTo(sum.Values);
        }
    }

    /// <summary>For each unit, which of the term's independent paths it follows.</summary>
    private int[] OwnersOf(ModelTerm term, int units) =>
        term.Kind == TermKind.FixedPeriod ? new int[units]
        : term.Group is null ? [.. Enumerable.Range(0, units)]
        : disturbance.Sample.Groups[disturbance.Model.GroupEffects.ToList().IndexOf(term)];

    private Action<Span<double>> PathOf(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.Effect => path => path.Fill(random.Effect()),
            TermKind.FixedPeriod or TermKind.Noise => Autoregression(0),
            TermKind.Ar1 => Autoregression(disturbance.CoefficientsOf(term, ParameterKind.Rho)[0]),
        };

    /// <summary>ν_t = ρν_{t−1} + e_t, from the stationary ν_1 = e_1 / √(1 − ρ²).</summary>
    private Action<Span<double>> Autoregression(double rho) =>
        path =>
        {
            path[0] = random.Normal() / Math.Sqrt(1 - (rho * rho));
            for (var t = 1; t < path.Length; t++)
            {
                path[t] = (rho * path[t - 1]) + random.Normal();
            }
        };
}
