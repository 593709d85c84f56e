using SpatialDsl.Hypotheses;

namespace SpatialDsl.Comparing;

/// <summary>d̄ / √Var(d̄), where d is one model's squared error less another's in the same cell.</summary>
internal static class DieboldMariano
{
    public static int FewestOrigins(int holdout) => Math.Max(8, 2 * holdout);

    public static string Describe(ComparisonOptions options) =>
        options.Variance switch
        {
            DieboldMarianoVariance.Unit =>
                "The variance is clustered by unit: it allows any correlation within a unit, and none between units.",
            DieboldMarianoVariance.Cell => "The variance is White's: it takes all cells as uncorrelated.",
            _ =>
                $"The variance is Newey and West's over the periods' sums, with {Say.Count(options.Holdout - 1, "lag")}: it allows any correlation between units.",
        };

    /// <summary>Null where the models forecast alike, or there is no variance to divide by.</summary>
    public static Verdict? Test(Scored[] first, Scored[] second, ComparisonOptions options)
    {
        if (first.Length == 0 || second.Length == 0)
        {
            return null;
        }

        double[] d = [.. first.Zip(second, (a, b) => a.SquaredError - b.SquaredError)];
        var mean = d.Average();
        var clusters = Enumerable
            .Range(0, d.Length)
            .AggregateBy(
                cell =>
                    options.Variance switch
                    {
                        DieboldMarianoVariance.Unit => first[cell].Forecast.Unit,
                        DieboldMarianoVariance.Period => first[cell].Period,
                        _ => (object)cell,
                    },
                0.0,
                (sum, cell) => sum + d[cell] - mean
            )
            .ToList();
        var (count, variance) = (clusters.Count, clusters.Sum(cluster => cluster.Value * cluster.Value));
        if (options.Variance == DieboldMarianoVariance.Period)
        {
            // Forecasts h periods ahead overlap in h − 1 periods.
            var sums = clusters.ToDictionary(period => (int)period.Key, period => period.Value);
            variance += Enumerable
                .Range(1, options.Holdout - 1)
                .Sum(lag =>
                    2
                    * (1 - ((double)lag / options.Holdout))
                    * sums.Sum(period => period.Value * sums.GetValueOrDefault(period.Key - lag))
                );
        }

        // A difference within the tolerance of the searches is not one between the models.
        var stdError = Math.Sqrt(variance * count / (count - 1)) / d.Length;
        var differs = d.Average(Math.Abs) > 1e-6 * first.Average(row => row.SquaredError);
        return differs && count > 1 && stdError > 1e-10 * Math.Abs(mean)
            ? Verdict.Normal(mean / stdError) with
            {
                Note = Describe(options),
            }
            : null;
    }
}
