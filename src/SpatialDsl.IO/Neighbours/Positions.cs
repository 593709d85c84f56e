using System.Globalization;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Gives ids to units that a file only numbers, from 0 or from 1.</summary>
internal static class Positions
{
    /// <summary>The id for each number as written. <paramref name="count"/> is the file's number of units, if it tells.</summary>
    public static Dictionary<string, string> Find(
        IReadOnlyCollection<string> written,
        long? count,
        IReadOnlyList<string> ids,
        string name
    )
    {
        if (count is not null && count != ids.Count)
        {
            throw Say.BadInput(
                $"{name} has {Say.Count(count.Value, "unit")}, but the order given for them has {Say.Count(ids.Count, "id")}. Give one id for each unit."
            );
        }

        var numbers = written.ToDictionary(
            text => text,
            text =>
                int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number <= ids.Count
                    ? number
                    : throw Say.BadInput(
                        $"{name} has the id '{text}', which is not a position among {Say.Count(ids.Count, "unit")}. If the file has ids of its own, give no order of ids."
                    )
        );
        var fromZero = numbers.ContainsValue(0);
        return fromZero != numbers.ContainsValue(ids.Count)
            ? numbers.ToDictionary(pair => pair.Key, pair => ids[fromZero ? pair.Value : pair.Value - 1])
            : throw Say.BadInput(
                $"{name} has {(fromZero ? "both 0 and" : "neither 0 nor")} {ids.Count}, so it is unclear whether it counts its {Say.Count(ids.Count, "unit")} from 0 or from 1. Check the list of ids, or write the ids into the file."
            );
    }
}
