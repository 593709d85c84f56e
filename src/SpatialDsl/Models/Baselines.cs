using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl;

/// <summary>
/// The rules of thumb that a model should beat. Each forecasts a unit from its own responses, and uses neither regressors nor weights.
/// </summary>
public static class Baselines
{
    /// <summary>The last response goes on.</summary>
    public static Estimator NoChange { get; } = Define(nameof(NoChange), "Each unit stays at its last response.");

    /// <summary>The line from the first response to the last goes on.</summary>
    public static Estimator Drift { get; } =
        Define(nameof(Drift), "Each unit goes on along the line from its first response to its last.", hasDrift: true);

    /// <summary>The last response of the same season comes again. The season's length is <see cref="FitOptions.Season"/>.</summary>
    public static Estimator SeasonalNoChange { get; } =
        Define(nameof(SeasonalNoChange), "Each unit repeats its last response of the same season.", isSeasonal: true);

    /// <summary>
    /// Each unit weighs a grid of models with walks, noise, momentum, a drift and seasons by its own history. It is a part of
    /// <see cref="Auto"/>, and sets aside what is unusual in the same way.
    /// </summary>
    public static Estimator EachUnit { get; } =
        new(
            nameof(EachUnit),
            new Procedure(
                nameof(EachUnit),
                "Each unit weighs many simple models by its own history.",
                (estimator, panel, _, formula, options) =>
                    Auto.Parts(panel, new(), OfResponse(estimator, formula, options), options, pools: false).OwnModels(estimator)
            )
        );

    internal static Estimator[] All => [NoChange, Drift, SeasonalNoChange, EachUnit];

    /// <summary>The three simple ones, as far as a panel has enough periods for them.</summary>
    /// <param name="panel">The periods to be fitted.</param>
    /// <param name="season">As <see cref="FitOptions.Season"/>.</param>
    public static IReadOnlyList<Estimator> For(Panel panel, int? season = null)
    {
        var (periods, length) = (panel.Timeline.Length, Seasons.LengthOf(panel, season));
        bool[] suits = [periods > 1, periods > 2, length > 1 && periods > length, false];
        return [.. All.Where((_, k) => suits[k])];
    }

    private static Estimator Define(string name, string description, bool hasDrift = false, bool isSeasonal = false) =>
        new(
            name,
            new Procedure(name, description, (estimator, panel, weights, formula, options) =>
            {
                var season = isSeasonal ? SeasonOf(estimator, panel, options) : 1;
                var forecaster = new BaselineForecaster(Prepare(estimator, panel, weights, formula, options), season, hasDrift);
                var method = "each unit's own history" + (isSeasonal ? Say.Text($", in seasons of {season} periods") : "");
                return new(estimator, forecaster, method, forecaster.Warnings);
            })
        );

    private static int SeasonOf(Estimator estimator, Panel panel, FitOptions options) =>
        Seasons.LengthOf(panel, options.Season) is > 1 and var length
            ? length
            : throw Say.BadInput($"{estimator.Name} needs a season of at least 2 periods. Give its length, as in --season 12.");

    private static Formula OfResponse(Estimator estimator, Formula formula, FitOptions options) =>
        options.Fixed?.Keys.FirstOrDefault() is { } name
            ? throw Say.BadInput($"{estimator.Name} has no parameters, so '{name}' cannot be fixed.")
            : new($"{formula.Response.Name} ~ 1", formula.Response, new([]), HasIntercept: true);

    /// <summary>The sample of a random walk, in which absent periods are gaps. That model's code is never run.</summary>
    private static Problem Prepare(Estimator estimator, Panel panel, WeightsSet weights, Formula formula, FitOptions options)
    {
        formula = OfResponse(estimator, formula, options);
        options.CancellationToken.ThrowIfCancellationRequested();
        using var scope = Workspace.Open();
        var walk = new CompiledModel(estimator.Name, new() { Terms = new([new(TermKind.Walk)]) }, Pooled.Estimator.Code);
        return new(walk, panel, weights, formula, options);
    }
}
