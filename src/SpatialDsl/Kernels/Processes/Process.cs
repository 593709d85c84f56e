using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>A covariance in time, K: a sum of independent processes, which follows its scalars. The first period is t = 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Process
{
    internal Process(params ProcessPart[] parts) => Parts = parts;

    /// <summary>A fixed effect, which leaves only the contrasts.</summary>
    public static Process Fixed => new(new ProcessPart(new ConstantState(), null));

    internal ProcessPart[] Parts { get; }

    internal IEnumerable<Scalar> Scalars => Parts.SelectMany(part => part.Scalars);

    /// <summary>The sum.</summary>
    public static Process operator +(Process a, Process b) => new([.. a.Parts, .. b.Parts]);

    /// <summary>A multiple that follows the scalar.</summary>
    public static Process operator *(Scalar scalar, Process a) =>
        new(Array.ConvertAll(a.Parts, part => part with { Multipliers = [scalar, .. part.Multipliers] }));

    /// <summary>A random level: K[s, t] = 1.</summary>
    public static Process Effect(Scalar variance) => new(new ProcessPart(new ConstantState(), variance));

    /// <summary>A random linear trend: K[s, t] = st.</summary>
    public static Process Slope(Scalar variance) => new(new ProcessPart(new ConstantState(), variance) { IsSummed = true });

    /// <summary>Random effects that repeat: K[s, t] = 1 where s and t are in the same season.</summary>
    public static Process Season(Scalar variance, int length) => new(new ProcessPart(new SeasonStates(length), variance));

    /// <summary>A smooth season, from p and k: K[s, t] is the mean over j ≤ k of cos(2πj(s − t)/p).</summary>
    public static Process Cycle(Scalar variance, double[] numbers) =>
        new(new ProcessPart(new CycleStates(numbers[0], (int)numbers[1]), variance));

    /// <summary>White noise: K = I.</summary>
    public static Process Noise(Scalar variance) => Arima(variance);

    /// <summary>A random walk: K[s, t] = min(s, t).</summary>
    public static Process Walk(Scalar variance) => Arima(variance, integrated: true);

    /// <summary>A stationary ARMA, or its running sum.</summary>
    public static Process Arima(Scalar variance, Scalar[]? ar = null, bool integrated = false, Scalar[]? ma = null) =>
        new(
            new ProcessPart(ar is null && ma is null ? new WhiteNoise() : new ArmaStates(ar ?? [], ma ?? []), variance)
            {
                IsSummed = integrated,
            }
        );

    /// <summary>The same with the variance of each period's shocks times its scale.</summary>
    public Process ScaledBy(ShockScales scales) => new(Array.ConvertAll(Parts, part => part with { Scales = scales }));

    /// <summary>Kx, for x over so many periods.</summary>
    public Block Times(Block x, int periods) => Paths(x, periods, 0);

    /// <summary>(K[T + h, past] − K[T, past]) x for each horizon h.</summary>
    public Block Change(Block x, int periods, int[] horizons) => OverTime.Mix(x, Changes(periods, horizons).WithPast);

    /// <summary>K[t, past] x for the sample's periods and some more.</summary>
    internal Block Paths(Block x, int periods, int ahead)
    {
        var series = OverTime.ByPeriod(x, periods);
        var padded = Workspace.Zeros(periods + ahead, series.Columns);
        series.Values.CopyTo(padded.Values);
        return OverTime.ByUnit(TimesSeries(padded), x.Rows);
    }

    /// <summary>Kx, for x with one row for each period.</summary>
    internal Block TimesSeries(Block x) =>
        Parts.Select(part => new PartResponse(part).Times(x)).Aggregate((sum, next) => sum + next);

    /// <summary>The change from T to each T + h: its covariances with the past, in one row for each horizon, and its variance.</summary>
    internal (Block WithPast, double[] Variances) Changes(int periods, int[] horizons) =>
        Changes(periods, Array.ConvertAll(horizons, int[] (horizon) => [horizon]));

    /// <summary>The same for sums of such changes.</summary>
    internal (Block WithPast, double[] Variances) Changes(int periods, int[][] sums)
    {
        var last = periods - 1;
        var changes = Workspace.Zeros(periods + sums.Max(horizons => horizons.Max()), sums.Length);
        foreach (var (k, horizons) in sums.Index())
        {
            changes[last, k] = -horizons.Length;
            Array.ForEach(horizons, horizon => changes[last + horizon, k] = 1);
        }

        var product = TimesSeries(changes);
        return (
            Block.Of(sums.Length, periods, (k, t) => product[t, k]),
            [.. sums.Select((horizons, k) => horizons.Sum(horizon => product[last + horizon, k] - product[last, k]))]
        );
    }
}
