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
    private readonly double quantile;
    private readonly ResponseScale? scale;

    public PredictionJob(Forecaster fitted, Future? future, PredictOptions options)
    {
        (this.future, this.options, problem, quantile) = (
            future,
            options,
            fitted.Problem,
            fitted.Distribution.Quantile(options.Level)
        );
        forecaster =
            options.Scale == PredictionScale.Original && fitted.Response.Value is Difference
                ? new LevelForecaster(fitted)
                : fitted;
        scale = ResponseScale.For(options.Scale, forecaster.Response);
    }

    private bool WantsTotals => options.Total || options.TotalBy is not null;

    /// <summary>For the data's own later rows, and the panels and horizon of the options.</summary>
    public static PredictionJob For(Forecaster forecaster, PredictOptions options) =>
        new(forecaster, Future.Including(forecaster.Problem, options.Future, options.Horizon), options);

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
        var shortfall = future is null ? null : CoverageCheck.Warning(new(forecaster, future, options), cells.Rows);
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
        var (draws, undo) = (new double[count][], scale?.Undo ?? (value => value));
        new JointErrors(forecaster, future, options).Draw(cells.Rows, ((count - 1) / 2) + 1, (pair, errors) =>
        {
            foreach (var k in Enumerable.Range(2 * pair, Math.Min(2, count - (2 * pair))))
            {
                var sign = k % 2 == 0 ? 1 : -1;
                draws[k] = [.. cells.Rows.Select((cell, c) => undo(cell.Mean + (sign * errors[c])))];
            }
        });
        return new(Finish(cells), draws);
    }

    /// <summary>Gives the cells their intervals, on the scale that was asked for, and adds any totals.</summary>
    public Predictions Finish(PredictedCells cells)
    {
        var actuals =
            scale is not null && cells.Rows.Any(row => !double.IsNaN(row.Actual))
                ? ResponseScale.Actuals(scale.Original, problem, future)
                : null;
        double? ActualOf(PredictedCell row) => double.IsNaN(row.Actual) ? null : actuals?[(row.Unit, row.Time)] ?? row.Actual;
        Prediction Predict(PredictedCell row)
        {
            var prediction = new Prediction(row.Unit, row.Time, row.Horizon, row.Mean, row.Variance, quantile, row.Actual);
            return scale is null ? prediction : prediction.Through(scale.Undo, ActualOf(row));
        }

        var (totals, warnings) = WantsTotals ? Totals([.. cells.Rows.Where(row => row.Horizon > 0)], ActualOf) : ([], []);
        var response = scale?.Original ?? forecaster.Response;
        return new(cells.Rows.Select(Predict), response.Name, options.Level, cells.Warnings.Union(warnings))
        {
            AreMedians = scale is not null,
            Totals = totals,
        };
    }

    private (Total[] Totals, string[] Warnings) Totals(PredictedCell[] cells, Func<PredictedCell, double?> actualOf)
    {
        if (future is null)
        {
            throw new InputException("Totals are of later periods, and none is forecast. Give --horizon, --holdout or --future.");
        }

        var groups = new TotalGroups(forecaster, future, cells, options);
        var figures = new TotalForecasts(new(forecaster, future, options), scale).Of(cells, groups.All);
        Total Label(TotalGroups.Members sum, TotalForecasts.Figures found)
        {
            var parts = Array.ConvertAll(sum.Cells, cell => cells[cell]);
            return new(sum.Group, parts[0].Time!, parts[0].Horizon, parts.Select(part => part.Unit))
            {
                Value = found.Value,
                StdError = found.StdError,
                Lower = found.Lower,
                Upper = found.Upper,
                Actual = parts.Aggregate((double?)0, (total, part) => total + actualOf(part)),
            };
        }

        string[] ofScale =
            scale is null && ResponseScale.Of(forecaster.Response) is { } unused
                ?
                [
                    $"The totals add up {forecaster.Response.Name}. For those of {unused.Original.Name}, add --scale original.",
                ]
                : [];
        return ([.. groups.All.Zip(figures, Label)], [.. groups.Warnings, .. ofScale, .. forecaster.JointWarnings]);
    }
}
