using SpatialDsl.IO.Files;
using SpatialDsl.IO.Geography;
using SpatialDsl.Spatial;

namespace SpatialDsl.IO.Neighbours;

/// <summary>Chooses neighbours from a file's distances, by the rules that <see cref="DistanceLinks"/> applies to a map.</summary>
/// <param name="table">Its entries are the distances from each row's unit.</param>
/// <param name="warnings">Told of ties, and of units with too few distances.</param>
internal sealed class DistanceTable(Weights table, WarningList warnings)
{
    /// <summary>Stands for a distance of 0, which a sparse matrix would lose.</summary>
    public const double Zero = double.Epsilon;

    private readonly string[] ids = table.OrderedIds;
    private readonly List<string> tied = [];
    private readonly List<string> lacking = [];

    public Weights Link(WeightsOptions options)
    {
        var reach = options.Band is { } band ? DistanceLinks.CheckedBand(band) * (1 + DistanceLinks.Slack) : 0;
        var count = options.Nearest is { } nearest ? DistanceLinks.CheckedCount(nearest, ids.Length, table.Source) : 0;
        var builder = new WeightsBuilder(ids, table.Source);
        foreach (var row in table.Links.GroupBy(link => link.From))
        {
            foreach (var link in count > 0 ? Nearest([.. row], count) : row.Where(link => link.Weight <= reach))
            {
                builder.Add(link.From, link.To, WeightOf(link, options.Power));
            }
        }

        if (tied.Count > 0)
        {
            warnings.Add(DistanceLinks.Ties(tied, count, table.Source));
        }

        if (lacking.Count > 0)
        {
            warnings.Add(
                Say.Text(
                    $"{Say.Count(lacking.Count, "unit")} in {table.Source} had fewer than {count} distances, and so fewer neighbours: {Say.List(lacking)}."
                )
            );
        }

        return builder.Build(options.Style);
    }

    /// <summary>Those that are clearly nearer than the last place, and then the first of the rest. A row is in the order of the ids.</summary>
    private IEnumerable<Link> Nearest(List<Link> row, int count)
    {
        if (row.Count < count)
        {
            lacking.Add(row[0].From);
            return row;
        }

        var last = row.Select(link => link.Weight).Order().ElementAt(count - 1);
        var found = row.FindAll(link => link.Weight <= last * (1 + DistanceLinks.Slack));
        if (found.Count > count)
        {
            tied.Add(row[0].From);
        }

        return found.OrderBy(link => link.Weight >= last * (1 - DistanceLinks.Slack)).Take(count);
    }

    private double WeightOf(Link link, double power)
    {
        var distance = link.Weight == Zero ? 0 : link.Weight;
        return power == 0
            ? 1
            : InverseDistances.Weight(distance, power)
                ?? throw InverseDistances.Unusable($"In {table.Source}", link.From, link.To, distance);
    }
}
