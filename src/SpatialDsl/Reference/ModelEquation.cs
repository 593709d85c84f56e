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

    /// <summary>A⁻¹(τI + ηW), which carries one period's response into the next.</summary>
    public Matrix<double> Transition =>
        multiplier * ((problem.Parameters.GetValueOrDefault("tau") * Identity) + Scaled("eta", problem.Model.PastWeights));

    private Matrix<double> Identity => Build.DenseIdentity(problem.Units);

    /// <summary>Var(u) over all cells.</summary>
    public Matrix<double> DisturbanceCovariance() => OverAllCells(Identity);

    /// <summary>Var(y) = (I ⊗ A⁻¹) Var(u) (I ⊗ A⁻¹)' over all cells.</summary>
    public Matrix<double> ResponseCovariance() => OverAllCells(multiplier);

    /// <summary>Cov(m, y_t) = Var(m) A⁻¹' for the sum m of the RE terms, the same in every period.</summary>
    public Matrix<double> EffectResponseCovariance() =>
        problem.Model.RandomEffects.Aggregate(Build.Dense(problem.Units, problem.Units), (sum, effect) => sum + InSpace(effect))
        * multiplier.Transpose();

    /// <summary>Cov(a term, y) over all cells.</summary>
    public Matrix<double> TermResponseCovariance(ModelTerm term) =>
        DenseProcess.Covariance(term, problem).KroneckerProduct(InSpace(term) * multiplier.Transpose());

    /// <summary>How each of a term's independent paths of variance 1 reaches the units: σF diag(d), σFZ or σι.</summary>
    public Matrix<double> Loadings(ModelTerm term) => Math.Sqrt(VarianceOf(term)) * UnitLoadings(term);

    public double VarianceOf(ModelTerm term) =>
        problem.Parameters[problem.Model.Parameters.Single(parameter => parameter.Term == term && parameter.IsVariance).Name];

    /// <summary>The loadings without σ.</summary>
    public Matrix<double> UnitLoadings(ModelTerm term) =>
        term.IsCommon ? Build.Dense(problem.Units, 1, 1)
        : term.Group is not null ? Filter(term.Filter) * Indicator(term.Group)
        : Filter(term.Filter) * (problem.Scales is null ? Identity : Build.DenseOfDiagonalArray(problem.Scales));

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
            .Select(term =>
                DenseProcess.Covariance(term, problem).KroneckerProduct(through * InSpace(term) * through.Transpose())
            )
            .Aggregate((sum, next) => sum + next);

    private Matrix<double> InSpace(ModelTerm term) => Loadings(term) * Loadings(term).Transpose();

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

    private Matrix<double> Indicator(string column)
    {
        var groups = problem.Groups[column];
        return Build.Dense(problem.Units, groups.Max() + 1, (unit, group) => groups[unit] == group ? 1 : 0);
    }
}
