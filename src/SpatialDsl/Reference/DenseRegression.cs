using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Reference;

/// <summary>Least squares of My on MX, for a projector M. The columns of MX may be dependent.</summary>
internal sealed class DenseRegression
{
    public DenseRegression(Matrix<double> projector, Matrix<double> x, Vector<double> y)
    {
        var svd = (projector * x).Svd();
        var rank = svd.S.Count(value => value > 1e-10 * x.FrobeniusNorm());
        ResidualMaker = projector.Clone();
        Coefficients = Vector<double>.Build.Dense(x.ColumnCount);
        for (var j = 0; j < rank; j++)
        {
            var direction = svd.U.Column(j);
            ResidualMaker -= direction.OuterProduct(direction);
            Coefficients += direction * y / svd.S[j] * svd.VT.Row(j);
        }

        Residuals = ResidualMaker * y;
        Unseen = [.. svd.VT.EnumerateRows().Skip(rank).Select(combination => x * combination)];
    }

    /// <summary>R = M − MX(X'MX)⁺X'M.</summary>
    public Matrix<double> ResidualMaker { get; }

    /// <summary>The shortest of the solutions.</summary>
    public Vector<double> Coefficients { get; }

    public Vector<double> Residuals { get; }

    /// <summary>The combinations of X's columns that M removes.</summary>
    public Vector<double>[] Unseen { get; }

    public double Squares => Residuals * Residuals;

    /// <summary>The sum of squares over its degrees of freedom, which are tr R.</summary>
    public double Variance => Squares / ResidualMaker.Trace();

    /// <summary>Of all cells, with nothing removed.</summary>
    public static DenseRegression Pooled(DenseProblem problem) =>
        Of(problem, Matrix<double>.Build.DenseIdentity(problem.Y.Length));

    public static DenseRegression Of(DenseProblem problem, Matrix<double> projector) =>
        new(projector, Matrix<double>.Build.DenseOfArray(problem.X), Vector<double>.Build.Dense(problem.Y));
}
