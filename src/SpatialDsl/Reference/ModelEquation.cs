using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// The moments of A y_t = X_t β + m + F ν_t, read straight off the equation. Here A = I − γW,
/// m = Σ_j F_j Z_j μ_j, and ν_t = ρ ν_{t−1} + e_t is stationary.
/// </summary>
internal sealed class ModelEquation
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly DenseProblem problem;
    private readonly Matrix<double> multiplier;
    private readonly Matrix<double> effectCovariance;
    private readonly Matrix<double> innovationCovariance;

    public ModelEquation(DenseProblem problem)
    {
        this.problem = problem;
        LagOperator = Identity - Scaled("gamma", problem.Model.LagWeights);
        multiplier = LagOperator.Inverse();
        innovationCovariance = CovarianceOf(Filter(problem.Model.RemainderFilter), "sigma2_e");
        effectCovariance = problem.Model.RandomEffects.Aggregate(Build.Dense(problem.Units, problem.Units), (sum, effect) =>
            sum + CovarianceOf(Filter(effect.Filter) * Indicator(effect.Group), effect.VarianceName)
        );
    }

    /// <summary>A, which is the identity without a lag.</summary>
    public Matrix<double> LagOperator { get; }

    private Matrix<double> Identity => Build.DenseIdentity(problem.Units);

    /// <summary>Var(u) over all cells.</summary>
    public Matrix<double> DisturbanceCovariance() => OverAllCells(effectCovariance, innovationCovariance);

    /// <summary>Var(y) = (I ⊗ A⁻¹) Var(u) (I ⊗ A⁻¹)' over all cells.</summary>
    public Matrix<double> ResponseCovariance() =>
        OverAllCells(
            multiplier * effectCovariance * multiplier.Transpose(),
            multiplier * innovationCovariance * multiplier.Transpose()
        );

    /// <summary>Cov(m, y_t) = Var(m) A⁻¹', the same in every period.</summary>
    public Matrix<double> EffectResponseCovariance() => effectCovariance * multiplier.Transpose();

    /// <summary>(I ⊗ A⁻¹) X, whose product with β is the mean of y.</summary>
    public Matrix<double> ReducedRegressors()
    {
        var n = problem.Units;
        return Build.Dense(n * problem.Periods, problem.X.GetLength(1), (cell, column) =>
            Enumerable.Range(0, n).Sum(j => multiplier[cell % n, j] * problem.X[(cell / n * n) + j, column])
        );
    }

    /// <summary>Block (t, s) is lasting + ρ^|t−s| / (1 − ρ²) innovation.</summary>
    private Matrix<double> OverAllCells(Matrix<double> lasting, Matrix<double> innovation)
    {
        var rho = problem.Model.HasAr1 ? problem.Parameters["rho"] : 0;
        var serial = Build.Dense(problem.Periods, problem.Periods, (t, s) => Math.Pow(rho, Math.Abs(t - s)) / (1 - (rho * rho)));
        return Build.Dense(problem.Periods, problem.Periods, 1).KroneckerProduct(lasting) + serial.KroneckerProduct(innovation);
    }

    private Matrix<double> CovarianceOf(Matrix<double> loadings, string variance) =>
        problem.Parameters[variance] * loadings.TransposeAndMultiply(loadings);

    /// <summary>F = (I − λW)⁻¹(I + δM).</summary>
    private Matrix<double> Filter(SpatialFilter? filter) =>
        filter is null
            ? Identity
            : (Identity - Scaled(filter.LambdaName, filter.SarWeights)).Solve(
                Identity + Scaled(filter.DeltaName, filter.SmaWeights)
            );

    private Matrix<double> Scaled(string parameter, string? weights) =>
        weights is null
            ? Build.Dense(problem.Units, problem.Units)
            : problem.Parameters[parameter] * Build.DenseOfArray(problem.Weights[weights]);

    private Matrix<double> Indicator(string? column)
    {
        if (column is null)
        {
            return Identity;
        }

        var groups = problem.Groups[column];
        return Build.Dense(problem.Units, groups.Max() + 1, (unit, group) => groups[unit] == group ? 1 : 0);
    }
}
