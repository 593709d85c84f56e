using SpatialDsl.Data;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>Collects links and checks each one, so that every source of weights gives the same messages.</summary>
internal sealed class WeightsBuilder
{
    private readonly string[] ids;
    private readonly string source;
    private readonly IdIndex index;
    private readonly List<(int Row, int Column, double Value)> entries = [];
    private readonly List<int> lines = [];

    public WeightsBuilder(IEnumerable<string> ids, string source)
    {
        (this.ids, this.source) = ([.. ids], source);
        if (this.ids.Length == 0 || this.ids.Any(string.IsNullOrWhiteSpace))
        {
            throw Say.BadInput($"Every unit in {source} needs an id, and there must be at least one.");
        }

        Array.Sort(this.ids, UnitIds.Order);
        if (this.ids.Where((id, i) => i > 0 && id == this.ids[i - 1]).FirstOrDefault() is { } repeated)
        {
            throw Say.BadInput($"Unit '{repeated}' is listed twice in {source}. Give each unit its own id.");
        }

        index = new(this.ids, loosely: false);
    }

    /// <summary>Adds a link. Its line in the file, if it has one, goes into messages.</summary>
    public void Add(string from, string to, double weight, int line = 0)
    {
        var (row, column) = (index.Find(from), index.Find(to));
        if (row < 0 || column < 0)
        {
            throw Say.BadInput(
                $"{Where(line)}: the link from '{from}' to '{to}' names '{(row < 0 ? from : to)}', which is not one of the units. Add the unit, or remove the link."
            );
        }

        if (!double.IsFinite(weight) || weight < 0)
        {
            throw Say.BadInput(
                $"{Where(line)}: the link from '{from}' to '{to}' has weight {weight}. Weights must be finite and not negative."
            );
        }

        if (weight == 0)
        {
            return;
        }

        if (row == column)
        {
            throw Say.BadInput(
                $"{Where(line)}: unit '{from}' is its own neighbour. Remove that link: the diagonal of a weights matrix is zero."
            );
        }

        entries.Add((row, column, weight));
        lines.Add(line);
    }

    public Weights Build(WeightsStyle style)
    {
        var matrix = SparseMatrix.FromEntries(ids.Length, ids.Length, entries);
        if (matrix.Count < entries.Count)
        {
            var seen = new HashSet<(int, int)>();
            var at = entries.FindIndex(entry => !seen.Add((entry.Row, entry.Column)));
            throw Say.BadInput(
                $"{Where(lines[at])}: the link from '{ids[entries[at].Row]}' to '{ids[entries[at].Column]}' is given twice. Keep one."
            );
        }

        return new(ids, matrix, style, source);
    }

    private string Where(int line) => line > 0 ? Say.Text($"{source}, line {line}") : $"In {source}";
}
