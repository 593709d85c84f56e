using SpatialDsl.Estimation;

namespace SpatialDsl;

/// <summary>The fit of one period alone, in a model whose method is <c>MEAN</c>.</summary>
public sealed class PeriodEstimates
{
    internal PeriodEstimates(Estimates estimates, (EstimateList Coefficients, EstimateList Parameters) named)
    {
        (Time, CellsUsed, Converged, OnBoundary) = (
            estimates.Time!,
            estimates.CellsUsed,
            estimates.Converged,
            Array.AsReadOnly(estimates.OnBoundary)
        );
        (Coefficients, ParameterEstimates) = named;
    }

    /// <summary>The period, as written in the data.</summary>
    public string Time { get; }

    /// <summary>The number of units that were observed in it.</summary>
    public int CellsUsed { get; }

    /// <summary>β, by term.</summary>
    public EstimateList Coefficients { get; }

    /// <summary>The variance and the spatial parameters.</summary>
    public EstimateList ParameterEstimates { get; }

    /// <summary>Whether the search ended at a confirmed optimum.</summary>
    public bool Converged { get; }

    /// <summary>The names of the parameters whose estimates lie on a bound.</summary>
    public IReadOnlyList<string> OnBoundary { get; }
}
