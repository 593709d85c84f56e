using SpatialDsl.Forecasting;

namespace SpatialDsl.Reports.Text;

/// <summary>Predictions, for people.</summary>
internal static class PredictionText
{
    private const int MostRows = 36;
    private const int RowsWhenCut = 20;

    public static List<string> Lines(FittedModel fit, Predictions predictions, bool cutShort)
    {
        if (predictions.Count == 0)
        {
            return [];
        }

        IReadOnlyList<Prediction> shown = cutShort && predictions.Count > MostRows ? FirstUnits(predictions) : predictions;
        var table = Lines(
            Cells(
                [fit.Problem.Panel.UnitColumn, fit.Sample.TimeColumn ?? ""],
                predictions,
                [
                    .. shown.Select(row => new Row(
                        row.Unit,
                        row.Time,
                        new(row.Value, row.StdError, row.Lower, row.Upper, [.. row.Quantiles]),
                        row.Actual
                    )),
                ]
            )
        );
        var intervals = shown[0].Lower is null ? "" : $", with {Figures.Level(predictions.Level)} intervals";
        string[] medians = predictions.AreMedians
            ? ["Each is a median: the actual value is as likely to lie above it as below."]
            : [];
        return
        [
            "",
            $"Predictions of {predictions.Response}{intervals}",
            .. medians,
            .. TotalNames.OfGiven(predictions),
            "",
            .. table,
            .. Cut(shown.Count, predictions.Count, "--out"),
        ];
    }

    /// <summary>The totals of each period, and then the sums over spans.</summary>
    public static List<string> Totals(FittedModel fit, Predictions? predictions, bool cutShort)
    {
        List<string> Part(IReadOnlyList<Total> totals, string title, string time, string option)
        {
            var cells = TotalCells(predictions!, totals, time, cutShort ? MostRows : int.MaxValue);
            string[] medians = predictions!.AreMedians
                ? ["Each is the median of the total, which is not the sum of the units' medians."]
                : [];
            return totals.Count == 0
                ? []
                :
                [
                    "",
                    $"{title}, with {Figures.Level(predictions.Level)} intervals",
                    .. medians,
                    "",
                    .. Lines(cells),
                    .. Cut(cells.Rows.Count, totals.Count, option),
                ];
        }

        return predictions is null
            ? []
            :
            [
                .. Part(predictions.Totals, TotalNames.Heading(predictions), fit.Sample.TimeColumn ?? "", "--total-out"),
                .. Part(predictions.Spans, $"Sums of {predictions.Response} over time", "Span", "--span-out"),
            ];
    }

    /// <summary>Each group's periods stand together.</summary>
    public static (string[] Headings, List<string[]> Rows) TotalCells(
        Predictions predictions,
        IReadOnlyList<Total> totals,
        string time,
        int most
    )
    {
        var nameOf = TotalNames.For(predictions, "All");
        var rows = totals
            .GroupBy(row => (row.By, row.Group, row.Unit))
            .SelectMany(group => group)
            .Take(most)
            .Select(row => new Row(
                nameOf(row),
                row.Time,
                new(row.Value, row.StdError, row.Lower, row.Upper, [.. row.Quantiles]),
                row.Actual
            ));
        return Cells(["Group", time], predictions, [.. rows]);
    }

    private static string[] Cut(int shown, int all, string option) =>
        shown == all ? [] : [Say.Text($"... {shown} of {all:N0} shown. For them all, add {option} FILE or --json.")];

    private static (string[] Headings, List<string[]> Rows) Cells(string[] keys, Predictions predictions, List<Row> rows)
    {
        var (digits, levels) = (Digits(rows.ConvertAll(row => row.Figures)), predictions.QuantileLevels);
        string Figure(double? value) => Figures.Significant(value, digits);
        string[] Of(Row row) =>
            [
                row.Name,
                row.Time ?? "",
                Figure(row.Figures.Value),
                Figures.Significant(row.Figures.StdError, 3),
                Figure(row.Figures.Lower),
                Figure(row.Figures.Upper),
                .. levels.Select((_, k) => k < row.Figures.Quantiles.Length ? Figure(row.Figures.Quantiles[k]) : ""),
                Figure(row.Actual),
            ];
        return (
            [.. keys, "Prediction", "Std. error", "Lower", "Upper", .. levels.Select(level => Say.Text($"q{level}")), "Actual"],
            rows.ConvertAll(Of)
        );
    }

    private static string[] Lines((string[] Headings, List<string[]> Rows) cells)
    {
        var table = new TextTable(cells.Headings, numbers: 2..);
        cells.Rows.ForEach(row => table.Add(row));
        return table.Lines();
    }

    /// <summary>A few units in all their periods say more than the first period alone.</summary>
    private static List<Prediction> FirstUnits(Predictions predictions)
    {
        var (units, rows) = (new HashSet<string>(), 0);
        foreach (
            var unit in predictions
                .GroupBy(row => row.Unit)
                .TakeWhile(unit => (rows += unit.Count()) <= RowsWhenCut || units.Count == 0)
        )
        {
            units.Add(unit.Key);
        }

        return [.. predictions.Where(row => units.Contains(row.Unit)).Take(MostRows)];
    }

    /// <summary>Enough to tell the ends of the narrowest interval apart.</summary>
    private static int Digits(List<Reported> rows)
    {
        // An interval that a given value closes is only rounding.
        var ratio = rows.Select(row => Math.Abs(row.Value) / (row.StdError ?? (row.Upper - row.Lower) / 4))
            .Where(each => each < 1e11)
            .Append(1)
            .Max()!
            .Value;
        return (int)Math.Clamp(Math.Log10(ratio) + 3, 5, 15);
    }

    private sealed record Row(string Name, string? Time, Reported Figures, double? Actual);
}
