using SpatialDsl.Forecasting;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>The periods that were fitted. Later ones need the same unit and time columns.</summary>
    public Panel Sample => Problem.Panel;

    /// <summary>The predictions of the empty responses and the forecasts of later panels together, in order of horizon.</summary>
    /// <param name="options">The later panels, the level and the predictor.</param>
    /// <exception cref="InputException">A later panel does not suit the fit, or a future cell is given twice.</exception>
    public Predictions Predict(PredictOptions? options = null)
    {
        options ??= new();
        var ownLater = Problem.Whole.Slice(PeriodCount, Problem.Whole.Timeline.Length - PeriodCount);
        var horizons = options.Future.Count == 0 ? null : new Horizons(Problem, [ownLater, .. options.Future]);
        var all = Use(blup =>
            options.Future.Aggregate(MissingTable.Of(blup, options.Level, options.Predictor, horizons), (sofar, panel) =>
                sofar.Concat(FutureTable.Of(blup, panel, options.Level, horizons))
            )
        );
        var seen = new HashSet<(string, int)>();
        if (all.FirstOrDefault(row => row.Horizon > 0 && !seen.Add((row.Unit, row.Horizon))) is { } twice)
        {
            throw Say.BadInput(
                $"Unit '{twice.Unit}' in {twice.Time} is in both the data and the --future file. Remove that row from one of them."
            );
        }

        return new(all.OrderBy(row => row.Horizon), options.Level, all.Warnings);
    }
}
