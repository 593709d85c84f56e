using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;

namespace SpatialDsl.Automatic;

/// <summary>What the recent past says of a fit: how well its form forecast the path, and how large its shocks have lately been.</summary>
internal static class PathEvidence
{
    // The weight that an origin keeps from one period to the next.
    private const double OriginDiscount = 0.9;
    private const int MostOrigins = 48;

    // One series shows far less in a period than many units do.
    private static readonly RecentVariance OfUnits = new(Discount: 0.8, Usual: 2), OfPath = new(Discount: 0.8, Usual: 5);

    /// <summary>The discounted squared errors of the path from past origins, at the final parameters.</summary>
    /// <param name="fit">A fit of the path.</param>
    /// <param name="season">The horizons reach over its cycle, but are 3 to 12.</param>
    /// <param name="shocks">Each period's scale. An error counts for less by the largest that it spans.</param>
    public static double Loss(SeriesFit fit, int season, double[] shocks)
    {
        using var scope = Workspace.Open();
        var (periods, ahead) = (fit.Path.Length, Math.Clamp(season, 3, 12));
        var origins = Math.Min(MostOrigins, periods - 2);
        var (errors, loss) = (fit.Along.PastErrors(new(periods, 1, fit.Path), origins, ahead), 0.0);
        for (var origin = 0; origin < origins; origin++)
        {
            var t = periods - 1 - origins + origin;
            for (var (h, scale) = (1, shocks[t]); h <= ahead && t + h < periods; h++)
            {
                scale = Math.Max(scale, shocks[t + h]);
                loss += Math.Pow(OriginDiscount, origins - origin) / scale * errors[origin, h - 1] * errors[origin, h - 1];
            }
        }

        return loss;
    }

    /// <summary>The scale of the common shocks in later periods.</summary>
    public static double LaterScaleOfPath(SeriesFit fit)
    {
        using var scope = Workspace.Open();
        var errors = fit.Along.Whiten(Math.Sqrt(fit.Precision) * new Block(fit.Path.Length, 1, fit.Path));
        return Recent(errors, fit, common: true, 1, OfPath);
    }

    /// <summary>The same for the units' shocks.</summary>
    public static double LaterScaleOfUnits(SeriesFit fit)
    {
        using var scope = Workspace.Open();
        var whitened = fit.Disturbance.FilterOf(fit.Problem.Model.Remainder).Undo(fit.Departures());
        return fit.Problem.Units == 1
            ? 1
            : Recent(fit.Across.Whiten(whitened.Transposed()), fit, common: false, fit.Problem.Units - 1, OfUnits);
    }

    private static double Recent(Block errors, SeriesFit fit, bool common, int series, RecentVariance rule)
    {
        var squares = new double[errors.Rows];
        errors.AddSquaresTo(squares);
        return rule.Of(Array.ConvertAll(squares, square => square / series / fit.Variance), Scales(fit, common), ordinary: 1);
    }

    /// <summary>How many times its usual variance each period's shock has, in the units or in their mean, whichever is more.</summary>
    public static double[] Surprises(SeriesFit fit)
    {
        var common = fit.Shocks(term => term.IsCommon);
        var ofMean =
            common.Sum(shock => shock.Variance)
            + (fit.Shocks(term => !term.IsCommon).Sum(shock => shock.Variance) / fit.Precision);
        return
        [
            .. fit.Added(common).Zip(Scales(fit, common: false), (added, ofUnits) => Math.Max(1 + (added / ofMean), ofUnits)),
        ];
    }

    /// <summary>Each period's scale of a scope's shocks together.</summary>
    public static double[] Scales(SeriesFit fit, bool common)
    {
        var shocks = fit.Shocks(term => term.IsCommon == common);
        var usual = shocks.Sum(shock => shock.Variance);
        return Array.ConvertAll(fit.Added(shocks), added => usual > 0 ? 1 + (added / usual) : 1);
    }
}
