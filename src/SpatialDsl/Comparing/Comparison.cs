using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;
using SpatialDsl.Comparing;
using SpatialDsl.Hypotheses;

namespace SpatialDsl;

/// <summary>Several models on the same data: their estimates, likelihoods and forecast errors, side by side.</summary>
public sealed partial class Comparison
{
    private Comparison(IReadOnlyList<Estimator> estimators, Backtest backtest, ComparisonOptions options)
    {
        (Splits, Options) = (backtest.Splits, options with { Progress = null, CancellationToken = default });
        var trials = backtest.Run();
        if (Array.TrueForAll(trials, model => model[^1].Fit is null))
        {
            // When nothing fits, the cause is in what the models share.
            ExceptionDispatchInfo.Throw(trials[0][^1].Fault!);
        }

        var cells = new CommonCells(
            [.. estimators.Select(estimator => estimator.Name)],
            trials,
            Splits.SelectMany(split => split.Future?.Periods ?? [])
        );
        var fits = Array.ConvertAll(trials, model => model[^1].Fit);
        var groups = Groups(fits);
        Warnings = cells.Warnings.AsReadOnly();
        Models =
        [
            .. estimators.Select(
                (estimator, m) =>
                    new ComparedModel(estimator, trials[m], FailureOf(trials[m]), cells.Forecasts[m], options.Level)
                    {
                        LikelihoodGroup = groups[m],
                        AicRank = groups[m] is null
                            ? null
                            : Rank(fits[m]!, [.. fits.Where((fit, other) => groups[other] == groups[m] && fit!.Converged)!]),
                    }
            ),
        ];
    }

    /// <summary>The models, in the order given.</summary>
    public IReadOnlyList<ComparedModel> Models { get; }

    /// <summary>What a reader should know about the comparison as a whole. Each model has its own warnings too.</summary>
    public IReadOnlyList<string> Warnings { get; }

    internal (Panel Training, Panel? Future)[] Splits { get; }

    internal ComparisonOptions Options { get; }

    /// <summary>The model of a name.</summary>
    /// <param name="name">Its <see cref="Estimator.Name"/>.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public ComparedModel this[string name] =>
        Models.FirstOrDefault(model => model.Estimator.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no model '{name}'. There are {Say.List(Models.Select(model => model.Estimator.Name), 30)}."
        );

    /// <summary>Fits the models in parallel and, with a holdout, scores their forecasts. One that fails does not stop the others.</summary>
    /// <param name="estimators">The models. Those that share a name get <c>#1</c>, <c>#2</c> and so on after it.</param>
    /// <param name="panel">All the data, the periods to hold out included.</param>
    /// <param name="weights">The weights, for the models that need them.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>. It replaces the specs' own.</param>
    /// <param name="options">The holdout, origins, threads, progress and cancellation.</param>
    /// <exception cref="InputException">The options do not suit the data, or no model does.</exception>
    /// <exception cref="FitException">No model could be estimated.</exception>
    public static Comparison Run(
        IEnumerable<Estimator> estimators,
        Panel panel,
        WeightsSet? weights = null,
        string? formula = null,
        ComparisonOptions? options = null
    ) => RunEach([.. estimators.Select(estimator => (estimator, formula))], panel, weights, options ?? new());

    /// <summary>
    /// A first set of models for the data. For a panel with weights it begins with Baltagi and Li's eight predictors,
    /// in their order, and adds random effects by maximum likelihood and with serial correlation. Last come
    /// <see cref="Auto"/> and the <see cref="Baselines"/>.
    /// </summary>
    /// <param name="panel">The data.</param>
    /// <param name="weights">The spatial models are included if these bind <c>W</c>.</param>
    [SuppressMessage("ApiDesign", "RS0027", Justification = "It is released, and the longer overload has nothing optional.")]
    public static IReadOnlyList<Estimator> DefaultModels(Panel panel, WeightsSet? weights = null) =>
        DefaultModels(panel, weights, null);

