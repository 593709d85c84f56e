using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Sources;

/// <summary>A SOURCE: a file or a keyword, and then settings after commas, as in map.shp,knn=4,id=FIPS.</summary>
internal sealed class SourceSettings
{
    private static readonly string[] Switches = ["queen", "rook", "planar", "lonlat"];
    private static readonly string[] ByDistance = ["knn", "band", "inverse", "planar", "lonlat"];
    private static readonly string[] IdLists = ["ids", "islands"];
    private static readonly Dictionary<string, SourceKind> Keywords = new()
    {
        ["data"] = SourceKind.Data,
        ["ring"] = SourceKind.Ring,
        ["lattice"] = SourceKind.Lattice,
    };

    private readonly string text;
    private readonly Dictionary<string, string?> settings = [];

    private SourceSettings(string text, string origin)
    {
        (this.text, Origin) = (text, origin);
        Kind = Keywords.TryGetValue(origin, out var kind) ? kind
            : SourceFiles.IsMap(origin) ? SourceKind.Map
            : SourceKind.File;
    }

    /// <summary>The path or the keyword.</summary>
    public string Origin { get; }

    public SourceKind Kind { get; }

    /// <summary>Equal for two spellings of one source.</summary>
    public string Key =>
        string.Join(
            '\n',
            [IsFile ? OutputFile.RealPath(Origin) : Origin, .. settings.Select(pair => $"{pair.Key}={pair.Value}").Order()]
        );

    public IEnumerable<string> Paths =>
        IdLists.Select(Text).OfType<string>().Concat(IsFile ? [Origin] : []).Select(InputFile.OnDisk);

    public bool HasShapes => Kind is SourceKind.Map or SourceKind.Data;

    private bool IsFile => Kind is SourceKind.File or SourceKind.Map;

    private string[] Allowed =>
        Kind switch
        {
            SourceKind.File => ["ids", "islands", "id", "values", "inverse", "knn", "band", "diagonal", "order"],
            SourceKind.Map => ["id", "layer", "queen", "rook", "snap", .. ByDistance, "order"],
            SourceKind.Data => ["x", "y", .. ByDistance, "order"],
            SourceKind.Ring => ["units", "reach", "ids", "id", "order"],
            _ => ["rows", "columns", "queen", "rook", "ids", "id", "order"],
        };

    public static bool IsKeyword(string text) => Keywords.ContainsKey(text);

    public static SourceSettings Parse(string text)
    {
        // A path may have commas of its own, so it is the longest beginning that names a file.
        var parts = text.Split(',');
        var length = Enumerable
            .Range(1, parts.Length)
            .LastOrDefault(count => SourceFiles.Exists(string.Join(',', parts[..count])), 1);
        var source = new SourceSettings(text, string.Join(',', parts[..length]));
        if (
            source.Kind == SourceKind.File
            && SourceFiles.Inside(source.Origin) is var file
            && UnreadFormats.Of(file) is { } format
        )
        {
            // Advice on its settings would lead nowhere.
            throw format.Refusal(file);
        }

        if (source.IsFile && !SourceFiles.Exists(source.Origin))
        {
            // Opening it gives the usual message, before any about its settings.
            InputFile.Open(source.Origin).Dispose();
        }

        Array.ForEach(parts[length..], source.Add);
        return source;
    }

    public bool Has(string name) => settings.ContainsKey(name);

    public string? Text(string name) => settings.GetValueOrDefault(name);

    public double? Number(string name) =>
        Text(name) is not { } value
            ? null
            : InvariantNumber.Finite(value) ?? throw Refuse(name, "a number with a decimal point, and no unit");

    public int? WholeNumber(string name) =>
        Text(name) is not { } value ? null : InvariantNumber.Whole(value) ?? throw Refuse(name, "a whole number");

    /// <summary>The power of an inverse distance, or null without that setting.</summary>
    public double? Power() => Has("inverse") ? Number("inverse") ?? 1 : null;

    public (int Lowest, int Highest)? Orders() =>
        Text("order")?.Split('-').Select(InvariantNumber.Whole).ToArray() switch
        {
            null => null,
            [{ } only] => (only, only),
            [{ } lowest, { } highest] => (lowest, highest),
            _ => throw Refuse("order", "one order such as 2, or a range such as 1-2"),
        };

    /// <summary>The one of these settings that is given, or null.</summary>
    public string? OneOf(params string[] names) =>
        Array.FindAll(names, Has) is var given && given.Length > 1
            ? throw Fault($"{given[0]} and {given[1]} do not go together. Keep one.")
            : given.FirstOrDefault();

    public InputException Fault(string fault) => new($"Weights '{text}': {fault}");

    public InputException Refuse(string name, string wanted) => Fault($"{name} cannot be '{Text(name)}'. Give {wanted}.");

    private void Add(string setting)
    {
        var pair = setting.Split('=', 2, StringSplitOptions.TrimEntries);
        var (name, value) = (pair[0], pair.ElementAtOrDefault(1));
        var fault =
            !Allowed.Contains(name)
                ? $"this source has no setting '{name}'.{Say.DidYouMean(name, Allowed)} Its settings are {Say.List(Allowed, 20)}."
            : Switches.Contains(name) && value is not null ? $"{name} takes no value. Write ,{name} alone."
            : value is "" || (value is null && !Switches.Contains(name) && name != "inverse")
                ? $"{name} needs a value. Write ,{name}=VALUE."
            : !settings.TryAdd(name, value) ? $"{name} is given twice. Keep one."
            : null;
        if (fault is not null)
        {
            throw Fault(fault);
        }
    }
}
