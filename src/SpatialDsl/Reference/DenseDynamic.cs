using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// A dynamic problem in dense matrices. Given the first period, y_t − Ay_{t−1} follows the static model, so Goldberger's formula holds
/// for it, and the responses follow by recursion. Cells are counted as in the whole problem, which has the first period.
/// </summary>
internal sealed class DenseDynamic
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly DenseProblem whole;
    private readonly Matrix<double> lag, transition;
    private readonly int n;

    public DenseDynamic(DenseProblem whole)
    {
        (this.whole, n) = (whole, whole.Units);
        var equation = new ModelEquation(whole);
        (lag, transition) = (equation.LagOperator, equation.Transition);
        var y = Enumerable
            .Range(n, whole.Y.Length - n)
            .Select(cell => whole.Y[cell] - Reached(cell).Sum(earlier => earlier.Weight * whole.Y[earlier.Cell]))
            .Select((value, earlier) => double.IsNaN(whole.Y[earlier]) ? double.NaN : value)
            .ToArray();
        Static = whole with { Periods = whole.Periods - 1, Y = y, X = Design(y) };
    }

    public DenseProblem Static { get; }

    public Goldberger Gls => field ??= new(Static);

    /// <summary>What the estimates maximise.</summary>
    public double Criterion => LogLikelihood + (whole.Model.IsAdjusted ? Adjustment() : 0);

    public double LogLikelihood => whole.Model.IsAdjusted ? ContrastsLikelihood() : Gls.LogLikelihood;

    public (double Value, double Variance) Predict(int cell)
    {
        var (loadings, known) = (new Dictionary<int, double>(), 0.0);
        void Expand(int at, double weight)
        {
            if (!double.IsNaN(whole.Y[at]))
            {
                known += weight * whole.Y[at];
                return;
            }

            loadings[at - n] = loadings.GetValueOrDefault(at - n) + weight;
            Reached(at).ForEach(earlier => Expand(earlier.Cell, weight * earlier.Weight));
        }

        Expand(cell, 1);
        var weights = Vector<double>.Build.Dense(Static.Y.Length, at => loadings.GetValueOrDefault(at));
        var (value, variance) = Gls.Predict(weights);
        return (known + value, variance);
    }

    private Matrix<double> WeightsOf(string name) => Build.DenseOfArray(whole.Weights[name]);

    /// <summary>The cells of the period before on which a cell depends.</summary>
    private List<(int Cell, double Weight)> Reached(int cell) =>
        [
            .. transition
                .Row(cell % n)
                .Select((weight, j) => (Cell: cell - (cell % n) - n + j, Weight: weight))
                .Where(each => each.Weight != 0),
        ];

    /// <summary>The regressors without the first period, then under RE the first responses, and then the dummies of the periods used.</summary>
    private double[,] Design(double[] y)
    {
        var (model, x) = (whole.Model, Build.DenseOfArray(whole.X));
        var dummies = model.Has(TermKind.FixedPeriod) ? whole.Periods - (model.Has(TermKind.FixedUnit) ? 1 : 0) : 0;
        var columns = x.EnumerateColumns(0, x.ColumnCount - dummies).Select(column => column.Skip(n).ToArray()).ToList();
        double[] ByCell(Func<int, double> value) => [.. y.Select((_, cell) => value(cell))];
        if (model.RandomEffects.Count > 0)
        {
            var first = Vector<double>.Build.Dense(
                n,
                i => whole.Y.Where((value, cell) => cell % n == i && !double.IsNaN(value)).First()
            );
            columns.Add(ByCell(cell => first[cell % n]));
            foreach (var name in model.WeightsNames.OrderBy(name => name != model.SpreadWeights).Take(1))
            {
                var around = WeightsOf(name) * first;
                columns.Add(ByCell(cell => around[cell % n]));
            }
        }

        columns.AddRange(
            Enumerable.Range(whole.Periods - dummies, Math.Max(0, dummies - 1)).Select(t => ByCell(cell => cell / n == t ? 1 : 0))
        );
        return Build.DenseOfColumnArrays(columns).ToArray();
    }

    /// <summary>Of orthonormal contrasts K of all the dummies. Period effects take the mean of W's row sums out of its eigenvalues.</summary>
    private double ContrastsLikelihood()
    {
        int[] used = [.. Enumerable.Range(0, Static.Y.Length).Where(cell => !double.IsNaN(Static.Y[cell]))];
        var (hasPeriods, periods) = (whole.Model.Has(TermKind.FixedPeriod), used.DistinctBy(cell => cell / n).Count());
        var dummies = Build.Dense(
            used.Length,
            n + (hasPeriods ? Static.Periods : 0),
            (k, j) => j == used[k] % n || j == n + (used[k] / n) ? 1 : 0
        );
        var split = dummies.TransposeAndMultiply(dummies).Evd(Symmetricity.Symmetric);
        var contrasts = split.EigenVectors.SubMatrix(0, used.Length, 0, split.EigenValues.Count(value => value.Real < 1e-8));

        var all = new ModelEquation(Static).DisturbanceCovariance();
        var covariance = (
            contrasts.Transpose() * Build.Dense(used.Length, used.Length, (i, j) => all[used[i], used[j]]) * contrasts
        ).Cholesky();
        double Lagged(int cell) => lag.Row(cell % n).Select((a, j) => a == 0 ? 0 : a * Static.Y[cell - (cell % n) + j]).Sum();
        var residuals = contrasts.TransposeThisAndMultiply(
            Vector<double>.Build.Dense(
                used.Length,
                k => Lagged(used[k]) - Gls.Coefficients.Select((b, j) => b * Static.X[used[k], j]).Sum()
            )
        );
        var jacobian = Math.Log(lag.Determinant()) - (hasPeriods ? Math.Log(lag.RowSums().Average()) : 0);
        return ((periods - 1) * jacobian)
            - (
                ((residuals.Count * Math.Log(2 * Math.PI)) + covariance.DeterminantLn + (residuals * covariance.Solve(residuals)))
                / 2
            );
    }

    /// <summary>Each pair of a unit's periods adds its entry of Aˢ, over s and over the unit's number of periods.</summary>
    private double Adjustment()
    {
        var across = Build.DenseIdentity(n) - (whole.Model.Has(TermKind.FixedPeriod) ? 1.0 / n : 0);
        var diagonals = Enumerable.Range(0, Static.Periods).Select(s => (across * transition.Power(s)).Diagonal()).ToList();
        return Enumerable
            .Range(0, Static.Y.Length)
            .Where(cell => !double.IsNaN(Static.Y[cell]))
            .GroupBy(cell => cell % n, cell => cell / n)
            .Sum(unit => unit.Sum(t => unit.Where(r => r < t).Sum(r => diagonals[t - r][unit.Key] / (t - r))) / unit.Count());
    }
}
