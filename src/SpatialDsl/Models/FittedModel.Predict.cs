using SpatialDsl.Forecasting;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>The periods that were fitted. Later ones need the same unit and time columns.</summary>
    public Panel Sample => Problem.Panel;

    /// <summary>The best linear unbiased forecast of each row of a later panel, at any horizon.</summary>
    /// <param name="future">The regressors for periods after the sample. Any responses in it only measure the accuracy.</param>
    /// <param name="level">The probability that an interval should cover.</param>
    /// <exception cref="InputException">A unit, period or level is unknown to the fit, or a column is missing.</exception>
    public Predictions Forecast(Panel future, double level = 0.95)
    {
        var job = new PredictionJob(Forecaster, Future.Of(Problem, future), new() { Level = level });
        return job.Finish(job.Forecasts());
    }

    /// <summary>The forecast of every unit in the periods that follow the sample, as <see cref="PredictOptions.Horizon"/> gives it.</summary>
    /// <param name="horizon">How many periods.</param>
    /// <param name="level">The probability that an interval should cover.</param>
    /// <exception cref="InputException">The periods have no regular step, or a regressor's later values are unknown.</exception>
    public Predictions ForecastAhead(int horizon, double level = 0.95)
    {
        var job = PredictionJob.For(Forecaster, new() { Horizon = horizon, Level = level });
        var all = job.Forecasts().InOrderOfHorizon();
        return job.Finish(all with { Rows = [.. all.Rows.Where(row => row.Horizon <= horizon)] });
    }

    /// <summary>The prediction of every row of the fitted panel whose response is empty: past, future, or at a new place.</summary>
    /// <param name="level">The probability that an interval should cover.</param>
    /// <param name="predictor">The best one by default. The others are only for periods within the sample.</param>
    public Predictions PredictMissing(double level = 0.95, Predictor predictor = Predictor.BP) =>
        Predict(new() { Level = level, Predictor = predictor });

    /// <summary>The prediction of every observed cell. Its standard errors take the coefficients as known.</summary>
    /// <param name="level">The probability that an interval should cover.</param>
    /// <param name="predictor">BP, which predicts each cell from all the others; or trend, TS or TC.</param>
    public Predictions PredictInSample(double level = 0.95, Predictor predictor = Predictor.BP) =>
        Predict(new() { Level = level, Predictor = predictor, InSample = true });

    /// <summary>
    /// The predictions of the empty responses and the forecasts of later periods together, in order of horizon. It warns if far too few
    /// of the later periods' actual values lie in their intervals.
    /// </summary>
    /// <param name="options">The later periods, the level, the predictor, the scale and the totals.</param>
    /// <exception cref="InputException">A later panel or an option does not suit the fit, or a future cell is given twice.</exception>
    public Predictions Predict(PredictOptions? options = null) =>
        options switch
        {
            null or { InSample: false } => PredictionJob.For(Forecaster, options ?? new()).PredictUnknown(),
            _ when Problem.Model.IsDynamic => throw new InputException(
                "A dynamic model has no predictors in sample, as each response is also a regressor. Its fitted values, from fit --residuals or FittedValues, are those of one period ahead."
            ),
            { Future.Count: 0, Horizon: 0, Given: null } => new PredictionJob(Forecaster, null, options).FinishInSample(
                Use(blup => SampleTables.InSample(blup, options.Predictor))
            ),
            _ => throw new InputException(
                "Later periods are out of sample. Leave out InSample, or else Future, Horizon and Given."
            ),
        };

    /// <summary>Draws the later periods jointly, for any question that one interval cannot answer, such as a sum over a year.</summary>
    /// <param name="count">How many paths. With the same seed, a larger count begins with the same ones.</param>
    /// <param name="options">The later periods, the scale and the seed.</param>
    /// <exception cref="InputException">There are no later periods, or they do not suit the fit.</exception>
    public PathDraws DrawPaths(int count, PredictOptions options) => PredictionJob.For(Forecaster, options).Draw(count);
}
