namespace SpatialDsl;

/// <summary>What to predict, besides the rows of the fitted panel whose response is empty.</summary>
public sealed record PredictOptions
{
    /// <summary>Panels of later periods, with their regressors. Any responses in them only measure the accuracy.</summary>
    public IReadOnlyList<Panel> Future { get; init; } = [];

    /// <summary>
    /// Forecasts every unit in so many periods after the sample's last, where no other rows ask for it. Regressors are filled in if
    /// they follow from the unit and the period.
    /// </summary>
    public int Horizon { get; init; }

    /// <summary>The probability that an interval should cover. The default is 0.95.</summary>
    public double Level { get; init; } = 0.95;

    /// <summary>For the empty responses. The default is the best one, which later panels always get.</summary>
    public Predictor Predictor { get; init; } = Predictor.BP;

    /// <summary>Whether to predict the observed cells instead, as <see cref="FittedModel.PredictInSample"/> does.</summary>
    public bool InSample { get; init; }

    /// <summary>That of the predictions, intervals, totals and accuracy. The default is the model's.</summary>
    public PredictionScale Scale { get; init; }

    /// <summary>Whether to add up all the units in each later period, for <see cref="Predictions.Totals"/>.</summary>
    public bool Total { get; init; }

    /// <summary>A column of the data that puts each unit in a group. Each group gets its total too.</summary>
    public string? TotalBy { get; init; }

    /// <summary>More such columns, for totals at several levels at once.</summary>
    public IReadOnlyList<string> TotalByEach { get; init; } = [];

    /// <summary>
    /// Whether the sample's last periods get totals too, if some units have yet to report them. They always do if no later period is forecast.
    /// </summary>
    public bool Nowcast { get; init; }

    /// <summary>Sums each unit and each total over such spans too, for <see cref="Predictions.Spans"/>.</summary>
    public TotalSpan? TotalOver { get; init; }

    /// <summary>
    /// A column that turns totals into weighted means, as rates need, or <c>1</c> for plain means. A unit keeps its last known weight.
    /// </summary>
    public string? TotalWeights { get; init; }

    /// <summary>
    /// Known or assumed values on the scale of the output, on which all else is conditional. Its columns are the time column,
    /// <c>value</c> and any <c>se</c>. A row may name a unit, or a group in a column of the data. Otherwise it is the total of all the units.
    /// </summary>
    public Table? Given { get; init; }

    /// <summary>The point forecast on the original scale. The default is the median.</summary>
    public PointForecast Point { get; init; }

    /// <summary>Probabilities, at which each prediction and total also gets a quantile.</summary>
    public IReadOnlyList<double> Quantiles { get; init; } = [];

    /// <summary>Fixes the random draws behind paths, and behind totals on the original scale. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Stops those draws with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    internal IEnumerable<string> GroupColumns =>
        TotalByEach.Prepend(TotalBy).OfType<string>().Distinct(StringComparer.OrdinalIgnoreCase);

    internal bool HasTotals => Total || GroupColumns.Any();
}
