using System.Numerics;
using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>Unchecked operations on rows, inlined because recursions in time call them for a few numbers each.</summary>
internal static unsafe class ShortRows
{
    /// <summary>y = x + a·z. The result may be either operand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine(double* y, double* x, double a, double* z, nint count)
    {
        nint i = 0;
        for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector.MultiplyAddEstimate(new(a), Vector.Load(z + i), Vector.Load(x + i)).Store(y + i);
        }

        for (; i < count; i++)
        {
            y[i] = double.MultiplyAddEstimate(a, z[i], x[i]);
        }
    }

    /// <summary>y += a·z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(double* y, double a, double* z, nint count) => Combine(y, y, a, z, count);

    /// <summary>y = a·z.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(double* y, double a, double* z, nint count)
    {
        nint i = 0;
        for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
        {
            (a * Vector.Load(z + i)).Store(y + i);
        }

        for (; i < count; i++)
        {
            y[i] = a * z[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(double* x, double* z, nint count)
    {
        var (sums, rest) = (Vector<double>.Zero, 0.0);
        nint i = 0;
        for (; i <= count - Vector<double>.Count; i += Vector<double>.Count)
        {
            sums = Vector.MultiplyAddEstimate(Vector.Load(x + i), Vector.Load(z + i), sums);
        }

        for (; i < count; i++)
        {
            rest += x[i] * z[i];
        }

        return Vector.Sum(sums) + rest;
    }
}