    /// <summary>The same, with the baselines that suit a given season.</summary>
    /// <param name="panel">The data.</param>
    /// <param name="weights">The spatial models are included if these bind <c>W</c>.</param>
    /// <param name="season">As <see cref="FitOptions.Season"/>, which the comparison's options should also have.</param>
    public static IReadOnlyList<Estimator> DefaultModels(Panel panel, WeightsSet? weights, int? season)
    {
        Estimator[] models =
            panel.Timeline.Length == 1
                ? [Pooled.Estimator, PooledSar.Estimator, PooledSma.Estimator, Lag.Estimator, Sac.Estimator]
                :
                [
                    Pooled.Estimator,
                    PooledSar.Estimator,
                    MeanOls.Estimator,
                    MeanSar.Estimator,
                    Fe.Estimator,
                    FeSar.Estimator,
                    ReAmemiya.Estimator,
                    ReSar.Estimator,
                    Re.Estimator,
                    ReAr1.Estimator,
                    ReSarAr1.Estimator,
                ];
        bool Suits(Estimator each) =>
            (each.Model.WeightsNames.Count == 0 || weights?.Find("W") is not null)
            && (!each.Model.HasMemory || panel.Timeline.Length > 2);
        return
        [
            .. models.Where(Suits),
            .. panel.Timeline.Length > 2 ? [Auto.Estimator] : (Estimator[])[],
            .. Baselines.For(panel, season),
        ];
    }

    /// <summary>Tests that two models forecast equally well. The statistic is negative where the first has the smaller squared errors.</summary>
    /// <param name="first">One model's name.</param>
    /// <param name="second">The other's.</param>
    /// <returns>Null if either was not scored, or their forecasts are the same.</returns>
    public TestResult? DieboldMariano(string first, string second) =>
        Comparing.DieboldMariano.Test(this[first].Scored, this[second].Scored, Options) is { } verdict
            ? new("Diebold-Mariano", $"{first} and {second} have the same expected squared error.", verdict)
            : null;

    /// <summary>As <see cref="Run"/>, with a formula for each model. Null stands for the spec's own.</summary>
    /// <param name="models">The models. Those that share a name get <c>#1</c>, <c>#2</c> and so on after it.</param>
    /// <param name="panel">All the data, the periods to hold out included.</param>
    /// <param name="weights">The weights, for the models that need them.</param>
    /// <param name="options">The holdout, origins, threads, progress and cancellation.</param>
    public static Comparison RunEach(
        IReadOnlyList<(Estimator Estimator, string? Formula)> models,
        Panel panel,
        WeightsSet? weights,
        ComparisonOptions options
    )
    {
        var named = ModelNames.Distinct(models);
        return new([.. named.Select(model => model.Estimator)], new(named, panel, weights, options), options);
    }

    /// <summary>The comparison's warnings and the models', each said once.</summary>
    internal IEnumerable<string> AllWarnings() =>
        Warnings.Concat(
            from model in Models
            from warning in model.Warnings
            group model.Estimator.Name by warning into same
            select $"{Say.List(same, 30)}: {same.Key}"
        );

    private static int?[] Groups(FittedModel?[] fits)
    {
        var leaders = new List<FittedModel>();
        int Join(FittedModel fit)
        {
            var group = leaders.FindIndex(leader => Comparability.Objection(leader, fit) is null);
            leaders.AddRange(group < 0 ? [fit] : []);
            return group < 0 ? leaders.Count : group + 1;
        }

        return Array.ConvertAll(fits, fit => fit?.LogLikelihood is null ? (int?)null : Join(fit));
    }

    /// <summary>Fits that differ only by the tolerance of the search share a place.</summary>
    private static int? Rank(FittedModel fit, FittedModel[] rivals) =>
        fit.Converged && rivals.Length > 1 ? 1 + rivals.Count(rival => rival.Aic < fit.Aic - 1e-5) : null;

    private string? FailureOf(OriginOutcome[] trials) =>
        Array.FindLastIndex(trials, trial => trial.Fault is not null) switch
        {
            < 0 => null,
            var origin => (origin < trials.Length - 1 ? $"With the periods up to {Splits[origin].Training.Periods[^1]}: " : "")
                + trials[origin].Fault!.Message,
        };
}
