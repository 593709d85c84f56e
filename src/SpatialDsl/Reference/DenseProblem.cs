using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>A model with known parameters and its data. Unit i in period t is cell t * Units + i.</summary>
/// <param name="Model">The equation. Its method, formula and period effects are ignored.</param>
/// <param name="Parameters">By name, on their natural scale.</param>
/// <param name="Weights">A matrix for each of the model's weights names.</param>
/// <param name="Groups">For each group column, the group of each unit, from 0.</param>
/// <param name="Units">N.</param>
/// <param name="Periods">The sample and the future together.</param>
/// <param name="X">One row for each cell, with any constant and period dummies, and without unit dummies.</param>
/// <param name="Y">The response in each cell, or NaN for a gap or the future.</param>
internal sealed record DenseProblem(
    Model Model,
    IReadOnlyDictionary<string, double> Parameters,
    IReadOnlyDictionary<string, double[,]> Weights,
    IReadOnlyDictionary<string, int[]> Groups,
    int Units,
    int Periods,
    double[,] X,
    double[] Y
)
{
    /// <summary>Each unit's d, or null if all are 1.</summary>
    public double[]? Scales { get; init; }

    /// <summary>The g of the first periods, by the name of the shock's variance. All others are 1.</summary>
    public IReadOnlyDictionary<string, double[]>? PeriodScales { get; init; }

    /// <summary>The season of each period, from 0, for a season's length. The default counts them off.</summary>
    public Func<int, int, int> SeasonOf { get; init; } = (t, length) => t % length;
}
