using SpatialDsl.Reports.Html.Writing;
using SpatialDsl.Reports.Text;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>How far the predictions were from the actual values, by horizon.</summary>
internal static class ErrorsPart
{
    public static PagePart? Of(Predictions? predictions)
    {
        if (predictions?.Accuracy is not { } overall)
        {
            return null;
        }

        var horizons = predictions.AccuracyByHorizon;
        var rows = horizons.Where(_ => horizons.Count > 1).Select(horizon => AccuracyText.Row(horizon.Time ?? "Sample", horizon));
        var table = Tables.Of(AccuracyText.Headings(predictions), rows.Append(AccuracyText.Row(overall.Time ?? "All", overall)));
        var note = Markup.Note(
            "RMSE is the root mean square error, and MAE the mean absolute error. Bias is the mean of prediction less actual value. "
                + "The interval score is the mean width of the intervals, plus a penalty for each miss. Lower is better."
        );
        var scored = predictions.Where(row => row.Actual is not null).ToLookup(row => row.Horizon);
        var expected = horizons.Select(each =>
            Math.Sqrt(scored[each.Horizon!.Value].Average(row => row.StdError * row.StdError) ?? double.NaN)
        );
        var chart = ByHorizon(
            horizons,
            "Error",
            [
                ("RMSE", horizons.Select(each => each.Rmse)),
                ("MAE", horizons.Select(each => each.Mae)),
                .. predictions.IsUndone ? [] : new[] { ("Expected RMSE", expected) },
            ],
            predictions.IsUndone
                ? $"The errors are those of {predictions.Response}, on its original scale."
                : "The expected RMSE comes from the forecasts' own standard errors. Where the real one lies above it, the intervals are too narrow."
        );
        return new("errors", overall.Horizon == 0 ? "Error in sample" : "Forecast error", Markup.Of($"{chart}{table}{note}"));
    }

    /// <summary>A line for each series, or nothing if there is only one horizon.</summary>
    public static Markup ByHorizon(
        IReadOnlyList<Accuracy> horizons,
        string measure,
        IEnumerable<(string Name, IEnumerable<double> Values)> series,
        string advice
    ) => horizons.Count < 2 ? Markup.None : Figure.Of("horizons", Markup.Of($"<b>{measure} by horizon.</b> {advice}"), json =>
            {
                json.WriteString("measure", measure);
                json.WriteRounded("horizons", horizons.Select(each => (double)each.Horizon!));
                json.WriteObjects("series", series, each =>
                {
                    json.WriteLabel("name", each.Name);
                    json.WriteRounded("values", each.Values);
                });
            });
}
