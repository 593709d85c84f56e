using System.Globalization;
using SpatialDsl.Data;

namespace SpatialDsl.Spatial;

/// <summary>
/// R and Python write the numbers of the data's rows into weights files, unless they are told to write ids. Where the data's
/// ids are those same numbers in another order, the join succeeds and gives every unit another's neighbours.
/// </summary>
internal static class RowNumbers
{
    /// <summary>Whether the ids count up from 0 or from 1.</summary>
    public static bool Are(IEnumerable<string> ids)
    {
        int? next = null;
        foreach (var id in ids)
        {
            if (
                !int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
                || number != (next ??= Math.Min(number, 1))
            )
            {
                return false;
            }

            next++;
        }

        return next is not null;
    }

    /// <summary>A warning if the weights may number the rows of this table, whose ids would then mislead.</summary>
    public static IEnumerable<string> Warnings(Weights weights, Table data, string unit)
    {
        if (!weights.MayNumberRows)
        {
            return [];
        }

        var (own, ids) = (weights.OrderedIds, data.Texts(unit).OfType<string>().Distinct().ToList());
        var index = new IdIndex(own);
        return ids.Count == own.Length && ids.TrueForAll(id => index.Find(id) >= 0) && !Are(ids)
            ?
            [
                $"{weights.Source} names no column of ids, and its units are {own[0]} to {own[^1]} in order, as when R or Python writes row numbers. They were joined as ids, but {data.Source} has those ids in another order: {Say.List(ids, 3)}. If they are row numbers, the result is wrong: add ,ids=data (WeightsOptions.Ids). If they are ids, add ,ids=numbers to confirm it.",
            ]
            : [];
    }
}
