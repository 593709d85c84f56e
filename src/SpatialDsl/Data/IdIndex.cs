namespace SpatialDsl.Data;

/// <summary>Finds an id in a list: as spelled, or else the only one that differs from it in leading zeros.</summary>
internal sealed class IdIndex
{
    private const int Ambiguous = -1;
    private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
    private readonly Dictionary<string, int> byKey = new(StringComparer.Ordinal);

    public IdIndex(IReadOnlyList<string> ids)
    {
        for (var i = 0; i < ids.Count; i++)
        {
            exact[ids[i]] = i;
            var key = UnitIds.Key(ids[i]).ToString();
            byKey[key] = byKey.ContainsKey(key) ? Ambiguous : i;
        }
    }

    /// <summary>The position of the id, or −1.</summary>
    public int Find(string id) =>
        exact.TryGetValue(id, out var at) || byKey.TryGetValue(UnitIds.Key(id).ToString(), out at) ? at : -1;
}
