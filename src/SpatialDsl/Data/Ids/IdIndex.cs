namespace SpatialDsl.Data;

/// <summary>
/// Finds an id in a list: as spelled, or else the only one that differs from it in leading zeros, or else in case and Unicode form,
/// or else in accents or a final star too.
/// </summary>
/// <param name="ids">The list.</param>
/// <param name="loosely">False to allow leading zeros only.</param>
internal sealed class IdIndex(IReadOnlyList<string> ids, bool loosely = true)
{
    private const int Ambiguous = -1;
    private static readonly Func<string, string>[] Keys =
    [
        id => id,
        id => UnitIds.Key(id).ToString(),
        IdFolding.Caseless,
        IdFolding.Plain,
    ];

    // Most ids are found as spelled, so the looser indexes are built only on a miss.
    private readonly Dictionary<string, int>?[] byKey = new Dictionary<string, int>?[loosely ? Keys.Length : 2];

    /// <summary>The position of the id, or −1.</summary>
    public int Find(string id)
    {
        for (var k = 0; k < byKey.Length; k++)
        {
            if ((byKey[k] ??= Index(k)).TryGetValue(Keys[k](id), out var at))
            {
                return at;
            }
        }

        return -1;
    }

    private Dictionary<string, int> Index(int k)
    {
        var index = new Dictionary<string, int>(ids.Count, StringComparer.Ordinal);
        for (var i = 0; i < ids.Count; i++)
        {
            var key = Keys[k](ids[i]);
            index[key] = k > 0 && index.ContainsKey(key) ? Ambiguous : i;
        }

        return index;
    }
}
