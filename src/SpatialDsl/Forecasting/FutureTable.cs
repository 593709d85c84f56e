namespace SpatialDsl.Forecasting;

/// <summary>The forecasts of a later panel's rows.</summary>
internal static class FutureTable
{
    public static PredictedCells Of(Blup blup, Panel future, Horizons horizons) =>
        blup.Problem.DropsFromMap ? DroppedForecasts.Of(blup, future, horizons) : OnWholeMap(blup, future, horizons);

    public static PredictedCells OnWholeMap(Blup blup, Panel future, Horizons horizons)
    {
        var design = new FutureDesign(blup.Problem, future, horizons);
        var ((values, variances), periods) = (blup.Forecast(design.X, design.Horizons), design.Horizons.Length);
        return Rows(design, (unit, t) => (values[(unit * periods) + t], variances[(unit * periods) + t]));
    }

    /// <summary>The rows of a later panel that have their regressors, from the forecast for each unit and each of its periods.</summary>
    public static PredictedCells Rows(FutureDesign design, Func<int, int, (double Mean, double Variance)> forecast)
    {
        var (panel, periods) = (design.Panel, design.Horizons.Length);
        var (rows, skipped) = (new PredictionRows(panel), new List<int>());
        for (var t = 0; t < periods; t++)
        {
            for (var cell = t; cell < panel.CellCount; cell += periods)
            {
                if (panel.RowOf(cell) >= 0 && design.HasRegressors[cell])
                {
                    var (mean, variance) = forecast(cell / periods, t);
                    rows.Add(cell, mean, variance, design.Horizons[t], design.Actual[cell]);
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
