using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// Two-stage least squares: y on R̂ = HH'R, where R holds the regressors and any Wy, all without the fixed effects. It works on the
/// problem's orthogonal basis, and σ²_e is the sum of squares over its degrees of freedom.
/// </summary>
internal sealed class TwoStage
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly Problem problem;
    private readonly int[] cells;
    private readonly int k, gamma;
    private readonly bool estimatesLag;

    private TwoStage(Problem problem)
    {
        (this.problem, k, gamma) = (problem, problem.Design.X.Length, problem.Parameters.Gamma);
        estimatesLag = gamma >= 0 && problem.Parameters.Fixed[gamma] is null;
        cells = [.. Enumerable.Range(0, problem.Panel.CellCount).Where(cell => problem.Design.Observed[cell])];
        if (gamma >= 0 && problem.Design.Gaps.Length > problem.Units * problem.Design.EmptyPeriods.Length)
        {
            TwoStep.RequireBalance(problem, "With a lag, IV");
        }

        if (k == 0 && !estimatesLag)
        {
            throw new InputException("There is no regressor to instrument. Add one to the formula, or leave out method = IV.");
        }
    }

    private double HeldLag => gamma < 0 ? 0 : problem.Parameters.Fixed[gamma] ?? 0;

    public static Estimates Estimate(Problem problem) => new TwoStage(problem).Run();

    private Estimates Run()
    {
        var instruments = new InstrumentSet(problem, estimatesLag);
        var r = Build.DenseOfColumnVectors(Enumerable.Range(0, k).Concat(estimatesLag ? [k + 1] : []).Select(Column));
        var y = gamma < 0 ? Column(k) : Column(k) - (HeldLag * Column(k + 1));
        var inBasis = instruments.Basis.TransposeThisAndMultiply(r);
        if (!((inBasis * Build.DenseOfDiagonalVector(1 / r.ColumnNorms(2))).Svd(computeVectors: false).S.Minimum() > 1e-7))
        {
            throw Say.BadInput(
                $"The instruments cannot tell the regressors apart, as they explain nothing of {Say.List(instruments.Endogenous.Select(each => each.Name))} beyond the others. Choose other instruments."
            );
        }

        var qr = inBasis.QR();
        var factor = qr.R.Inverse();
        var b = qr.Solve(instruments.Basis.TransposeThisAndMultiply(y));
        var (e, observations) = (y - (r * b), problem.Observations - problem.Design.Terms.PeriodsWithEffects.Length);
        var variance = problem.Parameters.Fixed[^1] ?? (e * e / (observations - r.ColumnCount));

        // The estimates are affine in b. The root is triangular, so its first k columns are those at a known γ.
        var values = ValuesAt(b, variance);
        var slopes = Build.DenseOfColumnVectors(
            factor.EnumerateColumns().Select(column => (ValuesAt(b + (Math.Sqrt(variance) * column), variance) - values))
        );
        var count = values.Count - problem.Parameters.All.Length;
        var ofPeriods =
            count == k ? [] : new SparseLikelihood(problem).At(gamma < 0 ? [variance] : [0, variance]).CoefficientRoot;
        double[] Row(int j, int columns) =>
            [
                .. slopes.Row(j).Take(columns),
                .. count == k ? []
                : j < count ? ofPeriods[j][k..]
                : new double[count - k],
            ];

        var clustering = problem.Options.StandardErrors == StandardErrors.Model ? null : new Clustering(problem);
        Matrix<double> Robust(Matrix<double> columns, Vector<double> errors) =>
            clustering!.Covariance(_ => Products(columns, errors));
        var checks = new InstrumentChecks(instruments, r, e, observations, clustering is null ? null : Robust);
        var robust = clustering is null
            ? null
            : RobustCovariance(clustering, instruments.Basis * (inBasis * factor), slopes, e / Math.Sqrt(variance));
        return new()
        {
            Coefficients = [.. values.Take(count)],
            Parameters = [.. values.Skip(count)],
            CoefficientRoot = [.. Enumerable.Range(0, count).Select(j => Row(j, k))],
            Covariance = Covariances.FromRoot(
                [.. Enumerable.Range(0, count + (estimatesLag ? 1 : 0)).Select(j => Row(j, r.ColumnCount))],
                values.Count
            ),
            RobustCovariance = robust,
            RobustKind = clustering?.Description,
            InstrumentChecks = checks.Checks,
            CellsUsed = problem.CellsUsed,
            Observations = problem.Observations,
            Warnings =
            [
                .. checks.Warnings,
                .. clustering?.Warnings.Distinct() ?? [],
                .. OutOfRange(gamma < 0 ? 0 : values[count + gamma]),
            ],
        };
    }

    /// <summary>Of β and γ, from an orthonormal basis of R̂ and the estimates' slopes along it. Period effects get none.</summary>
    private double[][] RobustCovariance(
        Clustering clustering,
        Matrix<double> projected,
        Matrix<double> slopes,
        Vector<double> errors
    )
    {
        int[] wanted =
        [
            .. Enumerable.Range(0, k),
            .. estimatesLag ? [slopes.RowCount - problem.Parameters.All.Length + gamma] : (int[])[],
        ];
        var (covariance, columns) = (
            Covariances.FromRoot([], slopes.RowCount),
            projected * Build.DenseOfColumnVectors(wanted.Select(slopes.Row))
        );
        foreach (var (a, b, value) in clustering.Covariance(_ => Products(columns, errors)).EnumerateIndexed())
        {
            covariance[wanted[a]][wanted[b]] = value;
        }

        return covariance;
    }

    private Vector<double> Column(int j) =>
        Vector<double>.Build.Dense(cells.Length, at => problem.Basis.Data.Values[(cells[at] * problem.Sample.Width) + j]);

    /// <summary>All the coefficients and then the parameters, from the coefficients on the basis.</summary>
    private Vector<double> ValuesAt(Vector<double> b, double variance)
    {
        double[] lag = gamma < 0 ? [] : [estimatesLag ? b[k] : HeldLag];
        double[] weights = [.. b.Take(k).Select(value => -value), 1, .. lag.Select(value => -value)];
        var periods = problem.Design.Terms.PeriodsWithEffects.Length;
        return Vector<double>.Build.Dense(
            [.. problem.Basis.Coefficients(new(weights.Length, 1, weights), new(periods, 1)), .. lag, variance]
        );
    }

    /// <summary>Each observed cell's row times its error, over the full grid.</summary>
    private Block Products(Matrix<double> columns, Vector<double> errors)
    {
        var products = Workspace.Zeros(problem.Panel.CellCount, columns.ColumnCount);
        foreach (var (at, j, value) in columns.EnumerateIndexed())
        {
            products[cells[at], j] = value * errors[at];
        }

        return products;
    }

    private string[] OutOfRange(double lag) =>
        gamma >= 0 && Math.Abs(lag) * problem.Parameters.Radii[gamma] >= 1
            ?
            [
                Say.Text(
                    $"gamma is {lag:G4}, outside the range in which the model has a solution, so there are no impacts or predictions. Check the instruments, or use method = ML."
                ),
            ]
            : [];
}
