using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Forecasting;

/// <summary>Takes a forecaster's means, variances and draws to what a caller asked for: intervals, a scale, totals and paths.</summary>
internal sealed class PredictionJob
{
    private readonly Forecaster forecaster;
    private readonly Future? future;
    private readonly PredictOptions options;
    private readonly Problem problem;
    private readonly OutputScale output;

    public PredictionJob(Forecaster fitted, Future? future, PredictOptions options)
    {
        (this.future, this.options, problem) = (future, options, fitted.Problem);
        forecaster =
            options.Scale == PredictionScale.Original && fitted.Response.Value is Difference
                ? new LevelForecaster(fitted)
                : fitted;
        output = new(ResponseScale.For(options.Scale, forecaster.Response), fitted.Distribution, options);
        if (options.TotalWeights is not null && !options.HasTotals && options.Given is null)
        {
            throw new InputException("There are no totals for --total-weights to weigh. Add --total or --total-by COLUMN.");
        }
    }

    private GivenTable? Given { get; init; }

    private Func<int, bool> IsShown { get; init; } = _ => true;

    /// <summary>For the data's own later rows, and the panels and horizon of the options. A given value may lie beyond them all.</summary>
    public static PredictionJob For(Forecaster forecaster, PredictOptions options)
    {
        var (problem, given) = (
            forecaster.Problem,
            options.Given is null ? null : new GivenTable(options.Given, forecaster.Problem)
        );
        var asked = Future.Including(problem, options.Future, options.Horizon);
        var shown = asked?.Panels.SelectMany(asked.Horizons.Of).ToHashSet();
        return given?.Horizon is > 0 and var reach && reach > (shown?.Max() ?? 0)
            ? new(forecaster, Future.Including(problem, options.Future, reach), options)
            {
                Given = given,
                IsShown = shown is null ? _ => true : shown.Contains,
            }
            : new(forecaster, asked, options) { Given = given };
    }

    /// <summary>The later cells, one panel after another.</summary>
    public PredictedCells Forecasts()
    {
        if (future is null)
        {
            return new([], []);
        }

        var (cells, seen) = (forecaster.Forecast(future), new HashSet<(string, int)>());
        return cells.Rows.FirstOrDefault(row => !seen.Add((row.Unit, row.Horizon))) is { } twice
            ? throw Say.BadInput(
                $"Unit '{twice.Unit}' in {twice.Time} is in both the data and the --future file. Remove that row from one of them."
            )
            : PredictedCells.Join(cells, new([], [.. future.Horizons.Warnings.Union(future.Warnings)]));
    }

    /// <summary>The empty responses and the later cells, with a check of the intervals where the actual values are known.</summary>
    public Predictions PredictUnknown()
    {
        if (options.Predictor != Predictor.BP && problem.Whole.Timeline.Length > problem.Periods)
        {
            throw Say.BadInput(
                $"{options.Predictor} predicts from the responses of the same period, and {problem.Whole.Timeline[problem.Periods].Label} has none. Forecast with BP."
            );
        }

        var cells = PredictedCells.Join(forecaster.PredictGaps(options.Predictor), Forecasts()).InOrderOfHorizon();
        var shortfall =
            future is null || Given is not null ? null : CoverageCheck.Warning(new(forecaster, future, options), cells.Rows);
        return Finish(shortfall is null ? cells : cells with { Warnings = [.. cells.Warnings, shortfall] });
    }

    /// <summary>Finishes predictions of the sample's own cells, which are on the scale of the formula.</summary>
    public Predictions FinishInSample(PredictedCells cells) =>
        Finish(forecaster is LevelForecaster levels ? levels.FromChanges(cells) : cells);

    public PathDraws Draw(int count)
    {
        if (count < 1 || future is null)
        {
            throw count < 1
                ? Say.BadInput($"Cannot draw {count} paths. Ask for at least one.")
                : new("There are no later periods to draw. Give a Horizon, or a Future panel.");
        }

        var cells = PredictedCells.Join(Forecasts(), new([], forecaster.JointWarnings)).InOrderOfHorizon();
        MemoryBudget.Require(8.0 * count * (cells.Rows.Count + 4), $"Drawing {Say.Count(count, "path")}", "Ask for fewer.");
        var (joint, draws) = (Join(cells), new double[count][]);
        int[] shown = [.. Enumerable.Range(0, cells.Rows.Count).Where(c => IsShown(cells.Rows[c].Horizon))];
        joint.Errors.Draw(joint.Prior, ((count - 1) / 2) + 1, (pair, errors) =>
        {
            foreach (var k in Enumerable.Range(2 * pair, Math.Min(2, count - (2 * pair))))
            {
                var path = joint.Errors.Path(joint.Prior, errors, k % 2 == 0 ? 1 : -1, output);
                draws[k] = Array.ConvertAll(shown, c => path[c]);
            }
        });
        return new(Finish(cells, joint), draws);
    }

    /// <summary>Gives the cells their intervals, on the scale that was asked for, and adds any totals.</summary>
    public Predictions Finish(PredictedCells cells) => Finish(cells, Join(cells));

    private JointForecast Join(PredictedCells cells) =>
        new(
            new(forecaster, future ?? Future.None, options),
            [.. cells.Rows.Where(row => row.Horizon > 0)],
            IsShown,
            Given,
            output
        );

    private Predictions Finish(PredictedCells cells, JointForecast joint)
    {
        var actuals =
            output.Scale is { } scale && cells.Rows.Any(row => !double.IsNaN(row.Actual))
                ? ResponseScale.Actuals(scale.Original, problem, future)
                : null;
        double? ActualOf(PredictedCell row) => double.IsNaN(row.Actual) ? null : actuals?[(row.Unit, row.Time)] ?? row.Actual;
        var rows = joint.Conditional(cells.Rows.Where(row => row.Horizon == 0 || IsShown(row.Horizon)));
        var (totals, spans) = joint.Totals(ActualOf);
        return new(
            rows.Select(row => new Prediction(row, output.Around(row.Mean, row.Variance), ActualOf(row))),
            (output.Scale?.Original ?? forecaster.Response).Name,
            options.Level,
            cells.Warnings.Union(joint.Warnings)
        )
        {
            AreMedians = output.AreMedians,
            IsUndone = output.Scale is not null,
            Totals = totals,
            Spans = spans,
            QuantileLevels = [.. options.Quantiles],
            GivenCount = options.Given?.RowCount ?? 0,
            TotalWeights = options.TotalWeights,
        };
    }
}

