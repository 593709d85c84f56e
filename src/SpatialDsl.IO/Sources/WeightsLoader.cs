using SpatialDsl.IO.Files;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Sources;

/// <summary>Binds names to weights.</summary>
/// <param name="options">How to read and scale them.</param>
/// <param name="units">The units to cut them down to, or null to keep them all.</param>
internal sealed class WeightsLoader(WeightsOptions options, IReadOnlyList<string>? units)
{
    // The fit has quicker algebra for names that share one instance.
    private readonly Dictionary<string, (Weights Weights, Map? Map)> loaded = [];
    private readonly List<string> paths = [];
    private MapSources? maps;

    /// <summary>The table that sources may take ids and coordinates from.</summary>
    public UnitData Data { get; init; } = new(null, null);

    /// <summary>The map behind W, or else behind the first weights that have one.</summary>
    public Map? Map { get; private set; }

    /// <summary>The files that were read.</summary>
    public IReadOnlyList<string> Paths => paths;

    public WeightsSet Bind(IReadOnlyDictionary<string, string> sources, Example? example, IReadOnlyList<string> needed)
    {
        var used = needed.Select(name => WeightsFallback.Chain(name).FirstOrDefault(sources.ContainsKey) ?? "W").ToList();
        var set = new WeightsSet();
        foreach (var (name, source) in sources)
        {
            RefuseColumn(source);
            if (name != "W" && !used.Contains(name))
            {
                ReportUnused(name, needed);
            }

            var (weights, map) = Load(SourceSettings.Parse(source));
            (set, Map) = (set.With(name, weights), name == "W" ? map ?? Map : Map ?? map);
        }

        if (example is null || sources.ContainsKey("W") || !used.Contains("W"))
        {
            return set;
        }

        return set.With("W", Cut(example.ReadWeights(options)));
    }

    public (Weights Weights, Map? Map) Load(SourceSettings source)
    {
        var found = loaded.TryGetValue(source.Key, out var known) ? known : loaded[source.Key] = Build(source);
        options.Warn.Each(found.Weights.Warnings);
        return found;
    }

    /// <summary>In R and Stata, the weights of a regression are a column.</summary>
    private void RefuseColumn(string source)
    {
        if (!SourceSettings.IsKeyword(source) && !File.Exists(source) && Data.Table?.Find(source) is { } column)
        {
            throw Say.BadInput(
                $"'{column.Name}' is a column, and --weights takes a file of neighbours. To weight each unit by it, add 'variance = INVERSE({ModelPrinter.Column(column.Name)})' to the spec."
            );
        }
    }

    /// <summary>A misspelt name would leave the one that was meant to fall back to W, and so fit another model.</summary>
    private void ReportUnused(string name, IReadOnlyList<string> needed)
    {
        var fault = $"--weights binds {name}, which the model does not use.";
        var isConventional = WeightsFallback.Chain(name).Length > 1;
        if (needed.Count > 0 && !isConventional)
        {
            throw Say.BadInput(
                $"{fault}{Say.DidYouMean(name, needed.SelectMany(WeightsFallback.Chain))} It uses {Say.List(needed)}."
            );
        }

        options.Warn?.Invoke(needed.Count == 0 ? fault : $"{fault} It uses {Say.List(needed)}.");
    }

    private (Weights Weights, Map? Map) Build(SourceSettings source)
    {
        paths.AddRange(source.Paths);
        var map = source.HasShapes ? (maps ??= new(Data, options, units)).Load(source) : null;
        var weights = map is not null ? MapSources.Link(map, source) : Cut(Listed(source));
        return (
            (source.Orders() is var (lowest, highest) ? weights.OfOrder(lowest, highest) : weights).WithStyle(options.Style),
            map
        );
    }

    private Weights Listed(SourceSettings source)
    {
        var weights = ListedSources.Load(source, Data, options with { Style = WeightsStyle.AsGiven, Among = units });
        weights.Warnings = [.. weights.Warnings, .. Data.IsGiven ? RowNumbers.Warnings(weights, Data.Table!, Data.Unit!) : []];
        return weights;
    }

    private Weights Cut(Weights weights) => units is null ? weights : weights.Subset(units);
}
