using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Numerics;

/// <summary>
/// P^½x for a positive semidefinite P that is known only by its products, by Lanczos's method. It is exact after as many steps as P has
/// distinct eigenvalues, which is two for fixed or random effects.
/// </summary>
internal static class OperatorRoot
{
    private const int MostSteps = 600;
    private const double Tolerance = 1e-6;

    /// <summary>Null if it does not converge.</summary>
    public static double[]? Times(Func<double[], double[]> product, double[] x)
    {
        var size = TensorPrimitives.Norm<double>(x);
        if (size == 0)
        {
            return x;
        }

        List<double[]> basis = [Array.ConvertAll(x, value => value / size)];
        var (diagonal, beside, before, nextCheck) = (new List<double>(), new List<double>(), (Vector<double>?)null, 8);
        while (basis.Count <= MostSteps)
        {
            var next = product(basis[^1]);
            diagonal.Add(TensorPrimitives.Dot<double>(next, basis[^1]));
            foreach (var earlier in basis.Concat(basis))
            {
                TensorPrimitives.MultiplyAdd(earlier, -TensorPrimitives.Dot<double>(next, earlier), next, next);
            }

            var rest = TensorPrimitives.Norm<double>(next);
            var isExact = rest <= 1e-11 * diagonal.Concat(beside).Max();
            if (isExact || basis.Count == nextCheck)
            {
                var root = FirstColumnOfRoot(diagonal, beside);
                if (
                    isExact
                    || (
                        before is not null
                        && root.MapIndexed((k, value) => k < before.Count ? value - before[k] : value).L2Norm()
                            <= Tolerance * root.L2Norm()
                    )
                )
                {
                    var sum = new double[x.Length];
                    foreach (var (vector, multiple) in basis.Zip(root))
                    {
                        TensorPrimitives.MultiplyAdd(vector, size * multiple, sum, sum);
                    }

                    return sum;
                }

                (before, nextCheck) = (root, nextCheck + Math.Max(4, nextCheck / 4));
            }

            MemoryBudget.Require(8.0 * x.Length, "Robust standard errors for this model", "Use fewer periods or a simpler spec.");
            beside.Add(rest);
            basis.Add(Array.ConvertAll(next, value => value / rest));
        }

        return null;
    }

    private static Vector<double> FirstColumnOfRoot(List<double> diagonal, List<double> beside)
    {
        var split = Matrix<double>
            .Build.Dense(
                diagonal.Count,
                diagonal.Count,
                (i, j) =>
                    i == j ? diagonal[i]
                    : Math.Abs(i - j) == 1 ? beside[Math.Min(i, j)]
                    : 0
            )
            .Evd(Symmetricity.Symmetric);
        var values = split.D.Diagonal();
        var roots = values.Map(value => value > 1e-13 * values.Maximum() ? Math.Sqrt(value) : 0);
        return split.EigenVectors * roots.PointwiseMultiply(split.EigenVectors.Row(0));
    }
}
