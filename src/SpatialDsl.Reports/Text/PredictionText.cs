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
        var table = Table(
            fit,
            fit.Problem.Panel.UnitColumn,
            [.. shown.Select(row => new Row(row.Unit, row.Time, row.Value, row.StdError, row.Lower, row.Upper, row.Actual))]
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
            "",
            .. table,
            .. Cut(shown.Count, predictions.Count, "--out"),
        ];
    }

    /// <summary>Each group's periods stand together.</summary>
    public static List<string> Totals(FittedModel fit, Predictions? predictions, bool cutShort)
    {
        if (predictions is not { Totals: { Count: > 0 } totals })
        {
            return [];
        }

        List<Row> shown =
        [
            .. totals
                .GroupBy(row => row.Group)
                .SelectMany(group => group)
                .Take(cutShort ? MostRows : int.MaxValue)
                .Select(row => new Row(row.Group ?? "All", row.Time, row.Value, row.StdError, row.Lower, row.Upper, row.Actual)),
        ];
        string[] medians = predictions.AreMedians
            ? ["Each is the median of the total, which is not the sum of the units' medians."]
            : [];
        return
        [
            "",
            $"Totals of {predictions.Response}, with {Figures.Level(predictions.Level)} intervals",
            .. medians,
            "",
            .. Table(fit, "Group", shown),
            .. Cut(shown.Count, totals.Count, "--total-out"),
        ];
    }

    private static string[] Cut(int shown, int all, string option) =>
        shown == all ? [] : [Say.Text($"... {shown} of {all:N0} shown. For them all, add {option} FILE or --json.")];

    private static string[] Table(FittedModel fit, string heading, List<Row> rows)
    {
        var table = new TextTable(
            [heading, fit.Sample.TimeColumn ?? "", "Prediction", "Std. error", "Lower", "Upper", "Actual"],
            numbers: 2..
        );
        var digits = Digits(rows);
        string Figure(double? value) => Figures.Significant(value, digits);
        foreach (var (name, time, value, error, lower, upper, actual) in rows)
        {
            table.Add(
                name,
                time ?? "",
                Figure(value),
                Figures.Significant(error, 3),
                Figure(lower),
                Figure(upper),
                Figure(actual)
            );
        }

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
    private static int Digits(List<Row> rows)
    {
        var ratio = rows.Max(row =>
            (row.StdError ?? (row.Upper - row.Lower) / 4) is > 0 and { } spread ? Math.Abs(row.Value) / spread : 1
        );
        return (int)Math.Clamp(Math.Log10(ratio) + 3, 5, 15);
    }

    private sealed record Row(
        string Name,
        string? Time,
        double Value,
        double? StdError,
        double? Lower,
        double? Upper,
        double? Actual
    );
}
