using SpatialDsl.Data;
using SpatialDsl.Language;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>Joins weights to a panel by id. Both keep their ids in one order, so sets that are spelled alike are already aligned.</summary>
internal static class WeightsJoin
{
    /// <summary>
    /// The weights with the panel's spelling of each id, where the two differ in case, accents or Unicode form and so may sort
    /// differently. Weights whose ids do not match the panel's are left for <see cref="Check"/> to refuse.
    /// </summary>
    public static Weights Align(Weights weights, Panel panel)
    {
        var (mapIds, dataIds) = (weights.OrderedIds, panel.Ids);
        if (
            mapIds.AsSpan().SequenceEqual(dataIds)
            || Match(mapIds, dataIds) is not { } unitOfRow
            || unitOfRow.Index().All(each => each.Item == each.Index)
        )
        {
            return weights;
        }

        // One instance for each list of ids, so that fits go on sharing what they work out about it.
        return weights.Matrix.Cached(
            (new EquatableArray<string>(dataIds), panel.Origin.Source),
            () =>
            {
                var given = weights.Given;
                var entries = Enumerable
                    .Range(0, given.Rows)
                    .SelectMany(i =>
                        Enumerable
                            .Range(given.RowStart[i], given.ColumnsOf(i).Length)
                            .Select(p => (unitOfRow[i], unitOfRow[given.ColumnIndex[p]], given.Values[p]))
                    );
                return new Weights(
                    dataIds,
                    SparseMatrix.FromEntries(given.Rows, given.Rows, [.. entries]),
                    weights.Style,
                    weights.Source
                )
                {
                    Warnings = [.. weights.Warnings, Matched(weights, panel, unitOfRow)],
                };
            }
        );
    }

    public static WeightsSet Align(WeightsSet set, Panel panel) =>
        set.Bound.Aggregate(
            set,
            (sofar, pair) =>
                Align(pair.Value, panel) is var aligned && aligned != pair.Value ? sofar.With(pair.Key, aligned) : sofar
        );

    /// <summary>Throws unless the ids match one to one, and returns what the user should know about the join.</summary>
    public static IEnumerable<string> Check(Weights weights, Panel panel)
    {
        var notes = new List<string>(weights.Warnings);
        if (!weights.OrderedIds.AsSpan().SequenceEqual(panel.Ids))
        {
            var unitOfRow = Match(weights.OrderedIds, panel.Ids) ?? throw Mismatch(weights, panel);
            var note = Matched(weights, panel, unitOfRow);
            notes.Add(
                unitOfRow.Index().All(each => each.Item == each.Index)
                    ? note
                    : throw Say.BadInput(
                        $"The ids in {weights.Source} and in {panel.Origin.Source} are spelled and sorted differently. Spell them alike."
                    )
            );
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

    /// <summary>The position in the data of each of the weights' ids, or null unless they meet one to one.</summary>
    private static int[]? Match(string[] mapIds, string[] dataIds)
    {
        var (map, unitOfRow) = (
            new IdIndex(mapIds),
            mapIds.Length == dataIds.Length ? Array.ConvertAll(mapIds, new IdIndex(dataIds).Find) : null
        );
        return unitOfRow?.Index().All(each => each.Item >= 0 && map.Find(dataIds[each.Item]) == each.Index) == true
            ? unitOfRow
            : null;
    }

    private static string Matched(Weights weights, Panel panel, int[] unitOfRow)
    {
        var pairs = weights
            .OrderedIds.Zip(unitOfRow, (id, unit) => (InMap: id, InData: panel.Ids[unit]))
            .Where(pair => pair.InMap != pair.InData)
            .ToList();
        var (inMap, inData) = pairs.FirstOrDefault(
            pair => !UnitIds.Key(pair.InMap).SequenceEqual(UnitIds.Key(pair.InData)),
            pairs[0]
        );
        var how = UnitIds.Key(inMap).SequenceEqual(UnitIds.Key(inData))
            ? "without their leading zeros"
            : "whatever their case, accents, Unicode form and final stars";
        return $"Ids were matched {how}: '{inMap}' in {weights.Source} is '{inData}' in {panel.Origin.Source}.";
    }

    private static InputException Mismatch(Weights weights, Panel panel)
    {
        var (mapIds, dataIds) = (weights.OrderedIds, panel.Ids);
        var (map, data) = (new IdIndex(mapIds), new IdIndex(dataIds));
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
            : onlyMap.Count == 0
                ? $"Add them to the weights, or leave them out, as with --where \"{panel.UnitColumn}!={onlyData[0]}\"."
            : $"Column '{panel.UnitColumn}' must hold the same ids as the weights."
        );
        return new(string.Join(" ", faults));
    }
}
