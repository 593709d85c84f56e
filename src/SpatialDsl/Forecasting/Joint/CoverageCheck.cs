namespace SpatialDsl.Forecasting;

/// <summary>
/// Whether far too few actual values lie in their intervals. One shock can take many units out of theirs at once, so the misses are
/// not binomial. Chance is judged from the model's own joint draws instead.
/// </summary>
internal static class CoverageCheck
{
    // With the data's own, 100 counts of misses, of which the 5 highest are too many.
    private const int Draws = 99;
    private const int MostAsBad = 4;

    public static string? Warning(JointErrors errors, IReadOnlyList<PredictedCell> rows)
    {
        var (level, scored) = (errors.Options.Level, rows.Where(row => row.Horizon > 0 && !double.IsNaN(row.Actual)).ToList());
        var quantile = errors.Forecaster.Distribution.Quantile(level);
        int Misses(IEnumerable<double> found) =>
            found.Where((error, c) => Math.Abs(error) > quantile * Math.Sqrt(scored[c].Variance)).Count();
        var misses = Misses(scored.Select(row => row.Actual - row.Mean));
        var coverage = 1 - ((double)misses / scored.Count);

        // Far short is twice the misses that were promised, or for a low level, three quarters of the hits.
        if (!(coverage < level - Math.Min(1 - level, level / 4)))
        {
            return null;
        }

        var asBad = 0;
        try
        {
            errors.Draw(scored, Draws, (_, drawn) => Interlocked.Add(ref asBad, Misses(drawn) >= misses ? 1 : 0));
        }
        catch (InputException) when (errors.Forecaster.Problem.DropsFromMap)
        {
            // Periods that are forecast on different maps have no joint draws, so chance cannot be ruled out.
            return null;
        }

        return asBad > MostAsBad
            ? null
            : $"Only {Figures.Decimals(100 * coverage, 1)}% of the {Say.Count(scored.Count, "actual value")} lie in their {Figures.Level(level)} intervals, "
                + "which is fewer than chance explains, even with the errors as correlated as the model takes them. "
                + $"{Advice(errors.Forecaster)} To see whether these periods are unusual, run compare with --origins.";
    }

    /// <summary>The first of the usual causes that the model does not allow for.</summary>
    private static string Advice(Forecaster forecaster) =>
        (forecaster is BlupForecaster or DynamicForecaster ? forecaster.Problem.Model : null) switch
        {
            { IsDynamic: true } =>
                "The units may share shocks that last: try auto, or COMMON(IID) in the spec with a trend in the formula.",
            { HasMemory: false } => "The model's shocks do not last: try auto, or AR1 or RW in the spec.",
            { CommonTerms.Count: 0 } =>
                "The model has no path that all units share: try auto, or COMMON(RW) in the spec.",
            { Scaling: null } => "The model gives all units one variance: try 'variance = UNIT' in the spec.",
            _ when ResponseScale.Of(forecaster.Problem.Formula.Response) is null =>
                "Look for a break or a season that the model lacks. If the swings grow with the level, try the log of the response.",
            _ => "Look for a break or a season that the model lacks, or try fitting only the recent periods.",
        };
}
