using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>One model's predictions: fans for a panel, and a table for a cross-section, which has no time to fan out in.</summary>
internal static class PredictionsPart
{
    private const int MostRows = 500;

    public static PagePart? Of(FittedModel fit, Predictions? predictions) =>
        predictions is not { Count: > 0 }
            ? null
            : new(
                "predictions",
                predictions.Any(row => row.Horizon > 0) ? "Forecasts" : "Predictions",
                predictions[0].Time is null ? Table(predictions) : Fans.Of([(fit, predictions)])
            );

    private static Markup Table(Predictions predictions)
    {
        var level = Figures.Level(predictions.Level);
        (string Heading, Func<Prediction, double?> Value)[] all =
        [
            (predictions.AreMedians ? $"Median of {predictions.Response}" : "Prediction", row => row.Value),
            ("Std. error", row => row.StdError),
            ($"Lower {level}", row => row.Lower),
            ($"Upper {level}", row => row.Upper),
            ("Actual", row => row.Actual),
        ];
        var columns = Array.FindAll(all, column => predictions.Any(row => column.Value(row) is not null));
        var table = Tables.Of(
            ["Unit", .. columns.Select(column => column.Heading)],
            predictions
                .Take(MostRows)
                .Select(row => (string[])[row.Unit, .. columns.Select(column => Figures.Significant(column.Value(row), 4))])
        );
        var cut =
            predictions.Count > MostRows
                ? Say.Text($"These are the first {MostRows} of {predictions.Count:N0}. predict --out writes them all.")
                : null;
        return Markup.Of($"<div class='long'>{table}</div>{Markup.Note(cut)}");
    }
}
