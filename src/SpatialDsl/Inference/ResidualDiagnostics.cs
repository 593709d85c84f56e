using SpatialDsl.Forecasting;

namespace SpatialDsl;

/// <summary>Whether neighbours err alike, before and after the model's filter is taken out.</summary>
public sealed class ResidualDiagnostics
{
    private ResidualDiagnostics(Weights weights, MoranScatter residuals, MoranScatter? innovations) =>
        (Weights, Residuals, Innovations) = (weights, residuals, innovations);

    /// <summary>The weights that say who neighbours whom.</summary>
    public Weights Weights { get; }

    /// <summary>Of each <see cref="FittedValue.Residual"/>.</summary>
    public MoranScatter Residuals { get; }

    /// <summary>Of each <see cref="FittedValue.Innovation"/>, which should show no slope. Null if no shock has a filter.</summary>
    public MoranScatter? Innovations { get; }

    internal static ResidualDiagnostics? Of(Blup blup, Weights? given)
    {
        var problem = blup.Problem;
        var filter = problem.Model.UnitShocks.FirstOrDefault(shock => shock.Filter is not null)?.Filter;
        var name = filter?.SarWeights ?? filter?.SmaWeights ?? problem.Model.LagWeights;
        if ((given ?? (name is null ? problem.Weights.Values.FirstOrDefault() : problem.Weights[name])) is not { } weights)
        {
            return null;
        }

        MoranScatter? Scatter(double[] cells) =>
            MoranScatter.Of(
                [.. cells.Select((value, cell) => problem.Design.Observed[cell] ? value : double.NaN)],
                problem.Panel.Ids,
                weights
            );
        return Scatter(blup.Remainders) is { } residuals
            ? new(
                weights,
                residuals,
                filter is null ? null : Scatter(blup.Disturbance.Innovations(blup.Residuals).Values.ToArray())
            )
            : null;
    }
}
