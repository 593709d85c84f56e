namespace SpatialDsl.IO.Delimited;

/// <summary>Collects one column. Ids and periods repeat down a panel, so equal cells share one string.</summary>
internal sealed class CellList
{
    private const int MostShared = 1 << 17;
    private readonly List<string?> cells = [];
    private HashSet<string>? seen = [];

    public void Add(ReadOnlySpan<char> cell) => cells.Add(cell.IsEmpty ? null : Share(cell));

    public string?[] ToArray() => [.. cells];

    private string Share(ReadOnlySpan<char> cell)
    {
        if (seen is null)
        {
            return cell.ToString();
        }

        if (!seen.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(cell, out var text))
        {
            seen.Add(text = cell.ToString());

            // Measurements seldom repeat, and looking them up would only cost time.
            seen = seen.Count < MostShared ? seen : null;
        }

        return text;
    }
}
