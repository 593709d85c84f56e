namespace SpatialDsl.Formatting;

/// <summary>The units' scales in brief, for people.</summary>
internal static class ScaleText
{
    /// <summary>Empty without a <c>variance</c> statement.</summary>
    public static List<string> Lines(FittedModel fit)
    {
        var scales = fit.Scales().OrderBy(unit => unit.Value).ToList();
        if (scales.Count == 0)
        {
            return [];
        }

        static string Of(KeyValuePair<string, double> unit) => $"{Figures.Significant(unit.Value, 3)} ({unit.Key})";
        var median = (scales[(scales.Count - 1) / 2].Value + scales[scales.Count / 2].Value) / 2;
        return
        [
            $"Unit scales run from {Of(scales[0])} to {Of(scales[^1])}, with a median of {Figures.Significant(median, 3)}.",
            fit.TermsProblem.Model.Scaling!.Column is { } column
                ? $"They are 1/sqrt({column}), so the units' variances are those at a weight of 1."
            : fit.Members.Count > 0 ? "They are those of the first member."
            : fit.Aic is null ? "Standard errors take them as known."
            : $"AIC and BIC count them as {Figures.Decimals(fit.Estimates.ScaleDegrees, 1)} parameters. Standard errors take them as known.",
        ];
    }
}
