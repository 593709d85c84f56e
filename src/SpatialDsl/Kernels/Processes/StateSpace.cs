using System.Runtime.CompilerServices;

namespace SpatialDsl.Kernels;

/// <summary>
/// The blocks of a process joined into x_t = Z_t a_t + noise and a_{t+1} = G a_t + shocks. State 0 is the level, which gathers every
/// running sum. Then come the blocks that G acts on, and last those that stay. States are rows of so many series.
/// </summary>
internal sealed unsafe class StateSpace
{
    /// <summary>Where a shock goes that has no state.</summary>
    public const int Observation = -1;

    private readonly ProcessPart[] parts;
    private readonly Place[] places, changing;

    // For each part, its block's place, its variance as of the last start, and the state that takes its shocks.
    private readonly Place?[] placeOf;
    private readonly double[] variances;
    private readonly int[] shocked, intoStates, intoNoise;
    private readonly RowSteps forward, backward;
    private readonly double[] transition, scratch, loadings;
    private readonly int[] loaded;

    public StateSpace(Process process)
    {
        (parts, Size, Moving) = (process.Parts, 1, 1);
        (placeOf, variances, shocked) = (new Place?[parts.Length], new double[parts.Length], new int[parts.Length]);
        var (found, loadedCount, largest) = (new List<Place>(), 1, 0);
        foreach (var moves in (ReadOnlySpan<bool>)[true, false])
        {
            for (var j = 0; j < parts.Length; j++)
            {
                var (block, isSummed) = (parts[j].States, parts[j].IsSummed);
                if (block.Size == 0 || parts[j].IsLevel || moves != (isSummed || block.Moves))
                {
                    continue;
                }

                if ((placeOf[j] = found.Find(place => place.IsSummed == isSummed && place.States == block)) is null)
                {
                    found.Add(placeOf[j] = new(block, isSummed, Size, loadedCount));
                    (Size, loadedCount) = (Size + block.Size, loadedCount + block.LoadedCount);
                    (Moving, largest) = (moves ? Size : Moving, Math.Max(largest, block.Moves ? block.Size : 0));
                }
            }
        }

        List<int> ofStates = [], ofNoise = [];
        for (var j = 0; j < parts.Length; j++)
        {
            IsFixed |= parts[j].OwnVariance is null;
            shocked[j] = placeOf[j] is { } place ? place.First + place.States.Size - 1 : parts[j].IsSummed ? 0 : Observation;
            (!parts[j].States.HasShocks ? null : shocked[j] == Observation ? ofNoise : ofStates)?.Add(j);
        }

        (places, intoStates, intoNoise) = ([.. found], [.. ofStates], [.. ofNoise]);
        changing = Array.FindAll(places, place => place.States.HasChangingLoadings);
        (loaded, loadings) = (new int[loadedCount], new double[loadedCount]);
        (forward, backward, loadings[0]) = (new(Moving), new(Moving), 1);
        (transition, scratch) = (new double[Moving * Moving], new double[2 * largest * largest]);
    }

    public int Size { get; }

    /// <summary>How many of the first states G acts on. It needs as many spare rows.</summary>
    public int Moving { get; }

    public bool IsFixed { get; }

    /// <summary>The variance of the random level, which <see cref="Start"/> leaves out as it may dwarf all else.</summary>
    public double Level { get; private set; }

    /// <summary>The state that takes the shocks of the part at a position, or <see cref="Observation"/>.</summary>
    public int ShockedState(int part) => shocked[part];

    /// <summary>Reads the scalars, and fills in Var(a_1).</summary>
    public void Start(Span<double> variance)
    {
        variance.Clear();
        Array.Clear(transition);
        (Level, transition[0]) = (0, 1);
        for (var j = 0; j < parts.Length; j++)
        {
            variances[j] = parts[j].Variance();
            Level += parts[j].IsLevel ? variances[j] : 0;
            if (placeOf[j] is { } place)
            {
                Begin(place, variances[j], variance);
            }
        }

        foreach (var j in intoStates)
        {
            variance[shocked[j] * (Size + 1)] += variances[j] * parts[j].AddedShock(0);
        }

        forward.Set(transition, transposed: false);
        backward.Set(transition, transposed: true);
    }

