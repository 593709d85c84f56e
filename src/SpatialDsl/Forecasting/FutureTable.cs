namespace SpatialDsl.Forecasting;

/// <summary>The forecasts of a later panel's rows.</summary>
internal static class FutureTable
{
    public static Predictions Of(Blup blup, Panel future, double level, Horizons? horizons = null)
    {
        horizons ??= new(blup.Problem, future);
        var rows = blup.Problem.DropsFromMap
            ? DroppedForecasts.Of(blup, future, horizons, level)
            : OnWholeMap(blup, future, horizons, level);
        return rows.Concat(new([], level, horizons.Warnings));
    }

    public static Predictions OnWholeMap(Blup blup, Panel future, Horizons horizons, double level)
    {
        var design = new FutureDesign(blup.Problem, future, horizons);
        var (panel, periods) = (design.Panel, design.Horizons.Length);
        var (rows, skipped) = (new PredictionRows(panel, level), new List<int>());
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
        return rows.ToPredictions();
    }
}
