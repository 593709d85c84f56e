namespace SpatialDsl.Forecasting;

/// <summary>Collects predictions of a panel's cells, labelled with their units and periods, and the warnings about them.</summary>
internal sealed class PredictionRows(Panel panel)
{
    private readonly List<PredictedCell> rows = [];
    private readonly List<string> warnings = [];

    public int Count => rows.Count;

    public static FitException NotComputable() =>
        new(
            "The predictions cannot be computed, as the model is too near a unit root in space. "
                + "Fix a spatial parameter further from its bound."
        );

    /// <summary>Adds a prediction. Only the best predictor has a variance.</summary>
    public void Add(int cell, double value, double? variance, int horizon = 0, double actual = double.NaN)
    {
        if (!double.IsFinite(value) || variance is not (null or >= 0))
        {
            throw NotComputable();
        }

        var (unit, period) = Math.DivRem(cell, panel.Timeline.Length);
        rows.Add(new(panel.Ids[unit], panel.Timeline[period].Label, horizon, value, variance ?? double.NaN, actual));
    }

    /// <summary>Adds a warning about some cells, if there are any. <paramref name="sentence"/> is given their list.</summary>
    public void Warn(IReadOnlyCollection<int> cells, Func<string, string> sentence)
    {
        if (cells.Count > 0)
        {
            warnings.Add(sentence(Say.List(cells.Select(panel.Describe))));
        }
    }

    public void WarnOfLackingRegressors(IReadOnlyCollection<int> cells) =>
        Warn(cells, list => $"{Say.Count(cells.Count, "row")} cannot be predicted for lack of a regressor: {list}.");

    /// <summary>Names the units that are not on a fit's map, if they have a row among the cells that are wanted.</summary>
    public void WarnOfLeftOut(Panel fitted, Func<int, bool> isWanted, string reason = "for lack of regressors")
    {
        var (kept, periods) = (fitted.Ids.ToHashSet(), panel.Timeline.Length);
        var leftOut = panel
            .Ids.Where(
                (id, i) =>
                    !kept.Contains(id)
                    && Enumerable.Range(i * periods, periods).Any(cell => panel.RowOf(cell) >= 0 && isWanted(cell))
            )
            .ToList();
        if (leftOut.Count > 0)
        {
            warnings.Add(
                $"There are no predictions for {Say.List(leftOut, 20)}, which the fit leaves out {reason}."
            );
        }
    }

    public PredictedCells ToCells() => new(rows, warnings);
}
