using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>
/// One of the sums of processes that a unit alone may follow, and its probability before the unit is seen. Its variances are relative
/// to the unit's own, and are 0 for the terms that it lacks.
/// </summary>
internal sealed record OwnModel
{
    public double Prior { get; init; }

    public double Walk { get; init; }

    /// <summary>An AR(1), which is white noise if its coefficient is 0.</summary>
    public (double Variance, double Rho) Noise { get; init; }

    /// <summary>An ARIMA(1, 1, 0).</summary>
    public (double Variance, double Rho) Momentum { get; init; }

    public double Slope { get; init; }

    public double Season { get; init; }

    /// <summary>The steps by which each season's effect evolves.</summary>
    public double SeasonSteps { get; init; }

    public double Cycle { get; init; }

    /// <summary>Its shocks, without the terms that depend on the calendar or on how large the shocks are.</summary>
    public Process Shocks() =>
        new Process?[]
        {
            Walk > 0 ? Process.Walk(Of(Walk)) : null,
            Noise.Variance > 0 ? Process.Arima(Of(Noise.Variance), Noise.Rho == 0 ? null : [Of(Noise.Rho)]) : null,
            Momentum.Variance > 0 ? Process.Arima(Of(Momentum.Variance), [Of(Momentum.Rho)], integrated: true) : null,
        }
            .OfType<Process>()
            .Aggregate((sum, next) => sum + next);

    public Process In(OwnGrid grid, Func<int, int>? seasonOf)
    {
        Process Seasonal(double variance, bool evolves) =>
            new(new ProcessPart(new SeasonStates(grid.Season, evolves) { SeasonOf = seasonOf }, Of(variance)));
        Process?[] more =
        [
            Slope > 0 ? Process.Slope(Of(Slope)) : null,
            Season > 0 ? Seasonal(Season, evolves: false) : null,
            SeasonSteps > 0 ? Seasonal(SeasonSteps, evolves: true) : null,
            Cycle > 0 ? Process.Cycle(Of(Cycle), grid.Cycle) : null,
            Process.Noise(Of(1)).ScaledBy(new(grid.PassingShocks, later: 0)),
            Process.Walk(Of(1)).ScaledBy(new(grid.LastingShocks, later: 0)),
        ];
        return more.OfType<Process>().Aggregate(Process.Fixed + Shocks(), (sum, next) => sum + next);
    }

    private static Scalar Of(double value) => new() { Value = value };
}

/// <summary>The models that each unit weighs, and what they share.</summary>
/// <param name="Models">Their priors add up to 1.</param>
/// <param name="Season">The season's length.</param>
/// <param name="Cycle">The cycle's length and harmonics, or empty.</param>
/// <param name="PassingShocks">The noise that large shocks add in each period.</param>
/// <param name="LastingShocks">The variance of the step that they add.</param>
internal sealed record OwnGrid(OwnModel[] Models, int Season, double[] Cycle, double[] PassingShocks, double[] LastingShocks);
