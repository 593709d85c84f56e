using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Inference;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Plans;

namespace SpatialDsl;

/// <summary>A fitted model. It never changes, and is safe to share between threads.</summary>
public partial class FittedModel
{
    private readonly Lazy<IReadOnlyList<Impact>> impacts;

    // The spec whose terms and estimates the fit shows, if there is one.
    private readonly BlupForecaster? terms;

    private IReadOnlyList<Impact>? longRun;
    private IReadOnlyList<Shock>? shocks;

    internal FittedModel(Estimator estimator, Problem problem, Estimates estimates)
    {
        problem.ForgetCaller();
        problem = problem.AtScalesOf(estimates);
        (Estimator, Estimates, Method) = (estimator, estimates, AlgebraNotes.MethodName(problem.Model));
        terms = new(problem, estimates);
        Forecaster = problem.Model.IsDynamic ? new DynamicForecaster(terms, estimates) : terms;
        impacts = new(() => SpatialImpacts.Of(problem, estimates), LazyThreadSafetyMode.PublicationOnly);
        (Coefficients, ParameterEstimates) = Name(estimates);
    }

    /// <summary>
    /// The fit of a <see cref="Procedure"/>, which has no likelihood. It shows the estimates, effects and components of
    /// <paramref name="leading"/>, a fit of the forecaster's own problem. Without one, it has none.
    /// </summary>
    internal FittedModel(
        Estimator estimator,
        Forecaster forecaster,
        string method,
        string[] warnings,
        FittedModel? leading = null
    )
    {
        forecaster.Problem.ForgetCaller();
        (Estimator, Forecaster, Method, terms) = (estimator, forecaster, method, leading?.terms);
        var none = new Estimates
        {
            Coefficients = [],
            CoefficientRoot = [],
            Parameters = [],
            Covariance = [],
            CellsUsed = Problem.CellsUsed,
            Observations = Problem.CellsUsed,
        };
        Estimates = (leading?.Estimates ?? none) with { LogLikelihood = null, Warnings = warnings };
        impacts = leading?.impacts ?? new(() => []);
        (Coefficients, ParameterEstimates) = (leading?.Coefficients ?? new([]), leading?.ParameterEstimates ?? new([]));
    }

    /// <summary>The model that was fitted.</summary>
    public Estimator Estimator { get; }

    /// <summary>The formula that was used.</summary>
    public string Formula => Problem.Formula.Text;

    /// <summary>The method of estimation, in words.</summary>
    public string Method { get; }

    /// <summary>N.</summary>
    public int UnitCount => Problem.Units;

    /// <summary>T: the periods up to the last one with an observed response.</summary>
    public int PeriodCount => Problem.Periods;

    /// <summary>How many of the N·T cells the estimates rest on.</summary>
    public int CellsUsed => Estimates.CellsUsed;

    /// <summary>β, by term.</summary>
    public EstimateList Coefficients { get; }

    /// <summary>The variances and the spatial and serial parameters.</summary>
    public EstimateList ParameterEstimates { get; }

    /// <summary>Of the coefficients and the other parameters, by name.</summary>
    public EstimateCovariance Covariance =>
        field ??= new(Coefficients.Concat(ParameterEstimates).Select(estimate => estimate.Name), Estimates.Reported);

    /// <summary>The kind of the standard errors, and of <see cref="Covariance"/>.</summary>
    public StandardErrors StandardErrors => Problem.Options.StandardErrors;

    /// <summary>The share of the response that is explained, of the kind that <see cref="RSquaredKind"/> names. Null for a model that is not a spec.</summary>
    public double? RSquared => Explained?.Value;

    /// <summary>
    /// <c>ordinary</c>, <c>uncentred</c> without a constant, or <c>within</c> beside fixed effects. For a likelihood beyond least squares it is
    /// <c>Nagelkerke</c>, which also counts what the lag and the disturbance explain.
    /// </summary>
    public string? RSquaredKind => Explained?.Kind;

    /// <summary>Under <c>MEAN</c>, each period's own estimates, of which the model's are the mean. Otherwise empty.</summary>
    public IReadOnlyList<PeriodEstimates> ByPeriod =>
        field ??= [.. Estimates.ByPeriod.Select(period => new PeriodEstimates(period, Name(period)))];

