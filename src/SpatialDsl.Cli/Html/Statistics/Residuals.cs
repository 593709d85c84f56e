using SpatialDsl.Kernels;

namespace SpatialDsl.Cli.Html.Statistics;

/// <summary>A fit's residuals, with unit i in period t at i·T + t and NaN for a gap.</summary>
internal static class Residuals
{
    /// <summary>Those of <see cref="FittedModel.FittedValues"/>, which still hold the model's spatial and serial correlation.</summary>
    public static double[] Remainders(FittedModel fit) => Transformed(fit, remainders => remainders);

    /// <summary>e_t = ν_t − ρν_{t−1}, where ν_t = D⁻¹B times the remainder. A gap enters at its conditional mean.</summary>
    public static double[] Innovations(FittedModel fit) => Transformed(fit, block =>
        {
            Filter FilterOf(string weights, double sign, string name) =>
                new(fit.Problem.Weights[weights].Matrix, sign, new() { Value = fit.ParameterEstimates[name].Value });
            var filter = fit.Problem.Model.RemainderFilter;
            block = filter?.SarWeights is { } w ? FilterOf(w, -1, filter.LambdaName) * block : block;
            block = filter?.SmaWeights is { } m ? FilterOf(m, 1, filter.DeltaName).Solve(block) : block;
            var rho = fit.Problem.Parameters.RhoOf(fit.Estimates.Parameters);
            var values = block.Values;
            for (var cell = values.Length - 1; cell >= 0; cell--)
            {
                values[cell] =
                    cell % fit.PeriodCount == 0
                        ? Math.Sqrt(1 - (rho * rho)) * values[cell]
                        : values[cell] - (rho * values[cell - 1]);
            }

            return block;
        });

    private static double[] Transformed(FittedModel fit, Func<Block, Block> transform) =>
        fit.Use(blup =>
        {
            var (observed, effects) = (fit.Problem.Design.Observed, blup.Effects);
            double[] remainders =
            [
                .. Enumerable.Range(0, observed.Length).Select(cell => blup.Residual(cell) - effects[cell / fit.PeriodCount]),
            ];
            var values = transform(new(fit.UnitCount, fit.PeriodCount, remainders)).Values.ToArray();
            return values.Select((value, cell) => observed[cell] ? value : double.NaN).ToArray();
        });
}
