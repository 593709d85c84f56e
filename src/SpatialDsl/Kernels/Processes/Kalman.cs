using System.ComponentModel;
using System.Runtime.CompilerServices;
using static SpatialDsl.Numerics.Dense.ShortRows;

namespace SpatialDsl.Kernels;

/// <summary>
/// K = LL' for a process over T periods, by a Kalman filter that is run again only when the scalars change. Any number of
/// series share its gains, so all that it does is linear in T.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed unsafe class Kalman
{
    // So many series keep their states in the first-level cache.
    private const int SeriesAtOnce = 256;

    private readonly StateSpace system;
    private readonly KalmanGains gains;
    private readonly ScalarChanges changes;
    private readonly int periods;
    private readonly Block gram = new(0, 0);
    private (Series? Series, int Version) gramOf;

    /// <summary>Sets the filter up.</summary>
    public Kalman(Process process, int periods)
    {
        (Process, system, changes, this.periods) = (process, new(process), new(process.Scalars), periods);
        gains = new(system, periods);
    }

    /// <summary>log det K. With a fixed effect, that of the orthonormal contrasts.</summary>
    public double LogDet => Current().LogDet;

    internal Process Process { get; }

    /// <summary>Σ_i z_i'K⁻¹z_i. It is kept until K or the series change.</summary>
    public Block Gram(Series z)
    {
        Current();
        if (gramOf != (z, z.Version))
        {
            using var scope = Workspace.Open();
            gram.Assign(z.Cross(Whiten(z.Values)));
            gramOf = (z, z.Version);
        }

        return Workspace.Copy(gram);
    }

    /// <summary>K⁻¹ times each row's series.</summary>
    public Block Solve(Block u) => OverTime.ByUnit(SolveSeries(OverTime.ByPeriod(u, periods)), u.Rows);

    /// <summary>The best linear forecast of each row's series, with the horizons one after another.</summary>
    public Block Forecast(Block u, int[] horizons)
    {
        var path = Run(OverTime.ByPeriod(u, periods), horizons.Max());
        return OverTime.ByUnit(path.RowsAt(Array.ConvertAll(horizons, horizon => periods - 1 + horizon)), u.Rows);
    }

    /// <summary>That forecast's error variances, as one row.</summary>
    public Block ErrorVariance(int[] horizons)
    {
        var variances = Current().ErrorVariances(horizons.Max());
        return Block.Of(1, horizons.Length, (_, h) => variances[horizons[h] - 1]);
    }

    /// <summary>L⁻¹x, the standardised one-step errors, for x with one row for each period.</summary>
    internal Block Whiten(Block x) => Run(x, 0);

    /// <summary>The same, and below it the forecasts of so many periods.</summary>
    internal Block WhitenAndForecast(Block x, int ahead) => Run(x, ahead);

    /// <summary>The errors of one series' forecasts from each of its last periods, with a row for each origin and a column for each horizon.</summary>
    /// <remarks>The last origin is the last period but one. An error beyond the sample is NaN.</remarks>
    internal Block PastErrors(Block series, int origins, int ahead)
    {
        // Each origin is a series of its own. From there on its errors are recorded, and teach it nothing.
        var (m, first) = (system.Size, periods - 1 - origins);
        Current();
        Block errors = Block.Of(origins, ahead, (_, _) => double.NaN), states = Workspace.Zeros(m + system.Moving, origins);
        fixed (double* a = states.Values, e = Workspace.Rent(1, origins).Values)
        {
            for (var t = 0; t < periods; t++)
            {
                var (loaded, loadings) = system.Loadings(t);
                new Span<double>(e, origins).Fill(series[t, 0]);
                for (var j = 0; j < loaded.Length; j++)
                {
                    Add(e, -loadings[j], a + (loaded[j] * origins), origins);
                }

                for (var origin = 0; first + origin < t; origin++)
                {
                    if (t - first - origin is var horizon && horizon <= ahead)
                    {
                        errors[origin, horizon - 1] = e[origin];
                    }

                    e[origin] = 0;
                }

                for (var j = 0; j < m; j++)
                {
                    Add(a + (j * origins), gains.Gains[(t * m) + j], e, origins);
                }

                system.Advance(a, origins, a + (m * origins));
            }
        }

        return errors;
    }

    /// <summary>K⁻¹x, for the same.</summary>
    internal Block SolveSeries(Block x) => WhitenTransposed(Whiten(x));

    /// <summary>The rows and columns of K⁻¹ at some periods.</summary>
    internal Block InverseAt(int[] at) => SolveSeries(Block.Indicators(periods, at)).RowsAt(at);

    /// <summary>h'K⁻¹h for the response h to a shock of 1, with a row for each of the process's parts and a column for each period.</summary>
    internal Block ShockPrecisions() => Current().ShockPrecisions(Process.Parts.Length);

    private KalmanGains Current()
    {
        if (changes.HasChanged())
        {
            gains.Refresh();
            gramOf = default;
        }

        return gains;
    }

    /// <summary>L⁻¹x, and below it the forecasts of so many periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block Run(Block x, int ahead)
    {
        var (weights, m) = (Current().Weights, system.Size);
        Block result = Workspace.Rent(periods + ahead, x.Columns), states = Workspace.Rent(m + system.Moving, SeriesAtOnce);
        fixed (double* input = x.Values, output = result.Values, a = states.Values, k = gains.Gains)
        {
            for (nint first = 0, stride = x.Columns; first < stride; first += SeriesAtOnce)
            {
                var count = Math.Min(SeriesAtOnce, stride - first);
                states.Values[..(m * (int)count)].Clear();
                for (var t = 0; t < periods + ahead; t++)
                {
                    var (loaded, loadings) = system.Loadings(t);
                    var e = output + (t * stride) + first;
                    if (t < periods)
                    {
                        Combine(e, input + (t * stride) + first, -1, a, count);
                    }
                    else
                    {
                        Scale(e, 1, a, count);
                    }

                    for (var j = 1; j < loaded.Length; j++)
                    {
                        Add(e, t < periods ? -loadings[j] : loadings[j], a + (loaded[j] * count), count);
                    }

                    if (t < periods)
                    {
                        for (var j = 0; j < m; j++)
                        {
                            Add(a + (j * count), k[(t * m) + j], e, count);
                        }

                        Scale(e, weights[t], e, count);
                    }

                    system.Advance(a, count, a + (m * count));
                }
            }
        }

        return result;
    }

    /// <summary>x ← L⁻ᵀx: each step of the filter transposed, from the last period back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block WhitenTransposed(Block x)
    {
        var (weights, m) = (Current().Weights, system.Size);
        var states = Workspace.Rent(m + system.Moving, SeriesAtOnce);
        fixed (double* values = x.Values, a = states.Values, k = gains.Gains)
        {
            for (nint first = 0, stride = x.Columns; first < stride; first += SeriesAtOnce)
            {
                var count = Math.Min(SeriesAtOnce, stride - first);
                states.Values[..(m * (int)count)].Clear();
                for (var t = periods - 1; t >= 0; t--)
                {
                    system.Retreat(a, count, a + (m * count));
                    var e = values + (t * stride) + first;
                    Scale(e, weights[t], e, count);
                    for (var j = 0; j < m; j++)
                    {
                        Add(e, k[(t * m) + j], a + (j * count), count);
                    }

                    var (loaded, loadings) = system.Loadings(t);
                    for (var j = 0; j < loaded.Length; j++)
                    {
                        Add(a + (loaded[j] * count), -loadings[j], e, count);
                    }
                }
            }
        }

        return x;
    }
}
