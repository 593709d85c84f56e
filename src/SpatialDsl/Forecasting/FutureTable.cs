namespace SpatialDsl.Forecasting;

/// <summary>The forecasts of a later panel's rows.</summary>
internal static class FutureTable
{
    public static PredictedCells Of(Blup blup, Panel future, Horizons horizons) =>
        blup.Problem.DropsFromMap ? DroppedForecasts.Of(blup, future, horizons) : OnWholeMap(blup, future, horizons);

    public static PredictedCells OnWholeMap(Blup blup, Panel future, Horizons horizons)
    {
        var design = new FutureDesign(blup.Problem, future, horizons);
        var (panel, periods) = (design.Panel, design.Horizons.Length);
        var (rows, skipped) = (new PredictionRows(panel), new List<int>());
        var (values, variances) = blup.Forecast(design.X, design.Horizons);
        for (var t = 0; t < periods; t++)
        {
            for (var cell = t; cell < values.Length; cell += periods)
            {
                if (panel.RowOf(cell) >= 0 && design.HasRegressors[cell])
                {
                    rows.Add(cell, values[cell], variances[cell], design.Horizons[t], design.Actual[cell]);
                }
                else if (panel.RowOf(cell) >= 0)
                {
                    skipped.Add(cell);
                }
            }
        }

        rows.WarnOfLackingRegressors(skipped);
        return rows.ToCells();
    }
}
