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
    public Predictions Forecast(Panel future, double level = 0.95) =>
        Forecasts(Future.Of(Problem, future)).WithIntervals(level, Forecaster.Distribution);

    /// <summary>The forecast of every unit in the periods that follow the sample, as <see cref="PredictOptions.Horizon"/> gives it.</summary>
    /// <param name="horizon">How many periods.</param>
    /// <param name="level">The probability that an interval should cover.</param>
    /// <exception cref="InputException">The periods have no regular step, or a regressor's later values are unknown.</exception>
    public Predictions ForecastAhead(int horizon, double level = 0.95)
    {
        var all = Forecasts(Future.Including(Problem, [], horizon));
        var rows = all.Rows.Where(row => row.Horizon <= horizon).OrderBy(row => row.Horizon);
        return (all with { Rows = [.. rows] }).WithIntervals(level, Forecaster.Distribution);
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
        Use(blup => SampleTables.InSample(blup, predictor)).WithIntervals(level, Forecaster.Distribution);

    /// <summary>The predictions of the empty responses and the forecasts of later periods together, in order of horizon.</summary>
    /// <param name="options">The later periods, the level and the predictor.</param>
    /// <exception cref="InputException">A later panel does not suit the fit, or a future cell is given twice.</exception>
    public Predictions Predict(PredictOptions? options = null)
    {
        options ??= new();
        if (options.Predictor != Predictor.BP && Problem.Whole.Timeline.Length > PeriodCount)
        {
            throw Say.BadInput(
                $"{options.Predictor} predicts from the responses of the same period, and {Problem.Whole.Timeline[PeriodCount].Label} has none. Forecast with BP."
            );
        }

        var future = Future.Including(Problem, options.Future, options.Horizon);
        var all = PredictedCells.Join(Forecaster.PredictGaps(options.Predictor), Forecasts(future));
        return (all with { Rows = [.. all.Rows.OrderBy(row => row.Horizon)] }).WithIntervals(
            options.Level,
            Forecaster.Distribution
        );
    }

    private PredictedCells Forecasts(Future? future)
    {
        if (future is null)
        {
            return new([], []);
        }

        var (cells, seen) = (Forecaster.Forecast(future), new HashSet<(string, int)>());
        return cells.Rows.FirstOrDefault(row => !seen.Add((row.Unit, row.Horizon))) is { } twice
            ? throw Say.BadInput(
                $"Unit '{twice.Unit}' in {twice.Time} is in both the data and the --future file. Remove that row from one of them."
            )
            : PredictedCells.Join(cells, new([], [.. future.Horizons.Warnings, .. future.Warnings]));
    }
}
