using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>A number that the JIT sees as a constant.</summary>
internal interface ICount
{
    static abstract int Value { get; }
}

internal readonly struct One : ICount
{
    public static int Value => 1;
}

internal readonly struct Two : ICount
{
    public static int Value => 2;
}

internal readonly struct Three : ICount
{
    public static int Value => 3;
}

/// <summary>
/// Adjacent entries of one matrix row, held in one to three registers. The last register starts at offset
/// <c>last</c> and may overlap the one before it, so a ragged width needs no masks and reads nothing past its end.
/// </summary>
internal unsafe struct Strip<TLanes, TCount>
    where TLanes : struct, ILanes<TLanes>
    where TCount : struct, ICount
{
    private TLanes first;
    private TLanes second;
    private TLanes final;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load(double* source, nint last)
    {
        if (TCount.Value > 1)
        {
            first = TLanes.Load(source);
        }

        if (TCount.Value > 2)
        {
            second = TLanes.Load(source + TLanes.Count);
        }

        final = TLanes.Load(source + last);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly void Store(double* target, nint last)
    {
        if (TCount.Value > 1)
        {
            first.Store(target);
        }

        if (TCount.Value > 2)
        {
            second.Store(target + TLanes.Count);
        }

        final.Store(target + last);
    }

    /// <summary>this += factor × other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double factor, in Strip<TLanes, TCount> other)
    {
        var lanes = TLanes.Broadcast(factor);
        if (TCount.Value > 1)
        {
            first = TLanes.MultiplyAdd(lanes, other.first, first);
        }

        if (TCount.Value > 2)
        {
            second = TLanes.MultiplyAdd(lanes, other.second, second);
        }

        final = TLanes.MultiplyAdd(lanes, other.final, final);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Scale(double factor)
    {
        var lanes = TLanes.Broadcast(factor);
        if (TCount.Value > 1)
        {
            first = TLanes.Multiply(lanes, first);
        }

        if (TCount.Value > 2)
        {
            second = TLanes.Multiply(lanes, second);
        }

        final = TLanes.Multiply(lanes, final);
    }
}
