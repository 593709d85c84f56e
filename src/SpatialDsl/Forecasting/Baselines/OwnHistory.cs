namespace SpatialDsl.Forecasting;

/// <summary>
/// One unit's series as a random walk, or as one walk for each season, perhaps with a drift. A change over k steps has mean kb and
/// variance kσ², which gives the textbook's estimates and intervals, and carries them over gaps.
/// </summary>
internal sealed class OwnHistory
{
    private readonly double[] y;
    private readonly SeasonWalks walks;

    /// <summary>The series is NaN in its gaps. A drift goes with a season of 1.</summary>
    public OwnHistory(double[] y, SeasonWalks walks, bool hasDrift)
    {
        (this.y, this.walks) = (y, walks);
        var changes = (
            from t in Enumerable.Range(0, y.Length)
            where !double.IsNaN(y[t])
            let before = Before(walks.Previous(t))
            where before is not null
            select (Size: y[t] - y[before.Value], Steps: walks.Steps(before.Value, t))
        ).ToList();
        if (hasDrift && changes.Count > 0)
        {
            double span = changes.Sum(change => change.Steps);
            (Drift, DriftVariance) = (changes.Sum(change => change.Size) / span, 1 / span);
        }

        Squares = changes.Sum(change => Math.Pow(change.Size - (Drift * change.Steps), 2) / change.Steps);
        Degrees = Math.Max(0, changes.Count - (hasDrift ? 1 : 0));
    }

    public double Drift { get; }

    /// <summary>Of the drift's estimate, relative to σ².</summary>
    public double DriftVariance { get; }

    /// <summary>σ² is these over <see cref="Degrees"/>.</summary>
    public double Squares { get; }

    public int Degrees { get; }

    /// <summary>The last observed period of the same season, up to a period.</summary>
    public int? Before(int t) => Nearest(t, walks.Previous);

    /// <summary>The first from a period on.</summary>
    public int? After(int t) => Nearest(t, from => walks.Next(from, y.Length));

    /// <summary>The relative covariance of the errors in two periods without a response.</summary>
    public double Covariance(int s, int t)
    {
        var (early, late, before, after) = (Math.Min(s, t), Math.Max(s, t), Before(s), After(s));
        if ((before, after) != (Before(t), After(t)))
        {
            return 0;
        }

        if (before is { } a && after is { } b)
        {
            return (double)walks.Steps(a, early) * walks.Steps(late, b) / walks.Steps(a, b);
        }

        double first = Math.Abs(walks.Steps((before ?? after)!.Value, s)),
            second = Math.Abs(walks.Steps((before ?? after)!.Value, t));
        return Math.Min(first, second) + (first * second * DriftVariance);
    }

    /// <summary>The mean and the relative variance in a period without a response. Null if its season is never observed.</summary>
    public (double Mean, double Variance)? Predict(int t)
    {
        var (before, after) = (Before(t), After(t));
        if (before is { } a && after is { } b)
        {
            // Between two observations a walk is a bridge, whatever its drift.
            var share = (double)walks.Steps(a, t) / walks.Steps(a, b);
            return (y[a] + (share * (y[b] - y[a])), share * walks.Steps(t, b));
        }

        if ((before ?? after) is not { } nearest)
        {
            return null;
        }

        double steps = walks.Steps(nearest, t);
        return (y[nearest] + (steps * Drift), Math.Abs(steps) + (steps * steps * DriftVariance));
    }

    private int? Nearest(int from, Func<int, int> step)
    {
        for (var t = from; t >= 0; t = step(t))
        {
            if (t < y.Length && !double.IsNaN(y[t]))
            {
                return t;
            }
        }

        return null;
    }
}
