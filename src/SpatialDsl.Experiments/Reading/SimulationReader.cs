using System.Text.RegularExpressions;
using SpatialDsl.IO.Sources;
using SpatialDsl.Spatial;

namespace SpatialDsl.Experiments.Reading;

/// <summary>What <c>simulate</c> and a study file both say about the data, apart from the parameters.</summary>
/// <param name="settings">The options or the lines.</param>
/// <param name="folder">Where relative paths start.</param>
/// <param name="warn">Takes the warnings.</param>
internal sealed partial class SimulationReader(Settings settings, string folder, Action<string>? warn)
{
    public static string[] Keys { get; } =
    ["weights", "weights-style", "units", "periods", "set", "formula", "coefficient", "regressor", "group", "effects"];

    /// <summary>The files that were read.</summary>
    public List<string> Files { get; } = [];

    public Simulation Read(Estimator model)
    {
        var simulation = new Simulation(model)
        {
            Units = settings.One("units")?.Whole(1),
            Formula = settings.One("formula")?.Value,
            Coefficients = settings.Named("coefficient", "x=0.5", value => value.Number()),
            Regressors = settings.Named("regressor", "x=uniform(-5, 5)", value => value.Value),
            Groups = settings.Named<IReadOnlyList<int>>("group", "region=10,20,19", value => value.Counts()),
            Effects = settings.One("effects") is { } effects ? Shape(effects) : EffectDistribution.Normal,
            Weights = ReadWeights(),
        };
        return settings.One("periods") is { } periods ? simulation with { Periods = periods.Whole(1) } : simulation;
    }

    /// <summary>A misspelt name would leave the one that was meant to fall back to W.</summary>
    public static void RequireWeightsUsed(Simulation simulation, IEnumerable<Estimator> competitors)
    {
        var formula = simulation.Model.ReadFormula(simulation.FormulaText);
        var used = competitors
            .Append(simulation.Model)
            .SelectMany(model => model.Model.WeightsNames.Concat((model.Model.Formula ?? formula).WeightsNames))
            .Concat(formula.WeightsNames)
            .SelectMany(Language.Models.WeightsFallback.Chain)
            .Append("W")
            .Distinct()
            .ToList();
        if (simulation.Weights?.Bound.Keys.Except(used).FirstOrDefault() is { } name)
        {
            throw Say.BadInput(
                $"No model uses the weights named {name}.{Say.DidYouMean(name, used)} The names in use are {Say.List(used)}."
            );
        }
    }

    private static EffectDistribution Shape(Setting effects) =>
        effects.Value == "normal" ? EffectDistribution.Normal
        : ChiSquared().Match(effects.Value) is { Success: true } match
            ? effects.Read(_ => EffectDistribution.ChiSquared(int.Parse(match.Groups[1].ValueSpan, provider: null)))
        : throw effects.Refuse("normal, or chi2(K) with K degrees of freedom");

    [GeneratedRegex(@"^chi2\s*\(\s*([0-9]{1,9})\s*\)$")]
    private static partial Regex ChiSquared();

    [GeneratedRegex(@"^\w+\s*=")]
    private static partial Regex StartsWithName();

    private WeightsSet ReadWeights()
    {
        var style = settings.One("weights-style") is { } setting
            ? StyleNames.Parse(setting.Value) ?? throw setting.Refuse(StyleNames.Choices)
            : WeightsStyle.Row;
        var loader = new WeightsLoader(new() { Style = style, Warn = warn }, units: null);
        var named = new Settings(
            settings
                .All("weights")
                .Select(setting =>
                    StartsWithName().IsMatch(setting.Value) ? setting : setting with { Value = "W=" + setting.Value }
                )
        );
        var bound = named.Named("weights", "M=states.gal", source =>
            source.Read(text => loader.Load(SourceSettings.Parse(FromFolder(text))).Weights)
        );
        Files.AddRange(loader.Paths);
        return bound.Aggregate(new WeightsSet(), (set, pair) => set.With(pair.Key, pair.Value));
    }

    /// <summary>A source names a file first, and may name others in its settings. Keywords stand in for any of them.</summary>
    private string FromFolder(string source) =>
        string.Join(
            ',',
            source
                .Split(',')
                .Select(
                    (part, index) =>
                        part.Split('=', 2, StringSplitOptions.TrimEntries) switch
                        {
                            _ when index == 0 => part.Trim() is "ring" or "lattice" or "data"
                                ? part.Trim()
                                : Path.Combine(folder, part.Trim()),
                            [("ids" or "islands") and var name, not ("data" or "sorted" or "numbers" or "") and var file] =>
                                $"{name}={Path.Combine(folder, file)}",
                            _ => part,
                        }
                )
        );
}
