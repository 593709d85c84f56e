using System.Runtime.CompilerServices;
using SpatialDsl.Numerics;
using static SpatialDsl.Numerics.Dense.ShortRows;

namespace SpatialDsl.Kernels;

/// <summary>
/// A process as x_t = Z_t a_t + noise and a_{t+1} = G a_t + shocks. State 0 is the level, which gathers the slope and every
/// running sum. Then come the slope, each ARMA's last values, and each season's effects. States are rows of so many series.
/// </summary>
internal sealed unsafe class StateSpace
{
    private readonly ProcessPart[] parts;

    // The first state of each part.
    private readonly int[] starts;
    private readonly Arma[] armas;
    private readonly (int Start, int Length)[] seasons;
    private readonly bool hasSlope;
    private readonly int[] loaded;
    private readonly double[] loadings;
    private double walk;

    public StateSpace(Process process)
    {
        parts = process.Parts;
        (IsFixed, hasSlope) = (parts.Any(part => part.Kind == PartKind.Fixed), parts.Any(part => part.Kind == PartKind.Slope));
        Size = hasSlope ? 2 : 1;
        armas = [.. parts.Where(part => part.Memory > 0).Select(part => new Arma(part, Take(part.Memory)))];
        seasons = [.. parts.Select(part => part.SeasonLength).Where(m => m > 0).Distinct().Select(m => (Take(m), m))];
        starts = Array.ConvertAll(parts, part => Array.Find(seasons, season => season.Length == part.SeasonLength).Start);
        loaded =
        [
            .. Enumerable.Range(0, hasSlope ? 2 : 1),
            .. armas.SelectMany(arma => Enumerable.Range(arma.Start, arma.Psi.Length)),
            .. seasons.Select(season => season.Start),
        ];
        loadings = [.. loaded.Select(_ => 1.0)];
    }

    public int Size { get; private set; }

    public bool IsFixed { get; }

    /// <summary>The variance of the white noise.</summary>
    public double Noise { get; private set; }

    /// <summary>The variance of the random level, which <see cref="Start"/> leaves out as it may dwarf all else.</summary>
    public double Level { get; private set; }

    /// <summary>Reads the scalars, and fills in Var(a_1).</summary>
    public void Start(Span<double> variance)
    {
        variance.Clear();
        (Noise, Level, walk) = (0, 0, 0);
        for (var j = 0; j < parts.Length; j++)
        {
            var (part, size) = (parts[j], parts[j].Variance());
            var isPlain = part is { Kind: PartKind.Shock, Memory: 0 };
            Noise += isPlain && !part.IsIntegrated ? size : 0;
            walk += isPlain && part.IsIntegrated ? size : 0;
            Level += part.Kind == PartKind.Level ? size : 0;
            var (first, count) = part.Kind == PartKind.Slope ? (1, 1) : (starts[j], part.SeasonLength);
            for (var state = first; state < first + count; state++)
            {
                variance[state * (Size + 1)] += size;
            }
        }

        variance[0] = walk;
        var next = hasSlope ? 2 : 1;
        foreach (var arma in armas)
        {
            arma.Begin(variance, Size);
            arma.Psi.CopyTo(loadings, next);
            next += arma.Psi.Length;
        }
    }

    /// <summary>The states that period t loads on, from 0, and their loadings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int[] States, double[] Loadings) Loadings(int t)
    {
        for (var j = 0; j < seasons.Length; j++)
        {
            loaded[loaded.Length - seasons.Length + j] = seasons[j].Start + (t % seasons[j].Length);
        }

        return (loaded, loadings);
    }

    /// <summary>a ← Ga. The spare row is as long as a state's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double* a, nint count, double* spare)
    {
        if (hasSlope)
        {
            Add(a, 1, a + count, count);
        }

        foreach (var arma in armas)
        {
            var w = a + (arma.Start * count);
            for (var j = 0; arma.IsIntegrated && j < arma.Psi.Length; j++)
            {
                Add(a, arma.Psi[j], w + (j * count), count);
            }

            var last = arma.Phi.Length - 1;
            Scale(spare, arma.Phi[last], w + (last * count), count);
            for (var j = last - 1; j >= 0; j--)
            {
                Add(spare, arma.Phi[j], w + (j * count), count);
                Scale(w + ((j + 1) * count), 1, w + (j * count), count);
            }

            Scale(w, 1, spare, count);
        }
    }

    /// <summary>a ← G'a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retreat(double* a, nint count, double* spare)
    {
        if (hasSlope)
        {
            Add(a + count, 1, a, count);
        }

        foreach (var arma in armas)
        {
            var w = a + (arma.Start * count);
            var last = arma.Phi.Length - 1;
            Scale(spare, 1, w, count);
            for (var j = 0; j < last; j++)
            {
                Combine(w + (j * count), w + ((j + 1) * count), arma.Phi[j], spare, count);
            }

            Scale(w + (last * count), arma.Phi[last], spare, count);
            for (var j = 0; arma.IsIntegrated && j < arma.Psi.Length; j++)
            {
                Add(w + (j * count), arma.Psi[j], a, count);
            }
        }
    }

    /// <summary>P ← GPG' + Var(shocks).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceVariance(double* p, double* spare)
    {
        if (hasSlope || armas.Length > 0)
        {
            // GPG' is symmetric, so the rows that G moves give its columns, apart from the corner where they meet.
            var moved = seasons.Length == 0 ? Size : seasons[0].Start;
            Advance(p, Size, spare);
            for (var i = 0; i < moved; i++)
            {
                Advance(p + (i * Size), 1, spare);
                for (var j = 0; j < Size; j++)
                {
                    p[(j * Size) + i] = j < i || j >= moved ? p[(i * Size) + j] : p[(j * Size) + i];
                }
            }
        }

        p[0] += walk;
        foreach (var arma in armas)
        {
            p[arma.Start * (Size + 1)] += arma.Variance;
        }
    }

    private int Take(int states) => (Size += states) - states;

    private sealed class Arma(ProcessPart part, int start)
    {
        public int Start { get; } = start;

        public bool IsIntegrated { get; } = part.IsIntegrated;

        /// <summary>One for each state, with zeros beyond p.</summary>
        public double[] Phi { get; } = new double[part.Memory];

        /// <summary>1, ψ₁, ….</summary>
        public double[] Psi { get; } = new double[part.Ma.Length + 1];

        public double Variance { get; private set; }

        /// <summary>Reads the scalars, and fills in the states' stationary covariance.</summary>
        public void Begin(Span<double> variance, int size)
        {
            for (var j = 0; j < part.Ar.Length; j++)
            {
                Phi[j] = part.Ar[j];
            }

            for (var j = 0; j < Psi.Length; j++)
            {
                Psi[j] = j == 0 ? 1 : part.Ma[j - 1].Value;
            }

            Variance = part.Variance();
            Span<double> covariances = stackalloc double[Phi.Length];
            Autoregression.Autocovariances(Phi, covariances);
            for (var pair = 0; pair < Phi.Length * Phi.Length; pair++)
            {
                var (i, j) = Math.DivRem(pair, Phi.Length);
                variance[((Start + i) * size) + Start + j] = Variance * covariances[Math.Abs(i - j)];
            }
        }
    }
}
