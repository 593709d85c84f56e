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
        var (panel, digits) = (fit.Problem.Panel, Digits(shown));
        var table = new TextTable(
            [panel.UnitColumn, panel.TimeColumn ?? "", "Prediction", "Std. error", "Lower", "Upper", "Actual"],
            numbers: 2..
        );
        foreach (var row in shown)
        {
            var stdError = Figures.Significant(row.StdError, 3);
            table.Add(
                row.Unit,
                row.Time ?? "",
                Figure(row.Value),
                stdError,
                Figure(row.Lower),
                Figure(row.Upper),
                Figure(row.Actual)
            );
        }

        var intervals = shown[0].StdError is null ? "" : $", with {Figures.Level(predictions.Level)} intervals";
        List<string> lines = ["", $"Predictions of {fit.Problem.Formula.Response.Name}{intervals}", "", .. table.Lines()];
        if (shown.Count < predictions.Count)
        {
            lines.Add(Say.Text($"... {shown.Count} of {predictions.Count:N0} shown. For them all, add --out FILE or --json."));
        }

        return lines;

        string Figure(double? value) => Figures.Significant(value, digits);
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
    private static int Digits(IEnumerable<Prediction> rows)
    {
        var ratio = rows.Max(row => row.StdError > 0 ? Math.Abs(row.Value) / row.StdError.Value : 1);
        return (int)Math.Clamp(Math.Log10(ratio) + 3, 5, 15);
    }
}
