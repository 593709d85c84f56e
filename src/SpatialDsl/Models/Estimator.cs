using SpatialDsl.Estimation;
using SpatialDsl.Inference;
using SpatialDsl.Kernels;
using SpatialDsl.Language;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl;

/// <summary>
/// A compiled spec, ready to fit. Get one from a generated class, from the <see cref="Catalogue"/>, or from
/// SpatialDsl.Scripting. It is safe to share between threads.
/// </summary>
public sealed partial class Estimator
{
    // Simulations fit one formula many times over, and parsing it would cost as much as a small fit.
    private Tuple<string, Formula>? lastFormula;
    private readonly CompiledModel? compiled;

    internal Estimator(string name, string spec, CompiledCode code, Model? model = null) =>
        (Name, Spec, compiled) = (
            name,
            spec,
            new(name, model ?? SpecException.Unwrap(SpecReader.ReadSpec(spec), name, spec), code)
        );

    internal Estimator(string name, Procedure procedure) => (Name, Spec, Procedure) = (name, procedure.Keyword, procedure);

    /// <summary>The model's name in tables and messages.</summary>
    public string Name { get; }

    /// <summary>The text of the spec, or else the word that stands for the model, such as <c>Drift</c>.</summary>
    public string Spec { get; }

    /// <summary>Whether it is one spec, with equations and parameters of its own. A baseline, for one, is not.</summary>
    public bool HasSpec => compiled is not null;

    /// <summary>The names of the parameters other than the coefficients, in order.</summary>
    public IReadOnlyList<string> ParameterNames => [.. (compiled?.Parameters ?? []).Select(parameter => parameter.Name)];

    /// <summary>Whether its fits have <see cref="FittedModel.Effects"/>: fixed or random ones, of units or groups.</summary>
    public bool HasEffects => Procedure?.HasUnitEstimates ?? Model.HasEffects;

    /// <summary>Whether its fits have <see cref="FittedModel.Scales"/>, as those of a spec with a <c>variance</c> statement do.</summary>
    public bool HasScales => Procedure?.HasUnitEstimates ?? Model.Scaling is not null;

    /// <summary>Null for a spec.</summary>
    internal Procedure? Procedure { get; }

    /// <summary>Whatever needs a spec's algebra or terms is refused here, for a model without one.</summary>
    internal CompiledModel Compiled =>
        compiled
        ?? throw Say.BadInput($"{Name} is not a spec, so it can only be fitted, compared and used to predict. Give a spec here.");

    internal Model Model => Compiled.Model;

    internal CompiledCode Code => Compiled.Code;

    internal Formula? OwnFormula => Procedure is null ? Model.Formula : Procedure.Formula;

    /// <summary>The names of the weights that it uses, apart from those of a formula.</summary>
    internal IReadOnlyList<string> WeightsNames => Procedure?.WeightsNames ?? Model.WeightsNames;

    /// <summary>Fits the model.</summary>
    /// <param name="panel">The data.</param>
    /// <param name="weights">One <see cref="Weights"/>, or several bound to the spec's names. A model without space needs none.</param>
    /// <param name="formula">Such as <c>log(y) ~ x1 + x2</c>. It replaces the spec's own, if there is one.</param>
    /// <param name="options">Fixed parameters, missing responses, progress and cancellation.</param>
    /// <exception cref="InputException">The data, weights, formula or options do not suit the model.</exception>
    /// <exception cref="FitException">The model could not be estimated.</exception>
    public FittedModel Fit(Panel panel, WeightsSet? weights = null, string? formula = null, FitOptions? options = null)
    {
        if (Procedure is not null)
        {
            return options is null || options.StandardErrors == StandardErrors.Model
                ? Procedure.Fit(this, panel, weights ?? new(), ReadFormula(formula), options ?? FitOptions.Default)
                : throw Say.BadInput(
                    $"{Name} is for forecasting, and has no robust standard errors. Leave out --se, or fit a spec."
                );
        }

        // An outer scope keeps the scratch blocks from one evaluation to the next.
        using var scope = Workspace.Open();
        var problem = Prepare(panel, weights, formula, options);
        RobustErrors.RequireDefined(problem);
        var estimates = (
            problem.Design.Gaps.Length == 0 || Model.IsDynamic ? MissingResponses.Exact : problem.Options.Missing
        ) switch
        {
            MissingResponses.Em => ExpectationMaximisation.Estimate(problem),
            MissingResponses.Drop => CompleteUnits.Estimate(problem),
            _ => Code.Estimate(problem),
        };
        return new(this, problem, RobustErrors.Add(problem, estimates));
    }

    /// <summary>The same model under another name in tables and messages.</summary>
    /// <param name="name">The new name.</param>
    public Estimator WithName(string name) => Procedure is null ? new(name, Spec, Code, Model) : new(name, Procedure);

    /// <summary>For a model that is not a spec, and so has no text in which to write a formula.</summary>
    internal Estimator WithFormula(Formula? formula) => new(Name, Procedure! with { Formula = formula });

    /// <summary>The same model with its own <see cref="FitOptions.Season"/>.</summary>
    internal Estimator WithSeason(int length) =>
        WithOptions(options => options with { Season = length })
        ?? throw Say.BadInput($"{Name} is a spec, and has its seasons written in it. Add SEASON({length}) there.");

    /// <summary>A spec sets nothing aside, so it stays as it is.</summary>
    internal Estimator KeepingOutliers() => WithOptions(options => options with { KeepOutliers = true }) ?? this;

    /// <summary>Null for a spec.</summary>
    private Estimator? WithOptions(Func<FitOptions, FitOptions> change) =>
        Procedure is { Fit: var fit }
            ? new(
                Name,
                Procedure with
                {
                    Fit = (self, panel, weights, formula, options) => fit(self, panel, weights, formula, change(options)),
                }
            )
            : null;

    internal Problem Prepare(Panel panel, WeightsSet? weights, string? formula, FitOptions? options) =>
        new(Compiled, panel, weights ?? new(), ReadFormula(formula), options ?? FitOptions.Default);

    internal Formula ReadFormula(string? text)
    {
        if (text is null)
        {
            return OwnFormula
                ?? throw Say.BadInput($"{Name} has no formula of its own. Give one, such as \"log(y) ~ x1 + x2\".");
        }

        var last = lastFormula;
        if (last?.Item1 != text)
        {
            lastFormula = last = new(text, SpecException.Unwrap(SpecReader.ReadFormula(text), "formula", text));
        }

        return last.Item2;
    }
}
