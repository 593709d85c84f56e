using SpatialDsl.IO.Files;
using SpatialDsl.IO.Geography;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Settles what the numbers beside a file's links are, and turns them into weights.</summary>
internal sealed class LinkNumbers(string name, List<ListedLink> links, WeightsOptions options, WarningList warnings)
{
    // Units at one place, and islands that no road reaches, leave a few holes in a table of distances.
    private const double FullShare = 0.9;

    /// <summary>Whether the format, or the name of a column, suggests distances.</summary>
    public bool MayHoldDistances { get; init; }

    /// <summary>Whether the format gives each unit a weight of its own.</summary>
    public bool IsKernel { get; init; }

    public Weights Build(IReadOnlyList<string> ids)
    {
        var (builder, power) = (new WeightsBuilder(ids, name), InverseDistances.Checked(options.Power));
        var wasKernel = DropDiagonal();
        var values = options.Values ?? (wasKernel ? LinkValues.Weights : UsualValues(ids.Count));
        if (values == LinkValues.Distances && IsTriangle(ids.Count))
        {
            warnings.Add($"{name} gives each pair's distance once, so it was taken to hold both ways.");
            links.AddRange(links.ConvertAll(link => link with { From = link.To, To = link.From }));
        }

        if (options.Nearest is null && options.Band is null)
        {
            links.ForEach(link => builder.Add(link.From, link.To, WeightOf(link, values, power), link.Line));
            return builder.Build(options.Style);
        }

        if (values != LinkValues.Distances || (options.Nearest is not null && options.Band is not null))
        {
            throw Say.BadInput($"To choose neighbours in {name}, set Values to Distances, and either Nearest or Band.");
        }

        links.ForEach(link => builder.Add(link.From, link.To, link.Value == 0 ? DistanceTable.Zero : link.Value, link.Line));
        var distances = builder.Build(WeightsStyle.AsGiven);
        distances = options.Among is { } kept ? distances.Subset(kept) : distances;
        WarnOfHoles(distances);
        return new DistanceTable(distances, warnings).Link(options);
    }

    private static long Pairs(int units) => units * (units - 1L);

    /// <summary>Returns whether it was that of a kernel, whose numbers cannot be distances.</summary>
    private bool DropDiagonal()
    {
        var own = links.FindAll(link => link.IsOnDiagonal && link.Value != 0);
        if (own.Count > 0 && !options.DropDiagonal)
        {
            warnings.Add(
                IsKernel
                    ? $"{name} gives {Say.Count(own.Count, "unit")} a weight of their own, which was dropped, as no unit is its own neighbour in these models. Add ,diagonal=drop to confirm it."
                    : throw Say.BadInput(
                        $"{own[0].Where(name)}: unit '{own[0].From}' is its own neighbour, and the diagonal of a weights matrix is zero. Remove that link, or add ,diagonal=drop to drop all such (WeightsOptions.DropDiagonal)."
                    )
            );
        }

        links.RemoveAll(link => link.IsOnDiagonal);
        return own.Count > 0 && (IsKernel || IsKernelShaped(own));
    }

    /// <summary>A kernel is highest at a unit's own place. A distance within a zone is among its lowest.</summary>
    private bool IsKernelShaped(List<ListedLink> own) =>
        own.Min(link => link.Value) is var lowest && links.TrueForAll(link => link.Value <= lowest);

    private LinkValues UsualValues(int units)
    {
        if (MayHoldDistances && !links.TrueForAll(link => link.Value == 1))
        {
            warnings.Add(
                $"The third column of {name} may hold distances or weights, so it was ignored, and every link has weight 1. Add ,values=weights or ,values=distances to use it, or ,values=ignore to confirm this."
            );
            return LinkValues.Ignore;
        }

        if ((IsFull(links.Count, units) || IsTriangle(units)) && LookLikeDistances())
        {
            warnings.Add(
                $"{name} has a number for {(links.Count == Pairs(units) ? "every" : "nearly every")} pair of units, as a table of distances has. The numbers were taken as weights, so the largest count most. If they are distances, add ,values=distances and perhaps ,knn=K or ,band=D. If they are weights, add ,values=weights to confirm it."
            );
        }

        return LinkValues.Weights;
    }

    private static bool IsFull(long count, int units) => units >= 3 && count >= FullShare * Pairs(units);

    /// <summary>Whether nearly every pair has a link, and none has both.</summary>
    private bool IsTriangle(int units) =>
        IsFull(2L * links.Count, units)
        && 2L * links.Count <= Pairs(units)
        && links.Select(link => (link.From, link.To)).ToHashSet() is var pairs
        && !links.Exists(link => pairs.Contains((link.To, link.From)));

    /// <summary>Not numbers that are all one, nor rows that were scaled to sum to 1.</summary>
    private bool LookLikeDistances()
    {
        const double Rounding = 0.02;
        return links.Where(link => link.Value > 0).DistinctBy(link => link.Value).Skip(1).Any()
            && links
                .AggregateBy(link => link.From, 0.0, (sum, link) => sum + link.Value)
                .Any(row => row.Value > 0 && Math.Abs(row.Value - 1) > Rounding);
    }

    /// <summary>In a sparse file, a pair without a distance is a far one. In a full one it may be two units at one place.</summary>
    private void WarnOfHoles(Weights distances)
    {
        var (ids, matrix) = (distances.OrderedIds, distances.Given);
        if (IsFull(matrix.Count, ids.Length) && matrix.Count < Pairs(ids.Length))
        {
            var from = Enumerable.Range(0, ids.Length).First(i => matrix.ColumnsOf(i).Length < ids.Length - 1);
            var to = Enumerable.Range(0, ids.Length).First(j => j != from && !matrix.ColumnsOf(from).Contains(j));
            warnings.Add(
                $"{name} has no distance, or 0, for {Say.Count(Pairs(ids.Length) - matrix.Count, "link")}, such as that from '{ids[from]}' to '{ids[to]}'. Those units are not neighbours. If they are at one place, give a small distance."
            );
        }
    }

    /// <summary>A negative number passes as it is, for the builder to refuse.</summary>
    private double WeightOf(ListedLink link, LinkValues values, double power) =>
        values == LinkValues.Weights || !(link.Value >= 0) ? link.Value
        : values == LinkValues.Ignore ? 1
        : InverseDistances.Weight(link.Value, power)
            ?? throw InverseDistances.Unusable(link.Where(name), link.From, link.To, link.Value);
}
