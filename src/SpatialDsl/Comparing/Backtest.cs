using SpatialDsl.Numerics;

namespace SpatialDsl.Comparing;

/// <summary>One model at one origin: its fit and forecasts, as far as it came.</summary>
internal sealed record OriginOutcome(FittedModel? Fit, Predictions? Forecasts, Exception? Fault, string[] Warnings);

/// <summary>Fits every model at every origin. Each fit has its own slot, so the order in which they end changes nothing.</summary>
internal sealed class Backtest
{
    private readonly IReadOnlyList<(Estimator Estimator, string? Formula)> models;
    private readonly WeightsSet? weights;
    private readonly ComparisonOptions options;

    public Backtest(
        IReadOnlyList<(Estimator Estimator, string? Formula)> models,
        Panel panel,
        WeightsSet? weights,
        ComparisonOptions options
    )
    {
        (this.models, this.weights, this.options) = (models, weights, options);
        CheckModels();
        CheckOptions();
        Splits = options.Holdout == 0 ? [(panel, null)] : Split(panel.Slice(0, ObservedPeriods(panel)));
    }

    /// <summary>For each origin, earliest first, the periods to fit and those to forecast.</summary>
    public (Panel Training, Panel? Future)[] Splits { get; }

    /// <summary>By model and then origin.</summary>
    public OriginOutcome[][] Run()
    {
        var (origins, gate, done) = (Splits.Length, new Lock(), 0);
        var trials = new OriginOutcome[models.Count * origins];
        using var linked = CancellationTokenSource.CreateLinkedTokenSource(
            options.CancellationToken,
            options.Fit.CancellationToken
        );
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = options.Threads ?? Environment.ProcessorCount,
            CancellationToken = linked.Token,
        };
        options.Progress?.Report(new(0, trials.Length));

        // Fits differ greatly in cost, so they are handed out one at a time.
        var jobs = System.Collections.Concurrent.Partitioner.Create(0, trials.Length, 1);
        Parallel.ForEach(jobs, parallel, job =>
        {
            using var limit = SideBySide.Within(options.Threads is { } threads ? Math.Max(1, threads / trials.Length) : null);
            trials[job.Item1] = Try(job.Item1 / origins, job.Item1 % origins, linked.Token);
            lock (gate)
            {
                done++;
                options.Progress?.Report(new(done, trials.Length));
            }
        });
        return [.. trials.Chunk(origins)];
    }

    private OriginOutcome Try(int model, int origin, CancellationToken cancellation)
    {
        var ((estimator, formula), (training, future)) = (models[model], Splits[origin]);
        var held = options.Fit.Fixed?.Where(pair => estimator.ParameterNames.Contains(pair.Key)).ToDictionary();
        var isLast = origin == Splits.Length - 1;
        FittedModel? fit = null;
        try
        {
            fit = estimator.Fit(
                training,
                weights,
                formula,
                options.Fit with
                {
                    Fixed = held,
                    StandardErrors = isLast && estimator.HasSpec ? options.Fit.StandardErrors : StandardErrors.Model,
                    Progress = null,
                    CancellationToken = cancellation,
                }
            );
            var forecasts = future is null ? null : ScaledForecasts.Of(fit, future, options);

            // Only the last origin's fit is shown, so the others are not kept.
            return isLast
                ? new(fit, forecasts, null, [.. fit.Warnings, .. forecasts?.Warnings ?? []])
                : new(null, forecasts, null, fit.Converged ? [] : [$"The fit up to {training.Periods[^1]} did not converge."]);
        }
        catch (Exception fault) when (fault is InputException or FitException)
        {
            return new(isLast ? fit : null, null, fault, isLast ? [.. fit?.Warnings ?? []] : []);
        }
    }

    private (Panel, Panel?)[] Split(Panel panel)
    {
        var (last, ahead) = (panel.Holdout(options.Holdout).Training.Timeline.Length, options.Holdout);
        var first = last - ((options.Origins - 1L) * options.Step);
        if (first < (options.Window ?? 1))
        {
            var window = options.Window is { } length ? Say.Text($", each with a window of {length}") : "";
            throw Say.BadInput(
                $"{Say.Count(panel.Timeline.Length, "period")} are too few to forecast {ahead} from {Say.Count(options.Origins, "origin")}{(options.Step > 1 ? Say.Text($" {options.Step} apart") : "")}{window}. Ask for fewer."
            );
        }

        Panel Training(int end) => options.Window is { } length ? panel.Slice(end - length, length) : panel.Slice(0, end);
        return
        [
            .. Enumerable
                .Range(0, options.Origins)
                .Select(k => (int)first + (k * options.Step))
                .Select(end => (Training(end), (Panel?)panel.Slice(end, ahead))),
        ];
    }

    /// <summary>Rows that only hold regressors for the future have nothing to score a forecast by.</summary>
    private int ObservedPeriods(Panel panel)
    {
        foreach (var (estimator, formula) in models)
        {
            try
            {
                var response = new Designs.FormulaEvaluator(panel, new Dictionary<string, Weights>()).Numbers(
                    estimator.ReadFormula(formula).Response
                );
                var periods = panel.Timeline.Length;
                var observed = Enumerable.Range(0, response.Length).Where(cell => !double.IsNaN(response[cell]));
                return 1 + observed.Select(cell => cell % periods).DefaultIfEmpty(periods - 1).Max();
            }
            catch (InputException)
            {
                // The model's own fit will report it.
            }
        }

        return panel.Timeline.Length;
    }

    private void CheckModels()
    {
        if (models.Count == 0)
        {
            throw new InputException("There are no models to compare. Name at least one.");
        }

        var names = models.SelectMany(model => model.Estimator.ParameterNames).Distinct().ToList();
        if (options.Fit.Fixed?.Keys.Except(names).FirstOrDefault() is { } unknown)
        {
            throw Say.BadInput(
                $"None of the models has a parameter '{unknown}'.{Say.DidYouMean(unknown, names)} They have {Say.List(names, 20)}."
            );
        }
    }

    private void CheckOptions()
    {
        var fault = options switch
        {
            { Holdout: < 0 } => "The holdout cannot be negative.",
            { Origins: < 1 } or { Step: < 1 } or { Window: < 1 } or { Threads: < 1 } =>
                "The origins, the step, the window and the threads must each be at least 1.",
            { Holdout: 0 } and ({ Origins: > 1 } or { Step: > 1 } or { Window: not null }) =>
                "Origins, a step and a window need a holdout: the number of periods to forecast from each origin.",
            { Level: not (> 0 and < 1) } => "The level must be a probability between 0 and 1, such as 0.95.",
            { Variance: DieboldMarianoVariance.Period } when options.Origins < DieboldMariano.FewestOrigins(options.Holdout) =>
                Say.Text(
                    $"The variance over periods needs a long backtest: with this holdout, at least {DieboldMariano.FewestOrigins(options.Holdout)} origins."
                ),
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(fault);
        }
    }
}