    /// <summary>
    /// The fits that <see cref="Auto"/> averages. The estimates, effects, scales and components of an average are those of its
    /// first member. Empty for any other model.
    /// </summary>
    public IReadOnlyList<Member> Members { get; internal init; } = [];

    /// <summary>The cells, periods and units that <see cref="Auto"/> did not take as they are. Empty for a spec.</summary>
    public IReadOnlyList<Unusual> Unusual { get; internal init; } = [];

    /// <summary>The maximum. Under fixed effects it is that of the contrasts. Null for other methods, the adjusted likelihood among them.</summary>
    public double? LogLikelihood => Estimates.LogLikelihood;

    /// <summary>−2ℓ + 2k, where k counts the coefficients, the free parameters and what any estimated scales are worth.</summary>
    public double? Aic => (-2 * LogLikelihood) + (2 * (FreeCount + Estimates.AllScaleDegrees));

    /// <summary>−2ℓ + k log n, where n is the number of observations in the likelihood.</summary>
    public double? Bic => (-2 * LogLikelihood) + ((FreeCount + Estimates.AllScaleDegrees) * Math.Log(Estimates.Observations));

    /// <summary>Whether the search ended at a confirmed optimum.</summary>
    public bool Converged => Estimates.Converged;

    /// <summary>The names of the parameters whose estimates lie on a bound.</summary>
    public IReadOnlyList<string> OnBoundary => Array.AsReadOnly(Estimates.OnBoundary);

    /// <summary>What a reader of the estimates should know, such as islands, bounds and failure to converge.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Problem.Notes, .. Estimates.Warnings, .. ImpactTerm.Caveats(Problem), .. UpdateWarnings];

    internal Forecaster Forecaster { get; }

    internal Problem Problem => Forecaster.Problem;

    /// <summary>That of the spec whose terms it shows. In an average, it may lack some of the units.</summary>
    internal Problem TermsProblem => terms?.Problem ?? Problem;

    /// <summary>Null unless it is an average by this release's rule.</summary>
    internal Automatic.AutoParts? Parts { get; init; }

    /// <summary>Whether the problem's model is one that was estimated, as it is not for a baseline.</summary>
    internal bool HasTerms => terms is not null;

    /// <summary>How many of the last coefficients are the effects of <c>FE(time)</c>.</summary>
    internal int PeriodEffectCount => HasTerms ? Problem.Design.Terms.PeriodsWithEffects.Length : 0;

    internal Estimates Estimates { get; }

    /// <summary>Whether its impacts take time, even if they never settle.</summary>
    internal bool HasLongRun => HasTerms && SpatialImpacts.HasTimeLags(Problem, ImpactTerm.Of(Problem));

    private ExplainedShare? Explained => field ??= Estimator.HasSpec ? ExplainedShare.Of(Problem, Estimates) : null;

    internal List<string> FixedNames =>
        [.. ParameterEstimates.Where((_, i) => TermsProblem.Parameters.Fixed[i] is not null).Select(each => each.Name)];

    internal int FreeCount => Estimates.Coefficients.Length + Problem.Parameters.Fixed.Count(value => value is null);

    /// <summary>Each regressor's direct, indirect and total impact. They are those of the same period. Empty for a model without any lag, in space or in time.</summary>
    public IReadOnlyList<Impact> Impacts() => impacts.Value;

    /// <summary>
    /// Where the impacts of a lasting rise end up. Empty for a model without <c>PAST</c> or a regressor's time lags, and for one that is not stable.
    /// </summary>
    public IReadOnlyList<Impact> LongRunImpacts() =>
        longRun ??= terms is null ? [] : SpatialImpacts.InLongRun(TermsProblem, Estimates);

    /// <summary>The impacts of a lasting rise, in the period when it starts and in each of so many after. Empty for a model without time lags.</summary>
    /// <param name="periods">From 0 to 1,000.</param>
    /// <exception cref="InputException">The number of periods is out of range.</exception>
    public IReadOnlyList<IReadOnlyList<Impact>> ImpactPath(int periods) =>
        terms is null ? [] : Inference.ImpactPath.Of(TermsProblem, Estimates, periods);