    /// <summary>The variance of the white noise in period t, from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Noise(int t)
    {
        var sum = 0.0;
        foreach (var j in intoNoise)
        {
            sum += ShockVariance(j, t);
        }

        return sum;
    }

    /// <summary>The states that period t loads on, and their loadings. The first is the level's, which is 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int[] States, double[] Loadings) Loadings(int t)
    {
        foreach (var place in changing)
        {
            Load(place, t);
        }

        return (loaded, loadings);
    }

    /// <summary>a ← Ga.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(double* a, nint count, double* spare) => forward.Apply(a, count, spare);

    /// <summary>a ← G'a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retreat(double* a, nint count, double* spare) => backward.Apply(a, count, spare);

    /// <summary>P ← GPG' plus the variance of period t's shocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AdvanceVariance(double* p, int t, double* spare)
    {
        OnBothSides(forward, p, spare);
        foreach (var j in intoStates)
        {
            p[shocked[j] * (Size + 1)] += ShockVariance(j, t);
        }
    }

    /// <summary>N ← G'NG.</summary>
    public void RetreatPrecision(double* n, double* spare) => OnBothSides(backward, n, spare);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ShockVariance(int part, int t) => parts[part].Scales is { } scales ? variances[part] * scales[t] : variances[part];

    /// <summary>The product is symmetric, so the rows that move give its columns, apart from the corner where they meet.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void OnBothSides(RowSteps steps, double* p, double* spare)
    {
        var (size, moving) = (Size, Moving);
        if (moving == 1)
        {
            return;
        }

        steps.Apply(p, size, spare);
        for (var i = 0; i < moving; i++)
        {
            var row = p + (i * size);
            steps.Apply(row, 1, spare);
            for (var j = 0; j < size; j++)
            {
                p[(j * size) + i] = j < i || j >= moving ? row[j] : p[(j * size) + i];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(Place place, int t)
    {
        var states = loaded.AsSpan(place.FirstLoading, place.LoadedCount);
        place.States.Load(t, states, loadings.AsSpan(place.FirstLoading, place.LoadedCount));
        foreach (ref var state in states)
        {
            state += place.First;
        }
    }

    /// <summary>Puts one block's loadings, transition and starting variance in place.</summary>
    private void Begin(Place place, double multiple, Span<double> variance)
    {
        var (size, first) = (place.States.Size, place.First);
        Load(place, 0);
        for (var j = place.FirstLoading; place.IsSummed && j < place.FirstLoading + place.LoadedCount; j++)
        {
            transition[loaded[j]] = loadings[j];
        }

        if (!place.States.Moves)
        {
            for (var state = first; state < first + size; state++)
            {
                variance[state * (Size + 1)] += multiple;
                if (place.IsSummed)
                {
                    transition[state * (Moving + 1)] = 1;
                }
            }

            return;
        }

        Array.Clear(scratch);
        Span<double> own = scratch.AsSpan(0, size * size), start = scratch.AsSpan(size * size, size * size);
        place.States.Motion(own, start);
        for (var pair = 0; pair < own.Length; pair++)
        {
            var (i, j) = Math.DivRem(pair, size);
            transition[((first + i) * Moving) + first + j] = own[pair];
            variance[((first + i) * Size) + first + j] += multiple * start[pair];
        }
    }

    /// <summary>A block, with where its states and its loadings begin.</summary>
    private sealed record Place(StateBlock States, bool IsSummed, int First, int FirstLoading)
    {
        public int LoadedCount { get; } = States.LoadedCount;
    }
}
