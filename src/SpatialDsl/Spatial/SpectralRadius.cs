using System.Numerics.Tensors;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>The largest eigenvalue of a non-negative sparse matrix.</summary>
internal static class SpectralRadius
{
    private const double Tolerance = 1e-13;
    private const int MostSteps = 100_000;

    public static double Of(WeightsMatrix weights)
    {
        var radius = weights.Twin is { } twin ? Lanczos(twin.Matrix.Entries) : Power(weights.Entries);

        // Without a cycle of links every coefficient is feasible; the usual range of ±1 is then kept.
        return radius > 0 && Math.Abs(radius - 1) > 1e-9 ? radius : 1;
    }

    private static double Lanczos(SparseMatrix w)
    {
        double[] previous = new double[w.Rows],
            current = new double[w.Rows],
            next = new double[w.Rows];
        Array.Fill(current, 1 / Math.Sqrt(w.Rows));
        List<double> diagonal = [],
            offDiagonal = [0];
        var radius = 0.0;
        for (var step = 1; step <= MostSteps; step++)
        {
            SparseAlgebra.Multiply(w, current, next);
            diagonal.Add(TensorPrimitives.Dot(next, current));
            TensorPrimitives.MultiplyAdd(current, -diagonal[^1], next, next);
            TensorPrimitives.MultiplyAdd(previous, -offDiagonal[^1], next, next);
            var norm = TensorPrimitives.Norm(next);
            var exhausted = norm <= Tolerance * diagonal[0];
            if (exhausted || step % 25 == 0)
            {
                var estimate = LargestOfTridiagonal(diagonal, offDiagonal);
                if (exhausted || estimate - radius <= Tolerance * estimate)
                {
                    return estimate;
                }

                radius = estimate;
            }

            offDiagonal.Add(norm);
            TensorPrimitives.Divide(next, norm, next);
            (previous, current, next) = (current, next, previous);
        }

        return radius;
    }

    /// <summary>Bisects on whether xI − T is positive definite.</summary>
    private static double LargestOfTridiagonal(List<double> diagonal, List<double> offDiagonal)
    {
        var (low, high) = (diagonal.Max(), diagonal.Max() + (2 * offDiagonal.Max()));
        for (var halving = 0; halving < 60; halving++)
        {
            var (middle, pivot) = ((low + high) / 2, 1.0);
            for (var i = 0; i < diagonal.Count && pivot > 0; i++)
            {
                pivot = middle - diagonal[i] - (offDiagonal[i] * offDiagonal[i] / pivot);
            }

            (low, high) = pivot > 0 ? (low, middle) : (middle, high);
        }

        return high;
    }

    /// <summary>Iterates on W + cI, whose dominant eigenvalue is single in modulus even where W's is not.</summary>
    private static double Power(SparseMatrix w)
    {
        if (!HasCycle(w))
        {
            return 0;
        }

        double[] x = new double[w.Rows],
            product = new double[w.Rows];
        Array.Fill(x, 1.0 / w.Rows);
        var (radius, steady) = (0.0, 0);
        for (var step = 0; step < MostSteps && steady < 10; step++)
        {
            SparseAlgebra.Multiply(w, x, product);
            var estimate = TensorPrimitives.Sum(product);
            steady = Math.Abs(estimate - radius) <= Tolerance * estimate ? steady + 1 : 0;
            radius = estimate;
            TensorPrimitives.MultiplyAdd(x, radius / 2, product, x);
            TensorPrimitives.Divide(x, 1.5 * radius, x);
        }

        return radius;
    }

    /// <summary>Peels off units that nothing links to; any that remain lie on or after a cycle.</summary>
    private static bool HasCycle(SparseMatrix w)
    {
        var incoming = new int[w.Rows];
        foreach (var j in w.ColumnIndex)
        {
            incoming[j]++;
        }

        var free = new Stack<int>(Enumerable.Range(0, w.Rows).Where(i => incoming[i] == 0));
        while (free.TryPop(out var i))
        {
            foreach (var j in w.ColumnsOf(i))
            {
                if (--incoming[j] == 0)
                {
                    free.Push(j);
                }
            }
        }

        return incoming.Any(count => count > 0);
    }
}
