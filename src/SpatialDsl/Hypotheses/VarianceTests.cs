namespace SpatialDsl.Hypotheses;

/// <summary>Tests for heteroskedasticity. None of them assumes normal errors.</summary>
internal static class VarianceTests
{
    // White's terms grow as the square of the regressors, and the work as the square of that.
    private const int MostForWhite = 12;

    public static Verdict Koenker(TestSample sample) => new VarianceScore(sample, []).Test();

    public static Verdict White(TestSample sample) =>
        sample.K <= MostForWhite + 1
            ? new VarianceScore(
                sample,
                [.. from i in Enumerable.Range(0, sample.K) from j in Enumerable.Range(0, i + 1) select (i, j)]
            ).Test()
            : throw Say.BadInput($"It takes at most {MostForWhite} regressors.");

    /// <summary>
    /// Levene's analysis of variance, on the sizes of the residuals' changes over pairs of periods that do not overlap. Within
    /// residuals depend on each other, which spoils the test in a short panel. These changes do not, whatever the errors' distribution.
    /// </summary>
    public static Verdict AcrossUnits(TestSample sample)
    {
        var (e, observed) = (
            sample.Under(sample.Effects | FixedEffects.Unit).WithRemainder().Residuals,
            sample.Problem.Design.Observed
        );
        var units = new List<List<double>>();
        for (var start = 0; start < e.Length; start += sample.T)
        {
            var sizes = new List<double>();
            for (var cell = start + 1; cell < start + sample.T; cell++)
            {
                if (observed[cell] && observed[cell - 1])
                {
                    sizes.Add(Math.Abs(e[cell] - e[cell - 1]));
                    cell++;
                }
            }

            units.AddRange(sizes.Count > 1 ? [sizes] : []);
        }

        if (units.Count < 2)
        {
            throw new InputException("It needs two units that are each observed in two separate pairs of adjacent periods.");
        }

        static double Spread(List<double> sizes) => sizes.Average() is var mean ? sizes.Sum(size => Math.Pow(size - mean, 2)) : 0;
        var all = units.SelectMany(sizes => sizes).ToList();
        var (within, upper, lower) = (units.Sum(Spread), units.Count - 1, all.Count - units.Count);
        return Verdict.F(Math.Max(0, Spread(all) - within) / upper / (within / lower), upper, lower);
    }
}
