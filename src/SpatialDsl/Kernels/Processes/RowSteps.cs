using System.Runtime.CompilerServices;
using static SpatialDsl.Numerics.Dense.ShortRows;

namespace SpatialDsl.Kernels;

/// <summary>A small and mostly empty matrix G, as the few operations on rows that replace a by Ga in place.</summary>
internal sealed unsafe class RowSteps(int size)
{
    private Step[] steps = new Step[2 * size];
    private int length;

    /// <summary>Takes G, or its transpose, from its entries row after row.</summary>
    public RowSteps Set(ReadOnlySpan<double> matrix, bool transposed)
    {
        var (down, across) = transposed ? (1, size) : (size, 1);

        // A row that reads one which is changed before it is worked out first, in a spare row, and put in place last.
        Span<bool> changes = stackalloc bool[size], waits = stackalloc bool[size];
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                var entry = matrix[(i * down) + (j * across)];
                changes[i] |= entry != (i == j ? 1 : 0);
                waits[i] |= j < i && entry != 0 && changes[j] && !waits[j];
            }
        }

        length = 0;
        for (var pass = 0; pass < 2; pass++)
        {
            for (var i = 0; i < size; i++)
            {
                if (changes[i] && waits[i] == (pass == 0))
                {
                    AddRow(matrix[(i * down)..], across, i, waits[i] ? ~i : i);
                }
            }
        }

        for (var i = 0; i < size; i++)
        {
            if (waits[i])
            {
                Append(new(i, ~i, 1, Adds: false));
            }
        }

        return this;
    }

    /// <summary>The rows hold so many numbers each, and there are as many spare rows as G has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(double* a, nint count, double* spare)
    {
        foreach (ref readonly var step in steps.AsSpan(0, length))
        {
            var to = step.To >= 0 ? a + (step.To * count) : spare + (~step.To * count);
            var from = step.From >= 0 ? a + (step.From * count) : spare + (~step.From * count);
            if (step.Adds)
            {
                Add(to, step.Weight, from, count);
            }
            else
            {
                Scale(to, step.Weight, from, count);
            }
        }
    }

    /// <summary>The same for rows of one number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Apply(double* a, double* spare)
    {
        foreach (ref readonly var step in steps.AsSpan(0, length))
        {
            var to = step.To >= 0 ? a + step.To : spare + ~step.To;
            *to = double.MultiplyAddEstimate(step.Weight, step.From >= 0 ? a[step.From] : spare[~step.From], step.Adds ? *to : 0);
        }
    }

    /// <summary>The row's own entry comes first, before anything overwrites it.</summary>
    private void AddRow(ReadOnlySpan<double> row, int stride, int own, int target)
    {
        var hasBegun = target == own && row[own * stride] == 1;
        for (var k = hasBegun ? 1 : 0; k < size; k++)
        {
            var j = (own + k) % size;
            if (row[j * stride] != 0 || (!hasBegun && k == size - 1))
            {
                Append(new(target, j, row[j * stride], hasBegun));
                hasBegun = true;
            }
        }
    }

    private void Append(Step step)
    {
        if (length == steps.Length)
        {
            Array.Resize(ref steps, 2 * length);
        }

        steps[length++] = step;
    }

    /// <summary>A negative row is the complement of a spare one's number.</summary>
    private readonly record struct Step(int To, int From, double Weight, bool Adds);
}
