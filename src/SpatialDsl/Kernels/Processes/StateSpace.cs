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

    // For each part, its block's place, and which of the loaded states takes its shocks.
    private readonly Place?[] placeOf;
    private readonly int[] shocked;

    // As of the last start: the variance of the white noise that has no scales, and all other shocks.
    private readonly Shock[] intoStates, intoNoise;
    private double plainNoise;
    private readonly RowSteps forward, backward;
    private readonly double[] transition, scratch, loadings;
    private readonly int[] loaded;

    public StateSpace(Process process)
    {
        (parts, Size, Moving) = (process.Parts, 1, 1);
        (placeOf, shocked) = (new Place?[parts.Length], new int[parts.Length]);
        var (found, loadedCount, largest) = (new List<Place>(), 1, 0);
        foreach (var moves in (ReadOnlySpan<bool>)[true, false])
        {
            for (var j = 0; j < parts.Length; j++)
            {
                var (block, isSummed) = (parts[j].States.Shared, parts[j].IsSummed);
                if (block.Size == 0 || parts[j].IsLevel || moves != (isSummed || block.Moves))
                {
                    continue;
                }

                if ((placeOf[j] = found.Find(place => place.IsSummed == isSummed && place.States.Shared == block)) is null)
                {
                    found.Add(placeOf[j] = new(parts[j].States, isSummed, Size, loadedCount));
                    (Size, loadedCount) = (Size + block.Size, loadedCount + block.LoadedCount);
                    (Moving, largest) = (moves ? Size : Moving, Math.Max(largest, block.Moves ? block.Size : 0));
                }
            }
        }

        List<Shock> ofStates = [], ofNoise = [];
        for (var j = 0; j < parts.Length; j++)
        {
            IsFixed |= parts[j].OwnVariance is null;
            shocked[j] = placeOf[j] is { } place ? place.FirstLoading : parts[j].IsSummed ? 0 : Observation;
            if (parts[j].States.HasShocks && (shocked[j] != Observation || parts[j].Scales is not null))
            {
                (shocked[j] == Observation ? ofNoise : ofStates).Add(new(j, shocked[j], parts[j].Scales));
            }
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

    /// <summary>What <see cref="Loadings"/> last gave.</summary>
    public (int[] States, double[] Loadings) Loaded => (loaded, loadings);

    /// <summary>The variance of the random level, which <see cref="Start"/> leaves out as it may dwarf all else.</summary>
    public double Level { get; private set; }

    /// <summary>The state that takes a part's shock in the period last loaded, or <see cref="Observation"/>.</summary>
    public int ShockedState(int part) => shocked[part] == Observation ? Observation : loaded[shocked[part]];

    /// <summary>Reads the scalars, and fills in Var(a_1).</summary>
    public void Start(Span<double> variance)
    {
        variance.Clear();
        Array.Clear(transition);
        (Level, plainNoise, transition[0]) = (0, 0, 1);
        for (var j = 0; j < parts.Length; j++)
        {
            var (part, size) = (parts[j], parts[j].Variance());
            Level += part.IsLevel ? size : 0;
            plainNoise += part is { States.Size: 0, IsSummed: false, Scales: null } ? size : 0;
            if (placeOf[j] is { } place)
            {
                Begin(place, size, variance);
            }
        }

        foreach (ref var shock in intoNoise.AsSpan())
        {
            shock.Variance = parts[shock.Part].Variance();
        }

        foreach (ref var shock in intoStates.AsSpan())
        {
            shock.Variance = parts[shock.Part].Variance();
            variance[loaded[shock.Loading] * (Size + 1)] += shock.Variance * parts[shock.Part].AddedShock(0);
        }

        forward.Set(transition, transposed: false);
        backward.Set(transition, transposed: true);
    }

    /// <summary>The variance of the white noise in period t, from 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Noise(int t)
    {
        var sum = plainNoise;
        foreach (ref var shock in intoNoise.AsSpan())
        {
            sum += shock.In(t);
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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Advance(double* a, nint count, double* spare) => forward.Apply(a, count, spare);

    /// <summary>a ← G'a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Retreat(double* a, nint count, double* spare) => backward.Apply(a, count, spare);

    /// <summary>P ← GPG' plus the variance of period t's shocks. It leaves that period loaded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AdvanceVariance(double* p, int t, double* spare)
    {
        OnBothSides(forward, p, spare);
        Loadings(t);
        foreach (ref var shock in intoStates.AsSpan())
        {
            p[loaded[shock.Loading] * (Size + 1)] += shock.In(t);
        }
    }

    /// <summary>N ← G'NG.</summary>
    public void RetreatPrecision(double* n, double* spare) => OnBothSides(backward, n, spare);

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
            steps.Apply(row, spare);
            for (var j = 0; j < i; j++)
            {
                p[(j * size) + i] = row[j];
            }

            for (var j = moving; j < size; j++)
            {
                p[(j * size) + i] = row[j];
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

    /// <summary>A part's shocks, and which of the loaded states they go to.</summary>
    private record struct Shock(int Part, int Loading, ShockScales? Scales)
    {
        public double Variance { get; set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double In(int t) => Scales is null ? Variance : Variance * Scales[t];
    }

    /// <summary>A block, with where its states and its loadings begin.</summary>
    private sealed record Place(StateBlock States, bool IsSummed, int First, int FirstLoading)
    {
        public int LoadedCount { get; } = States.LoadedCount;
    }
}
