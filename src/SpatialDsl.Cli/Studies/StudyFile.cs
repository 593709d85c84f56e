using System.Text.RegularExpressions;
using SpatialDsl.Cli.Input;
using SpatialDsl.Experiments;
using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Studies;

/// <summary>
/// An experiment written as lines of <c>key: value</c>, and the files that it was read from. Users keep these files, so
/// no key of a format may change its meaning or its default.
/// </summary>
internal sealed partial record StudyFile(Experiment Experiment, IReadOnlyList<string> Files)
{
    private const int Format = 1;
    private static readonly string[] Keys =
    [
        "format",
        "truth",
        .. SimulationSettings.Keys,
        "model",
        "horizons",
        "replications",
        "seed",
        "level",
    ];

    public static StudyFile Read(string path, Terminal terminal)
    {
        var (settings, folder) = (ReadLines(path, terminal), Path.GetDirectoryName(path) ?? "");
        List<string> files = [path];
        Estimator Compile(Setting spec) =>
            spec.Read(text =>
            {
                var source = SpecSource.Find(
                    Catalogue.Find(text) is null && IsFile(folder, text) ? Path.Combine(folder, text) : text
                );
                files.AddRange(source.Path is null ? [] : [source.Path]);
                return CompileAt(source, spec);
            });

        var data = new SimulationSettings(settings, folder, terminal);
        var truth = Compile(
            settings.One("truth") ?? throw Say.BadInput($"{path} names no true model. Add a line such as 'truth: ReSar'.")
        );
        var defaults = new Experiment(data.Read(truth));
        var experiment = defaults with
        {
            Grid = settings.Named<IReadOnlyList<double>>("set", "lambda = 0.2, 0.8", values => values.Numbers()),
            Models =
            [
                .. settings.All("model").Select(spec => spec.Value == settings.One("truth")!.Value ? truth : Compile(spec)),
            ],
            Horizons = settings.One("horizons")?.Counts() ?? defaults.Horizons,
            Replications = settings.One("replications")?.Whole(1) ?? defaults.Replications,
            Seed = settings.One("seed")?.Whole(0) ?? defaults.Seed,
            Level = settings.One("level") is { } level ? Level(level) : defaults.Level,
        };
        new Setting("", "", path).Read(_ =>
        {
            SimulationSettings.RequireWeightsUsed(experiment.Truth, experiment.Models);
            return new Experiments.Running.Study(experiment);
        });
        return new(experiment, [.. files, .. data.Files]);
    }

    private static bool IsFile(string folder, string text) =>
        text.EndsWith(".spatial", StringComparison.OrdinalIgnoreCase) || File.Exists(Path.Combine(folder, text));

    /// <summary>A spec's diagnostics count lines from its own start, so one written in place is named by its line here.</summary>
    private static Estimator CompileAt(SpecSource source, Setting spec) =>
        source is { Known: null, Path: null } ? Scripting.SpecCompiler.Compile(source.Text, null, spec.Where) : source.Compile();

    private static double? Level(Setting level) =>
        level.Value == "none" ? null
        : Options.TextOption.ParseNumber(level.Value) is > 0 and < 1 and var probability ? probability
        : throw level.Refuse("a probability such as 0.95, or none");

    private static Settings ReadLines(string path, Terminal terminal)
    {
        using var stream = InputFile.Open(path);
        List<Setting> lines =
        [
            .. TextFile
                .Read(stream, path, encoding: null, terminal.Warn, mostMegabytes: 1)
                .Split('\n')
                .Select((line, index) => (Text: Comment().Replace(line, "").Trim(), Place: Say.Text($"{path}, line {index + 1}")))
                .Where(line => line.Text.Length > 0)
                .Select(line =>
                    line.Text.Split(':', 2, StringSplitOptions.TrimEntries) is [{ Length: > 0 } key, { Length: > 0 } value]
                        ? new Setting(key.ToLowerInvariant(), value, $"{line.Place}: {key}")
                        : throw Say.BadInput(
                            $"{line.Place} is not a setting. Write a key, a colon and a value, as in 'periods: 10'."
                        )
                ),
        ];

        // The format comes first, since a later one may have keys that are unknown here.
        var settings = new Settings(lines);
        var format = settings.One("format")
            ?? throw Say.BadInput($"{path} does not give its format. Start it with the line 'format: {Format}'.");
        if (format.Whole(1) > Format)
        {
            throw Say.BadInput(
                $"{format.Where} {format.Value} is newer than this release, which reads format {Format}. Update {Tool.Name}."
            );
        }

        return lines.Find(line => !Keys.Contains(line.Key)) is { } unknown
            ? throw Say.BadInput(
                $"{unknown.Where} is not a key.{Say.DidYouMean(unknown.Key, Keys)} The keys are {Say.List(Keys, Keys.Length)}."
            )
            : settings;
    }

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();
}