    /// <summary>The fitted value and residual of each observed cell, in order of period and then unit.</summary>
    public IReadOnlyList<FittedValue> FittedValues() => Use(SampleTables.Fitted);

    /// <summary>Each unit's predicted effect, by id: fixed, or the sum of its random effects. Empty for a model without any.</summary>
    public IReadOnlyDictionary<string, double> Effects() => terms?.Use(SampleTables.Effects) ?? new Dictionary<string, double>();

    /// <summary>The same effects under the units' ids, with standard errors. Those are always the model's, and count the error of the estimates.</summary>
    public EstimateList EffectEstimates() =>
        new(
            terms is null || !Problem.Model.HasEffects
                ? []
                : terms.Use(blup =>
                    EffectErrors
                        .Variances(blup)
                        .Select((variance, i) => new Estimate(blup.Problem.Panel.Ids[i], blup.Effects[i], variance))
                        .ToList()
                )
        );

    /// <summary>Each unit's scale d, by id, under a <c>variance</c> statement. Empty without one.</summary>
    public IReadOnlyDictionary<string, double> Scales() =>
        TermsProblem.Panel.Ids.Zip(TermsProblem.Sample.Scales ?? []).ToDictionary();

    /// <summary>Under <c>variance = PERIOD</c>, the shocks whose scale is not 1, in time order. Empty for any other model.</summary>
    public IReadOnlyList<Shock> Shocks() => shocks ??= Estimates.PeriodScales is null ? [] : Use(LargeShocks.Of);

    /// <summary>The predicted path of each term of the disturbance, apart from <c>FE(time)</c>. They add up to u.</summary>
    /// <param name="horizon">How many periods the paths go on after the sample.</param>
    public IReadOnlyList<Component> Components(int horizon = 0) => terms?.Use(blup => ComponentPaths.Of(blup, horizon)) ?? [];

    /// <summary>The profile likelihood of each spatial parameter that is not fixed. Empty for a method without a likelihood.</summary>
    /// <param name="cancellationToken">Stops the work with an <see cref="OperationCanceledException"/>.</param>
    public IReadOnlyList<LikelihoodProfile> Profiles(CancellationToken cancellationToken = default) =>
        LogLikelihood is null ? [] : ProfileLikelihood.Of(Problem, Estimates, ParameterEstimates, cancellationToken);

    /// <summary>The spatial correlation of the residuals. Null without weights, or if no observed unit has an observed neighbour.</summary>
    /// <param name="weights">Who neighbours whom. The default is the model's own weights.</param>
    public ResidualDiagnostics? DiagnoseResiduals(Weights? weights = null) =>
        terms?.Use(blup => ResidualDiagnostics.Of(blup, weights));

    /// <summary>Works with the algebra of the fit's terms.</summary>
    internal T Use<T>(Func<Blup, T> work) =>
        terms is null
            ? throw Say.BadInput(
                $"{Estimator.Name} only predicts what is unknown, and has no fitted values. Choose a spec for those."
            )
            : terms.Use(work);

    private (EstimateList, EstimateList) Name(Estimates estimates)
    {
        var k = estimates.Coefficients.Length;
        return (
            new(
                Problem.Design.Terms.Regressors.Select(
                    (regressor, j) => new Estimate(regressor.Name, estimates.Coefficients[j], estimates.Reported[j][j])
                )
            ),
            new(
                Problem.Parameters.All.Select(
                    (parameter, j) => new Estimate(parameter.Name, estimates.Parameters[j], estimates.Reported[k + j][k + j])
                )
            )
        );
    }
}

/// <summary>The fit of a generated class, whose parameters are typed.</summary>
/// <typeparam name="TParameters">That class's <c>Parameters</c>.</typeparam>
public sealed class FittedModel<TParameters> : FittedModel
{
    internal FittedModel(FittedModel fit, TParameters parameters)
        : base(fit.Estimator, fit.Problem, fit.Estimates) => Parameters = parameters;

    /// <summary>The estimates other than the coefficients.</summary>
    public TParameters Parameters { get; }
}
