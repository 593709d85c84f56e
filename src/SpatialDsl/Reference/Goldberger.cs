using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// Textbook GLS and Goldberger's (1962) predictor for y = Z b + error, on the full covariance V of the observed cells.
/// It costs (NT)³ and uses no structure, so it is an independent check on the generated algebra.
/// </summary>
/// <remarks>
/// Z holds the reduced-form regressors and, with fixed effects, a dummy for each unit that is ever observed. The
/// dummies' coefficients are (I − γW)⁻¹μ. Whatever depends on the fixed effect of any other unit is NaN.
/// </remarks>
internal sealed class Goldberger
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly DenseProblem problem;
    private readonly ModelEquation equation;
    private readonly int[] observed;
    private readonly int[] dummyUnits;
    private readonly Matrix<double> design;
    private readonly Matrix<double> responseCovariance;
    private readonly Cholesky<double> observedCovariance;

    // V⁻¹Z, (Z'V⁻¹Z)⁻¹, b and V⁻¹(y − Zb), all over the observed cells.
    private readonly Matrix<double> weightedDesign;
    private readonly Matrix<double> estimateCovariance;
    private readonly Vector<double> estimate;
    private readonly Vector<double> weightedResiduals;

    public Goldberger(DenseProblem problem)
    {
        this.problem = problem;
        equation = new(problem);
        observed = [.. Enumerable.Range(0, problem.Y.Length).Where(cell => !double.IsNaN(problem.Y[cell]))];
        dummyUnits = problem.Model.Has(TermKind.FixedUnit) ? [.. observed.Select(UnitOf).Distinct()] : [];

        var regressors = equation.ReducedRegressors();
        design = Build.Dense(problem.Y.Length, Slopes + dummyUnits.Length, (cell, j) => j < Slopes ? regressors[cell, j]
            : UnitOf(cell) == dummyUnits[j - Slopes] ? 1
            : 0);
        responseCovariance = equation.ResponseCovariance();
        observedCovariance = Build
            .Dense(observed.Length, observed.Length, (i, j) => responseCovariance[observed[i], observed[j]])
            .Cholesky();

        var y = OverObserved(cell => problem.Y[cell]);
        var z = Build.Dense(observed.Length, design.ColumnCount, (i, j) => design[observed[i], j]);
        weightedDesign = observedCovariance.Solve(z);
        var information = z.TransposeThisAndMultiply(weightedDesign);
        estimateCovariance = information.Cholesky().Solve(Build.DenseIdentity(design.ColumnCount));
        estimate = estimateCovariance * weightedDesign.TransposeThisAndMultiply(y);

        var residuals = y - (z * estimate);
        weightedResiduals = observedCovariance.Solve(residuals);
        var contrasts = observed.Length - dummyUnits.Length;
        var quadraticForm = residuals * weightedResiduals;
        LogLikelihood = -((contrasts * Math.Log(2 * Math.PI)) + LogDeterminant(information) + quadraticForm) / 2;
    }

    /// <summary>Of the observed cells at the GLS β; with fixed effects, of their orthonormal contrasts.</summary>
    public double LogLikelihood { get; }

    /// <summary>Var(u) over all cells: the random effects and the remainder, before any lag.</summary>
    public double[,] Covariance => field ??= equation.DisturbanceCovariance().ToArray();

    public double[] Coefficients => [.. estimate.Take(Slopes)];

    /// <summary>Of the coefficients of X, with every other parameter known.</summary>
    public double[,] CoefficientCovariance => Build.Dense(Slopes, Slopes, (i, j) => estimateCovariance[i, j]).ToArray();

    /// <summary>For each unit, the BLUP of its summed random effects or the GLS estimate of its fixed effect.</summary>
    public double[] Effects => field ??= problem.Model.Has(TermKind.FixedUnit) ? FixedEffects() : RandomEffects();

    private int Slopes => problem.X.GetLength(1);

    /// <summary>
    /// With w = Cov(y, y₀) and h = z₀ − Z'V⁻¹w, the predictor is z₀'b + w'V⁻¹(y − Zb), and its error has the
    /// variance Var(y₀) − w'V⁻¹w + h'(Z'V⁻¹Z)⁻¹h.
    /// </summary>
    public (double Value, double Variance) Predict(int cell)
    {
        if (problem.Model.Has(TermKind.FixedUnit) && !dummyUnits.Contains(UnitOf(cell)))
        {
            return (double.NaN, double.NaN);
        }

        return ((design.Row(cell) * estimate) + (WithObserved(cell) * weightedResiduals), ErrorCovariance(cell, cell));
    }

    /// <summary>The same for a weighted sum of cells.</summary>
    public (double Value, double Variance) Predict(Vector<double> weights)
    {
        var withAll = responseCovariance * weights;
        var (z, w) = (design.TransposeThisAndMultiply(weights), OverObserved(cell => withAll[cell]));
        var h = z - weightedDesign.TransposeThisAndMultiply(w);
        return (
            (z * estimate) + (w * weightedResiduals),
            (weights * withAll) - (w * observedCovariance.Solve(w)) + (h * (estimateCovariance * h))
        );
    }

    /// <summary>Of two cells' prediction errors, by the same formula with a w and an h for each.</summary>
    public double ErrorCovariance(int first, int second)
    {
        var (w, other) = (WithObserved(first), WithObserved(second));
        Vector<double> H(int cell, Vector<double> itsW) => design.Row(cell) - weightedDesign.TransposeThisAndMultiply(itsW);
        return responseCovariance[first, second]
            - (w * observedCovariance.Solve(other))
            + (H(first, w) * (estimateCovariance * H(second, other)));
    }

    /// <summary>Of the errors in <see cref="Effects"/>. A random effect is predicted as a cell would be that had no regressors.</summary>
    public double[] EffectVariances()
    {
        if (problem.Model.Has(TermKind.FixedUnit))
        {
            var rows = Build.Dense(problem.Units, dummyUnits.Length, (i, j) => equation.LagOperator[i, dummyUnits[j]]);
            return
            [
                .. (
                    rows * estimateCovariance.SubMatrix(Slopes, dummyUnits.Length, Slopes, dummyUnits.Length) * rows.Transpose()
                ).Diagonal(),
            ];
        }

        var withResponses = equation.EffectResponseCovariance();
        var w = Build.Dense(observed.Length, problem.Units, (k, unit) => withResponses[unit, UnitOf(observed[k])]);
        var h = weightedDesign.TransposeThisAndMultiply(w);
        var own = withResponses * equation.LagOperator.Transpose();
        return
        [
            .. (
                own - w.TransposeThisAndMultiply(observedCovariance.Solve(w)) + h.TransposeThisAndMultiply(estimateCovariance * h)
            ).Diagonal(),
        ];
    }

    /// <summary>V⁻¹(y − Zb) over all cells, with zeros where y is missing.</summary>
    public Vector<double> WeightedResiduals() =>
        Vector<double>.Build.Dense(
            problem.Y.Length,
            cell => Array.BinarySearch(observed, cell) is >= 0 and var at ? weightedResiduals[at] : 0
        );

    /// <summary>The BLUP of one random term in every cell.</summary>
    public Vector<double> PathOf(ModelTerm term) => equation.TermResponseCovariance(term) * WeightedResiduals();

    /// <summary>Of an observed cell from all the others, with the coefficients of X as they are.</summary>
    public double LeaveOneOut(int cell)
    {
        var dummies = Build.Dense(observed.Length, dummyUnits.Length, (i, j) => design[observed[i], Slopes + j]);
        var indicator = OverObserved(other => other == cell ? 1 : 0);
        var column = observedCovariance.Solve(indicator);
        if (dummyUnits.Length > 0)
        {
            var weighted = observedCovariance.Solve(dummies);
            column -= weighted * dummies.TransposeThisAndMultiply(weighted).Solve(weighted.TransposeThisAndMultiply(indicator));
        }

        return problem.Y[cell] - (weightedResiduals * indicator / (column * indicator));
    }

    /// <summary>For orthonormal contrasts K of the dummies D, det K'VK = det V det D'V⁻¹D / det D'D.</summary>
    private double LogDeterminant(Matrix<double> information)
    {
        var ofDummies = Build.Dense(dummyUnits.Length, dummyUnits.Length, (i, j) => information[Slopes + i, Slopes + j]);
        var logCounts = dummyUnits.Sum(unit => Math.Log(observed.Count(cell => UnitOf(cell) == unit)));
        return observedCovariance.DeterminantLn + ofDummies.Cholesky().DeterminantLn - logCounts;
    }

    /// <summary>Cov(m, y) V⁻¹(y − Zb).</summary>
    private double[] RandomEffects()
    {
        var covariance = equation.EffectResponseCovariance();
        return [.. covariance.EnumerateRows().Select(row => OverObserved(cell => row[UnitOf(cell)]) * weightedResiduals)];
    }

    /// <summary>I − γW times the dummies' coefficients.</summary>
    private double[] FixedEffects()
    {
        var rows = equation.LagOperator.EnumerateRows();
        return [.. rows.Select(row => row.Select((a, unit) => a == 0 ? 0 : a * Level(unit)).Sum())];

        double Level(int unit) => Array.IndexOf(dummyUnits, unit) is >= 0 and var j ? estimate[Slopes + j] : double.NaN;
    }

    private Vector<double> WithObserved(int cell) => OverObserved(other => responseCovariance[other, cell]);

    private int UnitOf(int cell) => cell % problem.Units;

    private Vector<double> OverObserved(Func<int, double> value) =>
        Vector<double>.Build.DenseOfEnumerable(observed.Select(value));
}
