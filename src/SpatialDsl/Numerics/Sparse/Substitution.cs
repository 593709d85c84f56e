using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// Substitution through one supernode, four columns of L at a time, on right-hand sides one strip wide. The rows of x
/// are whole registers, and x is in elimination order.
/// </summary>
internal static unsafe class Substitution<TLanes, TCount>
    where TLanes : struct, ILanes<TLanes>
    where TCount : struct, ICount
{
    public static nint Stride
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TLanes.Count * TCount.Value;
    }

    public static nint Last
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TLanes.Count * (TCount.Value - 1);
    }

    /// <summary>The supernode's step of x ← L⁻¹x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Forward(double* panel, nint width, nint height, int* rows, double* x)
    {
        // x0 to x3 hold the solved rows negated, so that every update is a multiply-add.
        Strip<TLanes, TCount> x0 = default,
            x1 = default,
            x2 = default,
            x3 = default,
            other = default;
        nint j = 0;
        for (; j + 4 <= width; j += 4)
        {
            double* l0 = panel + j * height,
                l1 = l0 + height,
                l2 = l1 + height,
                l3 = l2 + height;
            var own = x + rows[j] * Stride;
            x0.Load(own, Last);
            DivideAndNegate(ref x0, l0[j], own);
            x1.Load(own += Stride, Last);
            x1.Add(l0[j + 1], x0);
            DivideAndNegate(ref x1, l1[j + 1], own);
            x2.Load(own += Stride, Last);
            x2.Add(l0[j + 2], x0);
            x2.Add(l1[j + 2], x1);
            DivideAndNegate(ref x2, l2[j + 2], own);
            x3.Load(own += Stride, Last);
            x3.Add(l0[j + 3], x0);
            x3.Add(l1[j + 3], x1);
            x3.Add(l2[j + 3], x2);
            DivideAndNegate(ref x3, l3[j + 3], own);
            for (var i = j + 4; i < height; i++)
            {
                var target = x + rows[i] * Stride;
                other.Load(target, Last);
                other.Add(l0[i], x0);
                other.Add(l1[i], x1);
                other.Add(l2[i], x2);
                other.Add(l3[i], x3);
                other.Store(target, Last);
            }
        }

        for (; j < width; j++)
        {
            double* l = panel + j * height,
                own = x + rows[j] * Stride;
            x0.Load(own, Last);
            DivideAndNegate(ref x0, l[j], own);
            for (var i = j + 1; i < height; i++)
            {
                var target = x + rows[i] * Stride;
                other.Load(target, Last);
                other.Add(l[i], x0);
                other.Store(target, Last);
            }
        }
    }

    /// <summary>The supernode's step of x ← L⁻ᵀx.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Backward(double* panel, nint width, nint height, int* rows, double* x)
    {
        // Each sum runs up from the bottom, so that the rows solved last are needed last.
        var other = default(Strip<TLanes, TCount>);
        for (var end = width; end > 0;)
        {
            var j = (end - 1) & ~3;
            var count = end - j;
            var l0 = panel + j * height;
            var l1 = count > 1 ? l0 + height : l0;
            var l2 = count > 2 ? l1 + height : l0;
            var l3 = count > 3 ? l2 + height : l0;
            Strip<TLanes, TCount> sum0 = default,
                sum1 = default,
                sum2 = default,
                sum3 = default;
            for (var i = height - 1; i >= end; i--)
            {
                other.Load(x + rows[i] * Stride, Last);
                sum0.Add(l0[i], other);
                sum1.Add(l1[i], other);
                sum2.Add(l2[i], other);
                sum3.Add(l3[i], other);
            }

            var own = x + rows[j] * Stride;
            if (count > 3)
            {
                SubtractAndDivide(ref other, sum3, l3[j + 3], own + 3 * Stride);
                sum2.Add(l2[j + 3], other);
                sum1.Add(l1[j + 3], other);
                sum0.Add(l0[j + 3], other);
            }

            if (count > 2)
            {
                SubtractAndDivide(ref other, sum2, l2[j + 2], own + 2 * Stride);
                sum1.Add(l1[j + 2], other);
                sum0.Add(l0[j + 2], other);
            }

            if (count > 1)
            {
                SubtractAndDivide(ref other, sum1, l1[j + 1], own + Stride);
                sum0.Add(l0[j + 1], other);
            }

            SubtractAndDivide(ref other, sum0, l0[j], own);
            end = j;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void DivideAndNegate(ref Strip<TLanes, TCount> row, double diagonal, double* solution)
    {
        row.Scale(1 / diagonal);
        row.Store(solution, Last);
        row.Scale(-1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractAndDivide(
        ref Strip<TLanes, TCount> row,
        in Strip<TLanes, TCount> sum,
        double diagonal,
        double* solution
    )
    {
        row.Load(solution, Last);
        row.Add(-1, sum);
        row.Scale(1 / diagonal);
        row.Store(solution, Last);
    }
}
