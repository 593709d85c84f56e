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

    /// <summary>Fixes the random draws behind paths, and behind totals on the original scale. The default is 1.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Stops those draws with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }
}
