using System.Text.Json;
using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Reports;

/// <summary>The links, islands, components and symmetry of some weights, as <c>weights</c> reports them.</summary>
/// <param name="weights">The weights.</param>
public sealed class WeightsReport(Weights weights) : IReport
{
    private readonly SparseMatrix matrix = weights.Matrix.Entries;
    private readonly int[] neighbours =
    [
        .. Enumerable.Range(0, weights.Given.Rows).Select(i => weights.Given.ColumnsOf(i).Length),
    ];
    private readonly List<int> components = ComponentSizes(weights.Matrix);

    /// <summary>Where they came from. The default is what messages call them, such as their file.</summary>
    public string Source { get; init; } = weights.Source;

    /// <summary>For the JSON; the text leaves them out. The default is the weights' own.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = weights.Warnings;

    private string Style => StyleNames.Of(weights.Style);

    private int OneWayLinks =>
        Enumerable.Range(0, matrix.Rows).Sum(i => matrix.ColumnsOf(i).ToArray().Count(j => matrix.Find(j, i) < 0));

    /// <inheritdoc/>
    public void WriteText(TextWriter writer) => TextOutput.Write(writer, Lines());

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, WriteFields);

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);

    private IEnumerable<string> Lines() =>
        TextTable.Pairs([
            ("Source", Source),
            ("Units", Say.Text($"{matrix.Rows:N0}: {Say.List(weights.Ids, 5)}")),
            ("Links", Say.Text($"{matrix.Count:N0}")),
            ("Neighbours", Say.Text($"{neighbours.Min():N0} to {neighbours.Max():N0}, mean {neighbours.Average():N2}")),
            (
                "Weights",
                matrix.Count == 0 ? "none" : Say.Text($"{matrix.Values.Min():G4} to {matrix.Values.Max():G4}, style {Style}")
            ),
            (
                "Islands",
                weights.Islands is { Count: > 0 } islands ? Say.Text($"{islands.Count:N0}: {Say.List(islands, 20)}") : "none"
            ),
            (
                "Components",
                components.Count == 1
                    ? "1"
                    : Say.Text($"{components.Count:N0}, of sizes {Say.List(components.Select(size => Say.Text($"{size}")))}")
            ),
            (
                "Symmetric",
                weights.Matrix.IsSymmetric ? "yes"
                : OneWayLinks is > 0 and var oneWay ? $"no: {Say.Count(oneWay, "link")} without a link back"
                : "in its links, but not in their weights"
            ),
        ]);

    private void WriteFields(Utf8JsonWriter json)
    {
        json.WriteString("source", Source);
        json.WriteString("style", Style);
        json.WriteNumber("units", matrix.Rows);
        json.WriteNumber("links", matrix.Count);
        json.WriteNumber("minNeighbours", neighbours.Min());
        json.WriteNumber("meanNeighbours", neighbours.Average());
        json.WriteNumber("maxNeighbours", neighbours.Max());
        json.WriteFinite("minWeight", matrix.Count == 0 ? null : matrix.Values.Min());
        json.WriteFinite("maxWeight", matrix.Count == 0 ? null : matrix.Values.Max());
        json.WriteStrings("islands", weights.Islands);
        json.WriteNumber("components", components.Count);
        json.WriteNumber("largestComponent", components[0]);
        json.WriteBoolean("symmetric", weights.Matrix.IsSymmetric);
        json.WriteNumber("oneWayLinks", OneWayLinks);
        json.WriteStrings("warnings", Warnings);
    }

    /// <summary>Largest first. Links count in both directions, and an island is a component.</summary>
    private static List<int> ComponentSizes(WeightsMatrix w)
    {
        var (sizes, isReached, waiting) = (new List<int>(), new bool[w.Size], new Stack<int>());
        for (var start = 0; start < w.Size; start++)
        {
            var size = 0;
            for (Reach([start]); waiting.TryPop(out var unit); size++)
            {
                Reach(w.Entries.ColumnsOf(unit));
                Reach(w.Transposed.ColumnsOf(unit));
            }

            sizes.Add(size);
        }

        return [.. sizes.Where(size => size > 0).OrderDescending()];

        void Reach(ReadOnlySpan<int> units)
        {
            foreach (var unit in units)
            {
                if (!isReached[unit])
                {
                    isReached[unit] = true;
                    waiting.Push(unit);
                }
            }
        }
    }
}
