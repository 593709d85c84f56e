using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>
/// Each unit's complete series, less its regressors, for models of one unit alone. A pooled fit gives the coefficients and fills in the
/// gaps. A unit that it lacks keeps its whole response, with straight lines through its gaps.
/// </summary>
internal sealed class OwnSeries
{
    private readonly BlupForecaster? pooled;
    private readonly double[] coefficients;

    // Each unit's position in the pooled fit, or −1.
    private readonly int[] sources;

    /// <param name="problem">It has all the units, and the cells that are set aside as gaps.</param>
    /// <param name="pooled">Null if there is none.</param>
    /// <param name="believed">Cells that the pooled fit takes as gaps, and these series as they are.</param>
    public OwnSeries(Problem problem, BlupForecaster? pooled, List<(int Unit, int Period)> believed)
    {
        using var scope = Workspace.Open();
        var (units, periods) = (problem.Units, problem.Periods);
        var positions = (pooled?.Problem.Panel.Ids ?? []).Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        (this.pooled, sources) = (pooled, Array.ConvertAll(problem.Panel.Ids, id => positions.GetValueOrDefault(id, -1)));
        var known = pooled?.Problem.RegressorNames.Zip(pooled.Estimates.Coefficients).ToDictionary();
        coefficients = [.. problem.RegressorNames.Select(name => known?.GetValueOrDefault(name) ?? 0)];
        var own = Block.Of(units, periods, (i, t) =>
            problem.Design.Observed[(i * periods) + t] ? problem.Design.Actual[(i * periods) + t] : double.NaN
        );
        for (var i = 0; i < units; i++)
        {
            Bridge(sources[i] < 0 ? own.Row(i) : []);
        }

        Block With(Block residuals)
        {
            var series = Block.Of(periods, units, (t, i) => sources[i] < 0 ? own[i, t] : residuals[sources[i], t]).Keep();
            foreach (var (i, t) in believed)
            {
                series[t, i] = problem.Design.Actual[(i * periods) + t] - Explained(i, problem.Design.X, (i * periods) + t);
            }

            return series;
        }

        (Means, Drawn) = pooled?.Use(blup =>
            (With(blup.Residuals), blup.Gaps is null ? null : With(blup.DrawnResiduals(new RandomStream(1, 0))))
        )
            ?? (With(own), null);
    }

    /// <summary>With a column for each unit, and the gaps at their conditional means.</summary>
    public Block Means { get; }

    /// <summary>The same with the gaps at a seeded draw, or null without gaps.</summary>
    public Block? Drawn { get; }

    public bool IsPooled(int unit) => sources[unit] >= 0;

    /// <summary>What was taken out of a unit's series, in a cell of some regressors.</summary>
    public double Explained(int unit, double[][] x, int cell)
    {
        var sum = 0.0;
        for (var j = 0; j < x.Length && IsPooled(unit); j++)
        {
            sum += coefficients[j] * x[j][cell];
        }

        return sum;
    }

    /// <summary>The variance that the gaps add to each unit's forecasts, by the pooled fit.</summary>
    public Block GapVariances(int[] horizons)
    {
        var added = pooled?.Use(blup => (blup.Variance * blup.GapForecastVariance(horizons)).Keep());
        return Block.Of(sources.Length, horizons.Length, (i, h) => IsPooled(i) ? added![sources[i], h] : 0);
    }

    private static void Bridge(Span<double> series)
    {
        for (int t = 0, last = -1; t <= series.Length && !series.IsEmpty; t++)
        {
            if (t < series.Length && double.IsNaN(series[t]))
            {
                continue;
            }

            var (from, to) = (series[last < 0 ? t : last], series[t == series.Length ? last : t]);
            for (var gap = last + 1; gap < t; gap++)
            {
                series[gap] = from + ((to - from) * (gap - last) / (t - last));
            }

            last = t;
        }
    }
}
