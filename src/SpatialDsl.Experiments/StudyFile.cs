using System.Text.RegularExpressions;
using SpatialDsl.Experiments.Reading;
using SpatialDsl.IO;
using SpatialDsl.IO.Files;
using SpatialDsl.Scripting;

namespace SpatialDsl.Experiments;

/// <summary>
/// An experiment written as lines of <c>key: value</c>, and the files that it was read from. Users keep these files, so
/// no key of a format may change its meaning or its default.
/// </summary>
public sealed partial class StudyFile
{
    private const int Format = 1;
    private static readonly string[] Keys =
    [
        "format",
        "truth",
        .. SimulationReader.Keys,
        "model",
        "horizons",
        "replications",
        "seed",
        "level",
    ];

    private StudyFile(Experiment experiment, IReadOnlyList<string> files) => (Experiment, Files) = (experiment, files);

    /// <summary>The study, ready to run.</summary>
    public Experiment Experiment { get; }

    /// <summary>The study file, and the specs and weights that it names.</summary>
    public IReadOnlyList<string> Files { get; }

    /// <summary>Reads a study, compiles its specs, and loads its weights.</summary>
    /// <param name="path">The file. Paths within it start from its folder.</param>
    /// <param name="warn">Told of what had to be assumed.</param>
    /// <exception cref="InputException">A file is missing, a line is wrong, or a model does not suit the design.</exception>
    public static StudyFile Read(string path, Action<string>? warn = null)
    {
        var (settings, folder) = (ReadLines(path, warn), Path.GetDirectoryName(path) ?? "");
        List<string> files = [path];
        Estimator Compile(Setting spec) =>
            spec.Read(text =>
            {
                var source = SpecLookup.Find(
                    Catalogue.Find(text) is null && IsFile(folder, text) ? Path.Combine(folder, text) : text
                );
                files.AddRange(source.Path is null ? [] : [source.Path]);
                return CompileAt(source, spec);
            });

        var data = new SimulationReader(settings, folder, warn);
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
            SimulationReader.RequireWeightsUsed(experiment.Truth, experiment.Models);
            return new Running.Study(experiment);
        });
        return new(experiment, [.. files, .. data.Files]);
    }

    private static bool IsFile(string folder, string text) =>
        text.EndsWith(".spatial", StringComparison.OrdinalIgnoreCase) || File.Exists(Path.Combine(folder, text));

    /// <summary>A spec's diagnostics count lines from its own start, so one written in place is named by its line here.</summary>
    private static Estimator CompileAt(SpecSource source, Setting spec) =>
        SpecCompiler.CompileSource(source is { Name: null, Path: null } ? new(source.Text) { Origin = spec.Where } : source);

    private static double? Level(Setting level) =>
        level.Value == "none" ? null
        : InvariantNumber.Finite(level.Value) is > 0 and < 1 and var probability ? probability
        : throw level.Refuse("a probability such as 0.95, or none");

    private static Settings ReadLines(string path, Action<string>? warn)
    {
        using var stream = InputFile.Open(path);
        List<Setting> lines =
        [
            .. TextFile
                .Read(stream, path, encoding: null, warn, mostMegabytes: 1)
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
                $"{format.Where} {format.Value} is newer than this release, which reads format {Format}. Update spatialdsl."
            );
        }

        settings.RequireKeys(Keys);
        return settings;
    }

    [GeneratedRegex(@"(^|\s)#.*")]
    private static partial Regex Comment();
}
