namespace SpatialDsl.Experiments.Running;

/// <summary>The count, mean and sum of squared deviations of one score over some replications.</summary>
internal readonly record struct Tally(double Count, double Centre, double Squares)
{
    public double Mean => Count > 0 ? Centre : double.NaN;

    public double StdDev => Count > 1 ? Math.Sqrt(Squares / (Count - 1)) : double.NaN;

    public double StdError => StdDev / Math.Sqrt(Count);

    /// <summary>For a score of 0 or 1, how often it was 1.</summary>
    public int Occurrences => (int)Math.Round(Count * Centre);

    /// <summary>Chan, Golub and LeVeque's update. Its rounding depends on the order, so callers keep to one.</summary>
    public static Tally operator +(Tally a, Tally b)
    {
        var (count, gap) = (a.Count + b.Count, b.Centre - a.Centre);
        return b.Count == 0 ? a
            : a.Count == 0 ? b
            : new(count, a.Centre + (gap * b.Count / count), a.Squares + b.Squares + (gap * gap * a.Count * b.Count / count));
    }

    /// <summary>NaN is no score.</summary>
    public static Tally Of(double score) => double.IsNaN(score) ? default : new(1, score, 0);
}
