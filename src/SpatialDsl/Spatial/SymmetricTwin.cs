using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>
/// The symmetric matrix diag(s) W diag(s)⁻¹. Row-standardised contiguity has one, and then I − λW is factored
/// on W's own pattern, in place of the wider pattern of (I − λW)'(I − λW).
/// </summary>
internal sealed record SymmetricTwin(WeightsMatrix Matrix, double[] Scale)
{
    private const double Tolerance = 1e-12;

    public static SymmetricTwin? Find(WeightsMatrix weights)
    {
        var (w, wt) = (weights.Entries, weights.Transposed);
        if (!SparseAlgebra.SamePattern(w, wt))
        {
            return null;
        }

        // Symmetry needs s_j = s_i √(w_ij / w_ji) on every link: spread it through each component, checking each cycle.
        var scale = new double[w.Rows];
        var queue = new Queue<int>();
        for (var root = 0; root < w.Rows; root++)
        {
            if (scale[root] == 0)
            {
                scale[root] = 1;
                queue.Enqueue(root);
            }

            while (queue.TryDequeue(out var i))
            {
                for (var p = w.RowStart[i]; p < w.RowStart[i + 1]; p++)
                {
                    var (j, needed) = (w.ColumnIndex[p], scale[i] * Math.Sqrt(w.Values[p] / wt.Values[p]));
                    if (needed is not (> 1e-6 and < 1e6) || (scale[j] != 0 && Math.Abs(needed - scale[j]) > Tolerance * needed))
                    {
                        return null;
                    }

                    if (scale[j] == 0)
                    {
                        scale[j] = needed;
                        queue.Enqueue(j);
                    }
                }
            }
        }

        if (weights.IsSymmetric)
        {
            return new(weights, scale);
        }

        var values = new double[w.Count];
        for (var p = 0; p < values.Length; p++)
        {
            values[p] = Math.Sqrt(w.Values[p] * wt.Values[p]);
        }

        return new(new(w.WithValues(values)), scale);
    }
}
