using System.Text.RegularExpressions;
using SpatialDsl.Cli.Input;
using SpatialDsl.Cli.Options;
using SpatialDsl.Experiments;
using SpatialDsl.Spatial;

namespace SpatialDsl.Cli.Studies;

/// <summary>What <c>simulate</c> and a study file both say about the data, apart from the parameters.</summary>
/// <param name="settings">The options or the lines.</param>
/// <param name="folder">Where relative paths start.</param>
/// <param name="terminal">Takes the warnings.</param>
internal sealed partial class SimulationSettings(Settings settings, string folder, Terminal terminal)
{
    public static IReadOnlyList<string> Keys { get; } = [.. NewOptions().Select(option => option.Name[2..])];

    /// <summary>The files that were read.</summary>
    public List<string> Files { get; } = [];

    public static System.CommandLine.Option[] NewOptions() =>
        [
            new RepeatedOption("--weights", "[NAME=]SOURCE", "Such as a file or ring,units=49. See 'spatialdsl weights --help'."),
            new TextOption("--weights-style", "STYLE", "row (the default), binary, spectral or given."),
            new TextOption("--units", "N", "The number of units, when there are no weights."),
            new TextOption("--periods", "T", "The number of periods. The default is 10."),
            new RepeatedOption("--set", "NAME=VALUE", "A true parameter, as in --set lambda=0.5. Variances are 1 by default."),
            new TextOption("--formula", "TEXT", "The default is the spec's own, or else \"y ~ x\"."),
            new RepeatedOption("--coefficient", "TERM=VALUE", "A true coefficient. The default is 1."),
            new RepeatedOption(
                "--regressor",
                "COLUMN=DRAW",
                "How to draw a column, as in \"x=uniform(-5, 5)\". The default is normal(0, 1)."
            ),
            new RepeatedOption("--group", "COLUMN=SIZES", "A column of groups, as in --group region=10,20,19."),
            new TextOption("--effects", "SHAPE", "normal (the default), or chi2(K) with K degrees of freedom."),
        ];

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
        var loader = new WeightsLoader(new() { Style = style, Warn = terminal.Warn }, units: null);
        var named = new Settings(
            settings
                .All("weights")
                .Select(setting =>
                    StartsWithName().IsMatch(setting.Value) ? setting : setting with { Value = "W=" + setting.Value }
                )
        );
        var bound = named.Named("weights", "M=states.gal", source => source.Read(text => loader.Load(FromFolder(text)).Weights));
        Files.AddRange(loader.Paths);
        terminal.Warn(bound.Values.SelectMany(weights => weights.Warnings));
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
