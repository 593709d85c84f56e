using System.Globalization;
using SpatialDsl.Data;
using SpatialDsl.IO.Files;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Units and links as a file has them. The options apply here, so that they mean the same for every format.</summary>
internal sealed class LinkList(string name)
{
    private readonly List<string> units = [];
    private readonly HashSet<string> mentioned = [];
    private readonly List<ListedLink> entries = [];

    /// <summary>Whether the units are only numbered by their place in the file.</summary>
    public bool LacksIds { get; set; }

    /// <summary>Whether the links' numbers may well be distances.</summary>
    public bool MayHoldDistances { get; set; }

    /// <summary>Whether the format gives each unit a weight of its own.</summary>
    public bool IsKernel { get; init; }

    /// <summary>What the file says that its ids were taken from, if anything.</summary>
    public string? Key { get; init; }

    /// <summary>The number of units that the header of a list of pairs promises.</summary>
    public long? Promised { get; init; }

    public static string Number(int position) => position.ToString(CultureInfo.InvariantCulture);

    /// <summary>For a format that lists its units. If none is added, the units are all that are mentioned.</summary>
    public void AddUnit(string id) => units.Add(Mention(id));

    public string Mention(string id) => mentioned.Add(id) || !mentioned.TryGetValue(id, out var known) ? id : known;

    public void Add(string from, string to, double value, int line)
    {
        if (entries.Count % (1 << 20) == 0)
        {
            LinkLimits.Require(entries.Count, name, "Use weights with fewer neighbours.");
        }

        entries.Add(new(Mention(from), Mention(to), value, line));
    }

    public Weights Build(WeightsOptions options, WarningList warnings)
    {
        var named = units.Count > 0 ? units : [.. mentioned];
        if (LacksIds && options.Ids is null)
        {
            RequireNumbering(options.WithoutIds, named.Count, warnings);
        }

        if (units.Count == 0)
        {
            WarnOfLookalikes(warnings);
        }

        var rename = options.Ids is { } order
            ? Positions.Find(mentioned, units.Count > 0 ? units.Count : Promised, order, name)
            : null;
        var ids = WithIslands(options.Ids ?? named, options.Islands, warnings);
        RequirePromised(named.Count, ids.Count);
        for (var i = 0; rename is not null && i < entries.Count; i++)
        {
            entries[i] = entries[i] with { From = rename[entries[i].From], To = rename[entries[i].To] };
        }

        var mayNumberRows = !LacksIds && options.Ids is null && options.WithoutIds != WithoutIds.Number && LooksNumbered(ids);
        var numbers = new LinkNumbers(name, entries, options, warnings)
        {
            MayHoldDistances = MayHoldDistances,
            IsKernel = IsKernel,
        };
        var weights = numbers.Build(ids);
        weights.MayNumberRows = mayNumberRows && weights.Ids.Count == ids.Count;
        return weights;
    }

    /// <summary>Whether the file names no source of its ids, and they count up through it.</summary>
    private bool LooksNumbered(IReadOnlyList<string> ids)
    {
        bool Ascends(Func<ListedLink, string> end) =>
            entries.Zip(entries.Skip(1)).All(pair => UnitIds.Order.Compare(end(pair.First), end(pair.Second)) <= 0);
        return Key?.ToLowerInvariant() is null or "" or "unknown" or "na" or "null" or "none" or "index" or "unnamed: 0"
            && (
                units.Count > 0
                    ? RowNumbers.Are(units)
                    : RowNumbers.Are(ids.Order(UnitIds.Order)) && (Ascends(link => link.From) || Ascends(link => link.To))
            );
    }

    private void RequireNumbering(WithoutIds choice, int count, WarningList warnings)
    {
        if (choice == WithoutIds.Refuse)
        {
            throw Say.BadInput(
                $"{name} has no ids, so the order of its {Say.Count(count, "unit")} must be given (WeightsOptions.Ids). Add ,ids=data for the order of the data's rows, ,ids=sorted for the order of its ids, ,ids=FILE for a list, or ,ids=numbers if the ids are 1 to {count}."
            );
        }

        if (choice == WithoutIds.NumberAndWarn)
        {
            warnings.Add(Say.Text($"{name} has no ids, so its units are called 1 to {count}. To name them, add ,ids=FILE."));
        }
    }

    /// <summary>Without a list of units, a misspelt id becomes a unit of its own.</summary>
    private void WarnOfLookalikes(WarningList warnings)
    {
        if (mentioned.GroupBy(SplitUnits.Outline).FirstOrDefault(ids => ids.Skip(1).Any()) is { } alike)
        {
            warnings.Add(SplitUnits.Warning(alike, name));
        }
    }

    private IReadOnlyList<string> WithIslands(IReadOnlyList<string> ids, IReadOnlyList<string>? candidates, WarningList warnings)
    {
        if (candidates is null)
        {
            return ids;
        }

        var index = new IdIndex(ids);
        var added = candidates.Distinct().Where(id => index.Find(id) < 0).ToList();
        if (added.Count > 0)
        {
            warnings.Add(
                $"Added {Say.Count(added.Count, "unit")} that {name} does not name, without neighbours: {Say.List(added)}."
            );
        }

        return [.. ids, .. added];
    }

    private void RequirePromised(int named, int withIslands)
    {
        if (named > Promised || withIslands < Promised)
        {
            var mend =
                named > Promised
                    ? "Correct the header, or the ids."
                    : "If it is cut short, save it again. If the others have no neighbours, add ,islands=data or ,islands=FILE (WeightsOptions.Islands).";
            throw Say.BadInput($"{name} names {Say.Count(named, "unit")}, but its header promises {Promised:N0}. {mend}");
        }
    }
}
