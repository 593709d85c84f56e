using SpatialDsl.IO;
using SpatialDsl.IO.Files;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Cli.Input;

/// <summary>Binds names to weights.</summary>
/// <param name="options">How to read and scale them.</param>
/// <param name="units">The units to cut them down to, or null to keep them all.</param>
internal sealed class WeightsLoader(WeightsOptions options, IReadOnlyList<string>? units)
{
    // The fit has quicker algebra for names that share one instance.
    private readonly Dictionary<string, Weights> byPath = [];

    public WeightsSet Bind(Dictionary<string, string> sources, Example? example, IReadOnlyList<string> needed, Terminal terminal)
    {
        var used = needed.Select(name => WeightsFallback.Chain(name).FirstOrDefault(sources.ContainsKey) ?? "W").ToList();
        var set = new WeightsSet();
        foreach (var (name, source) in sources)
        {
            if (name != "W" && !used.Contains(name))
            {
                ReportUnused(name, needed, terminal);
            }

            set = set.With(name, Load(source));
        }

        if (example is null || sources.ContainsKey("W") || !used.Contains("W"))
        {
            return set;
        }

        using var stream = Example.Open(example.WeightsFile);
        return set.With("W", Cut(WeightsFile.Read(stream, example.WeightsFile, options)));
    }

    /// <summary>A misspelt name would leave the one that was meant to fall back to W, and so fit another model.</summary>
    private static void ReportUnused(string name, IReadOnlyList<string> needed, Terminal terminal)
    {
        var fault = $"--weights binds {name}, which the model does not use.";
        var isConventional = WeightsFallback.Chain(name).Length > 1;
        if (needed.Count > 0 && !isConventional)
        {
            throw Say.BadInput($"{fault}{Say.DidYouMean(name, needed.SelectMany(WeightsFallback.Chain))} It uses {Say.List(needed)}.");
        }

        terminal.Warn(needed.Count == 0 ? fault : $"{fault} It uses {Say.List(needed)}.");
    }

    private Weights Load(string source)
    {
        var path = OutputFile.RealPath(source);
        return byPath.GetValueOrDefault(path) ?? (byPath[path] = Cut(WeightsFile.Read(source, options)));
    }

    private Weights Cut(Weights weights) => units is null ? weights : weights.Subset(units);
}
