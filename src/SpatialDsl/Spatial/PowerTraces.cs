using System.Numerics.Tensors;
using SpatialDsl.Numerics;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>
/// tr(M p_k(W/ρ)) for the first polynomials of a family: Chebyshev's if W's eigenvalues are real, and otherwise the powers. Columns of
/// the identity go through W for a patch of nearby units at a time, and only the rows that they have reached are touched.
/// </summary>
internal sealed class PowerTraces
{
    private const int Patch = 32;
    private const int PatchesInJob = 16;

    private readonly WeightsMatrix weights;
    private readonly SparseMatrix? times;
    private readonly double radius;
    private readonly bool isReal, doubles;

    private PowerTraces(WeightsMatrix w, WeightsMatrix? m)
    {
        (isReal, doubles, radius, times) = (w.Twin is not null, w.Twin is not null && m is null, w.Radius, m?.Entries);
        weights = doubles ? w.Twin!.Matrix : w;
    }

    /// <summary>For k from 0 up to, but without, the count, which is even. A null M is the identity.</summary>
    public static double[] Of(WeightsMatrix w, WeightsMatrix? m, int count)
    {
        var (work, traces) = (new PowerTraces(w, m), new double[count]);
        foreach (
            var part in SideBySide.Map([.. NearbyFirst(w.Entries).Chunk(Patch).Chunk(PatchesInJob)], job => work.Sum(job, count))
        )
        {
            TensorPrimitives.Add<double>(traces, part, traces);
        }

        // Those were ‖T_k‖² and ⟨T_k, T_k+1⟩, and T_j+k = 2T_jT_k − T_j−k.
        for (var k = 2; k < count && work.doubles; k++)
        {
            traces[k] = (2 * traces[k]) - traces[k % 2];
        }

        return traces;
    }

    /// <summary>All the units, in runs that each spread out from one of them.</summary>
    private static List<int> NearbyFirst(SparseMatrix w)
    {
        var (order, isTaken) = (new List<int>(), new bool[w.Rows]);
        for (var seed = 0; seed < w.Rows; seed++)
        {
            var (queue, end) = (new Queue<int>([seed]), ((order.Count / Patch) + 1) * Patch);
            while (order.Count < end && queue.TryDequeue(out var unit))
            {
                if (!isTaken[unit])
                {
                    isTaken[unit] = true;
                    order.Add(unit);
                    Array.ForEach(w.ColumnsOf(unit).ToArray(), queue.Enqueue);
                }
            }
        }

        return order;
    }

    private static Span<double> Row(double[] block, int row) => block.AsSpan(row * Patch, Patch);

    private double[] Sum(int[][] patches, int count)
    {
        var traces = new double[count];
        double[] now = new double[weights.Size * Patch], next = new double[now.Length];
        foreach (var patch in patches)
        {
            var (reached, isReached, spread) = (patch.ToList(), patch.ToHashSet(), 0);
            foreach (var (column, unit) in patch.Index())
            {
                Row(now, unit)[column] = 1;
            }

            for (var k = 0; k < (doubles ? count / 2 : count); k++)
            {
                for (var end = reached.Count; spread < end; spread++)
                {
                    reached.AddRange(weights.Transposed.ColumnsOf(reached[spread]).ToArray().Where(isReached.Add));
                }

                Advance(now, next, reached, isReal && k > 0);
                if (doubles)
                {
                    traces[2 * k] += Inner(now, now, reached);
                    traces[(2 * k) + 1] += Inner(now, next, reached);
                }
                else
                {
                    traces[k] += patch.Select((unit, column) => Diagonal(now, unit, column)).Sum();
                }

                (now, next) = (next, now);
            }

            Array.Clear(now);
            Array.Clear(next);
        }

        return traces;
    }

    private static double Inner(double[] a, double[] b, List<int> rows) =>
        rows.Sum(row => TensorPrimitives.Dot<double>(Row(a, row), Row(b, row)));

    /// <summary>Replaces the block before by the one after: Wx/ρ, or by Chebyshev's recurrence 2Wx/ρ less the one before.</summary>
    private void Advance(double[] now, double[] before, List<int> rows, bool recurs)
    {
        var (w, factor) = (weights.Entries, (recurs ? 2 : 1) / radius);
        foreach (var row in rows)
        {
            var target = Row(before, row);
            TensorPrimitives.Multiply(target, recurs ? -1 : 0, target);
            for (var p = w.RowStart[row]; p < w.RowStart[row + 1]; p++)
            {
                TensorPrimitives.MultiplyAdd(Row(now, w.ColumnIndex[p]), factor * w.Values[p], target, target);
            }
        }
    }

    private double Diagonal(double[] block, int unit, int column) =>
        times is null
            ? Row(block, unit)[column]
            : Enumerable
                .Range(times.RowStart[unit], times.ColumnsOf(unit).Length)
                .Sum(p => times.Values[p] * Row(block, times.ColumnIndex[p])[column]);
}
