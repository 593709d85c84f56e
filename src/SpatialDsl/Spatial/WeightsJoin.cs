using SpatialDsl.Data;

namespace SpatialDsl.Spatial;

/// <summary>Joins weights to a panel by id. Both keep their ids in one order, so matching sets are already aligned.</summary>
internal static class WeightsJoin
{
    /// <summary>Throws unless the ids match one to one, and returns what the user should know about the join.</summary>
    public static IEnumerable<string> Check(Weights weights, Panel panel)
    {
        var notes = new List<string>(weights.Warnings);
        if (!weights.OrderedIds.AsSpan().SequenceEqual(panel.Ids))
        {
            notes.Add(MatchWithoutLeadingZeros(weights, panel));
        }

        if (weights.Given.Count == 0)
        {
            throw Say.BadInput(
                $"There are no links in {weights.Source}, so a spatial term has nothing to act on. Check the weights."
            );
        }

        if (weights.Islands is { Count: > 0 } islands)
        {
            notes.Add($"{Say.Count(islands.Count, "unit")} without neighbours in {weights.Source}: {Say.List(islands, 20)}.");
        }

        return notes;
    }

    private static string MatchWithoutLeadingZeros(Weights weights, Panel panel)
    {
        var (mapIds, dataIds) = (weights.OrderedIds, panel.Ids);
        var (map, data) = (new IdIndex(mapIds), new IdIndex(dataIds));
        if (
            mapIds.Length == dataIds.Length
            && Enumerable.Range(0, mapIds.Length).All(i => map.Find(dataIds[i]) == i && data.Find(mapIds[i]) == i)
        )
        {
            var (inMap, inData) = mapIds.Zip(dataIds).First(pair => pair.First != pair.Second);
            return $"Ids were matched without their leading zeros: '{inMap}' in {weights.Source} is '{inData}' in {panel.Origin.Source}.";
        }

        static List<string> Unmatched(string[] ids, IdIndex own, string[] otherIds, IdIndex other) =>
            [.. ids.Where((id, i) => other.Find(id) is var at && (at < 0 || own.Find(otherIds[at]) != i))];
        var onlyData = Unmatched(dataIds, data, mapIds, map);
        var onlyMap = Unmatched(mapIds, map, dataIds, data);
        var faults = new List<string>();
        if (onlyData.Count > 0)
        {
            faults.Add(
                $"{Say.Count(onlyData.Count, "id")} in {panel.Origin.Source} but not in {weights.Source}: {Say.List(onlyData)}."
            );
        }

        if (onlyMap.Count > 0)
        {
            faults.Add(
                $"{Say.Count(onlyMap.Count, "id")} in {weights.Source} but not in {panel.Origin.Source}: {Say.List(onlyMap)}."
            );
        }

        faults.Add(
            onlyData.Count == 0
                ? "Add rows for them, with an empty response if it is unknown, or cut the weights down (--subset-weights, Weights.Subset)."
                : $"Column '{panel.UnitColumn}' must hold the same ids as the weights."
        );
        throw new InputException(string.Join(" ", faults));
    }
}
