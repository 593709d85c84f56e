using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// The moments of A y_t = X_t β + u_t, read straight off the equation. Here A = I − γW, and each random term of u adds
/// its covariance in time ⊗ its covariance in space.
/// </summary>
internal sealed class ModelEquation
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly DenseProblem problem;
    private readonly Matrix<double> multiplier;

    public ModelEquation(DenseProblem problem)
    {
        this.problem = problem;
        LagOperator = Identity - Scaled("gamma", problem.Model.LagWeights);
        multiplier = LagOperator.Inverse();
    }

    /// <summary>A, which is the identity without a lag.</summary>
    public Matrix<double> LagOperator { get; }

    private Matrix<double> Identity => Build.DenseIdentity(problem.Units);

    /// <summary>Var(u) over all cells.</summary>
    public Matrix<double> DisturbanceCovariance() => OverAllCells(Identity);

    /// <summary>Var(y) = (I ⊗ A⁻¹) Var(u) (I ⊗ A⁻¹)' over all cells.</summary>
    public Matrix<double> ResponseCovariance() => OverAllCells(multiplier);

    /// <summary>Cov(m, y_t) = Var(m) A⁻¹' for the sum m of the RE terms, the same in every period.</summary>
    public Matrix<double> EffectResponseCovariance() =>
        problem.Model.RandomEffects.Aggregate(Build.Dense(problem.Units, problem.Units), (sum, effect) => sum + InSpace(effect))
        * multiplier.Transpose();

    /// <summary>(I ⊗ A⁻¹) X, whose product with β is the mean of y.</summary>
    public Matrix<double> ReducedRegressors()
    {
        var n = problem.Units;
        return Build.Dense(n * problem.Periods, problem.X.GetLength(1), (cell, column) =>
            Enumerable.Range(0, n).Sum(j => multiplier[cell % n, j] * problem.X[(cell / n * n) + j, column])
        );
    }

    private Matrix<double> OverAllCells(Matrix<double> through) =>
        problem
            .Model.Terms.Where(term => term.Role != TermRole.Fixed)
            .Select(term => InTime(term).KroneckerProduct(through * InSpace(term) * through.Transpose()))
            .Aggregate((sum, next) => sum + next);

    /// <summary>The covariance of two periods, counted from 0, for a variance of 1.</summary>
    private Matrix<double> InTime(ModelTerm term) =>
        Build.Dense(problem.Periods, problem.Periods, term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => (_, _) => 0,
            TermKind.Effect => (_, _) => 1,
            TermKind.Noise => (t, s) => t == s ? 1 : 0,
            TermKind.Ar1 => Autoregression(ValuesOf(term, ParameterKind.Rho)[0]),
        });

    private static Func<int, int, double> Autoregression(double rho) => (t, s) => Math.Pow(rho, Math.Abs(t - s)) / (1 - (rho * rho));

    /// <summary>σ²FZZ'F'.</summary>
    private Matrix<double> InSpace(ModelTerm term)
    {
        var loadings = Filter(term.Filter) * Indicator(term.Group);
        var variance = problem.Model.Parameters.Single(parameter => parameter.Term == term && parameter.IsVariance);
        return problem.Parameters[variance.Name] * loadings.TransposeAndMultiply(loadings);
    }

    private double[] ValuesOf(ModelTerm term, ParameterKind kind) =>
        [
            .. from parameter in problem.Model.Parameters
            where parameter.Term == term && parameter.Kind == kind
            select problem.Parameters[parameter.Name],
        ];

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
