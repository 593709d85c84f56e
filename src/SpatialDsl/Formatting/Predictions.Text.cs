using SpatialDsl.Formatting;

namespace SpatialDsl;

public sealed partial class Predictions
{
    private const int RowsShown = 10;

    /// <summary>The first predictions, their errors and any warnings. The layout is for people, and may change.</summary>
    public override string ToString() =>
        new Report([FirstRows(), .. FirstTotals(), .. Errors(), .. Section.Listing("Warnings", Warnings)])
            .Text(ReportFormat.Table)
            .TrimEnd();

    private static IEnumerable<string> Shown(params double?[] values) => values.Select(value => Figures.Significant(value, 5));

    private static string[] NotShown(int count) => count > RowsShown ? [Say.Text($"... and {count - RowsShown} more")] : [];

    private Section FirstRows()
    {
        var intervals = Array.Exists(items, row => row.Lower is not null) ? $", with {Figures.Level(Level)} intervals" : "";
        static string[] Row(Prediction row) => [row.Unit, row.Time ?? "", .. Shown(row.Value, row.Lower, row.Upper, row.Actual)];
        return new(
            Say.Count(Count, "prediction") + (AreMedians ? $" of the median of {Response}" : "") + intervals,
            "Unit",
            "Time",
            "Prediction",
            "Lower",
            "Upper",
            "Actual"
        )
        {
            Rows = [.. items.Take(RowsShown).Select(Row)],
            Notes = NotShown(Count),
        };
    }

    private Section[] FirstTotals()
    {
        static string[] Row(Total row) => [row.Group ?? "All", row.Time, .. Shown(row.Value, row.Lower, row.Upper, row.Actual)];
        var section = new Section(Say.Count(Totals.Count, "total"), "Group", "Time", "Prediction", "Lower", "Upper", "Actual")
        {
            Rows = [.. Totals.Take(RowsShown).Select(Row)],
            Notes = NotShown(Totals.Count),
        };
        return Totals.Count == 0 ? [] : [section];
    }

    private Section[] Errors()
    {
        static string[] Row(string label, Accuracy each) =>
            [label, .. Shown(each.Rmse, each.Mae, each.Bias), Figures.Decimals(each.Coverage, 3), .. Shown(each.IntervalScore)];
        var rows = AccuracyByHorizon.Select(each => Row(Say.Text($"{each.Horizon}"), each));
        return Accuracy is { } overall
            ?
            [
                new("Errors", "Ahead", "RMSE", "MAE", "Bias", "Coverage", "Interval score")
                {
                    Rows = [.. rows, Row("All", overall)],
                },
            ]
            : [];
    }
}
