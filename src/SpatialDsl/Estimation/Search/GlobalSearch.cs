namespace SpatialDsl.Estimation;

/// <summary>Descends from each restart, until a round of restarts finds nothing better.</summary>
internal sealed class GlobalSearch(LikelihoodObjective objective)
{
    private const double ScoutTolerance = 1e-4;

    // A settled block that is this far below the best log-likelihood is not followed further. Rougher points get more.
    private const double Margin = 3;
    private const double Apart = 0.1;
    private const int MostRounds = 3;
    private const int MostRivals = 4;

    private readonly SearchSpace space = objective.Space;
    private readonly int[] all = [.. Enumerable.Range(0, objective.Lower.Length)];
    private readonly List<Point> visited = [];

    /// <summary>Where the other descents ended, as far as that is not much below the best.</summary>
    public IEnumerable<Point> Rivals(Point best) =>
        visited
            .Where(point => point.Value < best.Value + SecondPeak.Close && Distance(point, best) > Apart)
            .OrderBy(point => point.Value)
            .DistinctBy(point => Math.Round(20 * (point.Value - best.Value)))
            .Take(MostRivals);

    public Point Run(Point best, List<Restart> restarts)
    {
        var search = new LocalSearch(objective, all);
        restarts.RemoveAll(restart => restart.Choices is [] or [[], ..]);
        visited.Add(best);
        for (
            int tried = 0, sinceGain = 0;
            sinceGain < restarts.Count && tried < MostRounds * restarts.Count;
            tried++, sinceGain++
        )
        {
            if (Scout(restarts[tried % restarts.Count], best, search) is { } found && found.Value < best.Value - ScoutTolerance)
            {
                sinceGain = found.Value < best.Value - 0.01 ? 0 : sinceGain;
                best = found;
            }
        }

        return best;
    }

    private Point? Jump(Restart restart, (int Coordinate, double X)[] changes, Point best)
    {
        var x = best.X.ToArray();
        foreach (var k in restart.Block.Where(k => restart.Always && space.Transforms[k] is RatioTransform))
        {
            // At a variance of zero a term's filter and serial coefficients have no slope to follow.
            x[k] = Math.Max(x[k], space.Encode(k, 0.05));
        }

        foreach (var (coordinate, value) in changes)
        {
            x[coordinate] = value;
        }

        return x.AsSpan().SequenceEqual(best.X) ? null : objective.At(x);
    }

    private Point? Scout(Restart restart, Point best, LocalSearch search)
    {
        var at = restart.Choices.Select(changes => Jump(restart, changes, best)).OfType<Point>().MinBy(point => point.Value);
        if (at is null || (!restart.Always && !(at.Value < best.Value + (3 * Margin))))
        {
            return null;
        }

        bool Hopeless(Point point, double promised) =>
            point.Value - (10 * promised) > best.Value + (2 * Margin) || IsKnown(point);
        if (restart.Block.Length < all.Length)
        {
            at = new LocalSearch(objective, restart.Block).Descend(at, 10 * ScoutTolerance, Hopeless);
            if (!(at.Value < best.Value + Margin) || IsKnown(at))
            {
                return null;
            }
        }

        at = search.Descend(at, ScoutTolerance / 10, Hopeless);
        visited.Add(at);
        return at;
    }

    /// <summary>Whether the point is about to slide into a maximum that was found before.</summary>
    private bool IsKnown(Point point) => visited.Exists(known => point.Value >= known.Value && Distance(point, known) < Apart);

    private static double Distance(Point a, Point b)
    {
        var distance = 0.0;
        for (var k = 0; k < a.X.Length; k++)
        {
            distance = Math.Max(distance, Math.Abs(a.X[k] - b.X[k]));
        }

        return distance;
    }
}
