using System.Globalization;
using SpatialDsl.Data;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Geography;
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
        var (builder, values) = (new WeightsBuilder(ids, name), options.Values ?? UsualValues(warnings));
        var power = InverseDistances.Checked(options.Power);
        foreach (var entry in entries)
        {
            var link = rename is null ? entry : entry with { From = rename[entry.From], To = rename[entry.To] };
            builder.Add(link.From, link.To, WeightOf(link, values, power), link.Line);
        }

        return builder.Build(options.Style);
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

    private LinkValues UsualValues(WarningList warnings)
    {
        if (!MayHoldDistances || entries.TrueForAll(entry => entry.Value == 1 || entry.From == entry.To))
        {
            return LinkValues.Weights;
        }

        warnings.Add(
            $"The third column of {name} may hold distances or weights, so it was ignored, and every link has weight 1. Add ,values=weights or ,values=distances to use it, or ,values=ignore to confirm this."
        );
        return LinkValues.Ignore;
    }

    /// <summary>A negative number and a link of a unit to itself pass as they are, for the builder to judge.</summary>
    private double WeightOf(ListedLink link, LinkValues values, double power) =>
        values == LinkValues.Weights || link.From == link.To || !(link.Value >= 0) ? link.Value
        : values == LinkValues.Ignore ? 1
        : InverseDistances.Weight(link.Value, power)
            ?? throw InverseDistances.Unusable(
                link.Line > 0 ? Say.Text($"{name}, line {link.Line}") : $"In {name}",
                link.From,
                link.To,
                link.Value
            );

    private readonly record struct ListedLink(string From, string To, double Value, int Line);
}
