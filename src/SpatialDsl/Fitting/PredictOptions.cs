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
}
