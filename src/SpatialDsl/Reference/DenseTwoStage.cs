using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// Textbook two-stage least squares with explicit dummies: b = (R̂'R̂)⁻¹R̂'y. The instruments are X with one column replaced by some
/// others, the dummies, and under a lag W and W² times all of those.
/// </summary>
internal sealed class DenseTwoStage
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    public DenseTwoStage(DenseProblem problem, int endogenous, double[][] outside)
    {
        var (x, y) = (Build.DenseOfArray(problem.X), Vector<double>.Build.Dense(problem.Y));
        var dummies = Enumerable
            .Range(0, problem.Model.Has(TermKind.FixedUnit) ? problem.Units : 0)
            .Select(unit => Vector<double>.Build.Dense(y.Count, cell => cell % problem.Units == unit ? 1 : 0))
            .ToList();
        var h = Build.DenseOfColumnVectors(
            [.. x.RemoveColumn(endogenous).EnumerateColumns(), .. outside.Select(Vector<double>.Build.Dense), .. dummies]
        );
        if (problem.Model.LagWeights is { } name)
        {
            var w = Build.DenseIdentity(problem.Periods).KroneckerProduct(Build.DenseOfArray(problem.Weights[name]));
            (x, h) = (x.Append((w * y).ToColumnMatrix()), h.Append(w * h).Append(w * w * h));
        }

        var r = Build.DenseOfColumnVectors([.. x.EnumerateColumns(), .. dummies]);
        var projected = r - (new DenseRegression(Build.DenseIdentity(y.Count), h, y).ResidualMaker * r);
        var inverse = projected.TransposeThisAndMultiply(projected).Inverse();
        var b = inverse * projected.TransposeThisAndMultiply(y);
        var variance = Math.Pow((y - (r * b)).L2Norm(), 2) / (y.Count - r.ColumnCount);
        (Values, StdErrors) = (
            [.. b.Take(x.ColumnCount), variance],
            [.. (variance * inverse.Diagonal()).PointwiseSqrt().Take(x.ColumnCount)]
        );
    }

    /// <summary>The coefficients, any γ, and σ²_e.</summary>
    public double[] Values { get; }

    /// <summary>Of all but σ²_e.</summary>
    public double[] StdErrors { get; }
}
