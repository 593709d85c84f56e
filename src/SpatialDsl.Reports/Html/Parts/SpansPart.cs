using SpatialDsl.Formatting;
using SpatialDsl.Reports.Html.Writing;
using SpatialDsl.Reports.Text;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Tables of what the charts do not show: the sums over spans of time, and the totals' quantiles.</summary>
internal static class SpansPart
{
    private const int MostRows = 500;

    public static IEnumerable<PagePart> Of(Predictions? predictions)
    {
        if (predictions is { Totals.Count: > 0, QuantileLevels.Count: > 0 })
        {
            yield return new("quantiles", "Quantiles of totals", Table(predictions, predictions.Totals, "Period", ""));
        }

        if (predictions is { Spans.Count: > 0 })
        {
            yield return new(
                "spans",
                "Sums over time",
                Table(predictions, predictions.Spans, "Span", "A span that has begun includes its observed part. ")
            );
        }
    }

    private static Markup Table(Predictions predictions, IReadOnlyList<Total> totals, string time, string remark)
    {
        var (headings, rows) = PredictionText.TotalCells(predictions, totals, time, MostRows);
        var cut = rows.Count < totals.Count ? Say.Text($" These are the first {rows.Count} of {totals.Count:N0}.") : "";
        var note = Markup.Note($"{remark}Lower and Upper are the ends of the {Figures.Level(predictions.Level)} interval.{cut}");
        return Markup.Of($"{Tables.Of(headings, rows)}{note}");
    }
}
