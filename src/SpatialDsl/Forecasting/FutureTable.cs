using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>The forecasts of a later panel's rows.</summary>
internal static class FutureTable
{
    public static Predictions Of(Blup blup, Panel future, double level)
    {
        var design = new FutureDesign(blup.Problem, future);
        var (panel, periods) = (design.Panel, design.Horizons.Length);
        var (rows, skipped) = (new PredictionRows(panel, level), new List<int>());
        var projected = blup.Project(design.X, panel.CellCount, periods);
        for (var t = 0; t < periods; t++)
        {
            using var scope = Workspace.Open();
            var (values, variances) = blup.Forecast(projected.Slice(t * blup.Width, blup.Width), design.Horizons[t]);
            for (int i = 0, cell = t; i < values.Length; i++, cell += periods)
            {
                if (panel.RowOf(cell) >= 0 && design.HasRegressors[cell])
                {
                    rows.Add(cell, values[i], variances[i], design.Horizons[t], design.Actual[cell]);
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
