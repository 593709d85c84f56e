namespace SpatialDsl.Data;

/// <summary>Settles which ids in a file's column are one unit: those that differ only in case, accents or Unicode form.</summary>
internal static class IdSpellings
{
    private const int MostShown = 4;

    /// <summary>Ids that share a period are different units, however alike. The others take their commonest spelling.</summary>
    public static Dictionary<string, string> Within(Column unit, string[] distinct, int[] periodOfRow)
    {
        var (spellings, alike) = (
            new Dictionary<string, string>(),
            distinct.GroupBy(IdFolding.Plain).Where(ids => ids.Skip(1).Any()).ToList()
        );
        var rows = Enumerable.Range(0, alike.Count == 0 ? 0 : unit.Count).ToLookup(unit.Written);
        bool TakeTurns(IEnumerable<string> ids) =>
            ids.SelectMany(id => rows[id].Select(row => periodOfRow[row]).Distinct())
                .CountBy(period => period)
                .All(period => period.Value == 1);
        foreach (var ids in alike.SelectMany(ids => TakeTurns(ids) ? [ids] : ids.GroupBy(IdFolding.Caseless).Where(TakeTurns)))
        {
            var ranked = ids.OrderByDescending(id => rows[id].Count()).ThenBy(id => id, UnitIds.Order).ToList();
            ranked[1..].ForEach(id => spellings[id] = ranked[0]);
        }

        return spellings;
    }

    /// <summary>The known spelling of each id that has another one. Leading zeros are left to the join.</summary>
    public static Dictionary<string, string> Like(IEnumerable<string> ids, string[] known)
    {
        var index = new IdIndex(known);
        return ids.Select(id => (Id: id, At: index.Find(id)))
            .Where(each => each.At >= 0 && !UnitIds.Key(each.Id).SequenceEqual(UnitIds.Key(known[each.At])))
            .ToDictionary(each => each.Id, each => known[each.At]);
    }

    public static IEnumerable<string> Warnings(IReadOnlyDictionary<string, string> spellings, string source) =>
        spellings.Count == 0
            ? []
            :
            [
                $"Ids in {source} that differ only in case, accents, Unicode form or a final star are taken as one: {Say.List(spellings.OrderBy(pair => pair.Key, UnitIds.Order).Select(pair => $"'{pair.Key}' is '{pair.Value}'"), MostShown)}. If they are different units, give them different ids.",
            ];
}
