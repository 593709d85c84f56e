namespace SpatialDsl.Reports.Text;

/// <summary>The error of the forecasts in each period whose responses are known, for people.</summary>
internal static class AccuracyText
{
    public static List<string> Lines(Predictions? predictions)
    {
        if (predictions?.Accuracy is not { } overall)
        {
            return [];
        }

        var table = new TextTable(Headings(predictions), numbers: 1..);
        var horizons = predictions.AccuracyByHorizon;
        foreach (var horizon in horizons)
        {
            table.Add(Row(horizon.Time ?? "", horizon));
        }

        if (horizons.Count > 1)
        {
            table.Add(Row("All", overall));
        }

        return ["", overall.Horizon == 0 ? "Error in sample" : "Forecast error", "", .. table.Lines()];
    }

    public static string[] Headings(Predictions predictions) =>
        ["Period", "Ahead", "Cells", "RMSE", "MAE", "Bias", $"In {Figures.Level(predictions.Level)} interval", "Interval score"];

    public static string[] Row(string period, Accuracy accuracy) =>
        [
            period,
            Figures.Decimals(accuracy.Horizon, 0),
            Figures.Decimals(accuracy.Count, 0),
            Figures.Significant(accuracy.Rmse, 4),
            Figures.Significant(accuracy.Mae, 4),
            Figures.Significant(accuracy.Bias, 4),
            Coverage(accuracy),
            Figures.Significant(accuracy.IntervalScore, 4),
        ];

    public static string Coverage(Accuracy accuracy) =>
        accuracy.Coverage is null ? "" : Figures.Decimals(100 * accuracy.Coverage, 1) + "%";
}
