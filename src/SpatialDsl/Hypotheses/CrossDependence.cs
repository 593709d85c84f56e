using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// Pesaran's CD = Σ_{i&lt;j} √T_ij r_ij / √pairs, with r_ij the correlation of two units' residuals over their T_ij common periods.
/// A correlation is the product of two standardised series, so units with the same gaps are summed first, and no pair is visited.
/// </summary>
internal static class CrossDependence
{
    public static Verdict Test(TestSample sample)
    {
        var residuals = Grams.Combine(sample.Deviations, sample.Within.Residuals(sample.K));
        var negligible = 1e-10 * Math.Sqrt(sample.Within.Squares / sample.Cells);
        var patterns = sample
            .Problem.Design.Observed.Chunk(sample.T)
            .Index()
            .GroupBy(unit => string.Concat(unit.Item.Select(seen => seen ? 'x' : '.')), unit => unit.Index)
            .Select(pattern => (Seen: pattern.Key, Units: pattern.ToArray()))
            .ToArray();
        if (Enumerable.Range(0, sample.T).All(t => Math.Abs(residuals.Column(t).Average()) < 100 * negligible))
        {
            throw new InputException(
                "Period effects make each period's residuals sum to zero, and CD is then not standard normal. Test the formula without them."
            );
        }

        double sum = 0,
            pairs = 0;
        for (var a = 0; a < patterns.Length; a++)
        {
            sample.Problem.Options.CancellationToken.ThrowIfCancellationRequested();
            for (var b = 0; b <= a; b++)
            {
                int[] common =
                [
                    .. Enumerable.Range(0, sample.T).Where(t => patterns[a].Seen[t] == 'x' && patterns[b].Seen[t] == 'x'),
                ];
                if (common.Length < 2)
                {
                    continue;
                }

                var first = Standardised(residuals, patterns[a].Units, common, negligible);
                var second = a == b ? first : Standardised(residuals, patterns[b].Units, common, negligible);
                var (products, count) = (TensorPrimitives.Dot<double>(first.Sum, second.Sum), first.Count * second.Count);
                sum += Math.Sqrt(common.Length) * (a == b ? (products - first.Count) / 2 : products);
                pairs += a == b ? (count - first.Count) / 2 : count;
            }
        }

        return pairs > 0
            ? Verdict.Normal(sum / Math.Sqrt(pairs))
            : throw new InputException("It needs two units that are observed in the same periods.");
    }

    /// <summary>The sum of some units' series, each centred and of length 1. A constant series has no correlations, and is not counted.</summary>
    private static (double[] Sum, double Count) Standardised(Block residuals, int[] units, int[] periods, double negligible)
    {
        var (sum, series, count) = (new double[periods.Length], new double[periods.Length], 0);
        foreach (var unit in units)
        {
            for (var t = 0; t < periods.Length; t++)
            {
                series[t] = residuals[unit, periods[t]];
            }

            TensorPrimitives.Subtract(series, series.Average(), series);
            if (TensorPrimitives.Norm<double>(series) is var length && length > negligible)
            {
                TensorPrimitives.MultiplyAdd<double>(series, 1 / length, sum, sum);
                count++;
            }
        }

        return (sum, count);
    }
}
