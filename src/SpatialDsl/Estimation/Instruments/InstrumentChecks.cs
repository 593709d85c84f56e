using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Estimation;

/// <summary>Whether the instruments are strong, and whether they agree. Under robust standard errors, both tests are robust too.</summary>
internal sealed class InstrumentChecks
{
    // Staiger and Stock's rule of thumb.
    private const double Weak = 10;

    private readonly Matrix<double> h, outside;
    private readonly Func<Matrix<double>, Vector<double>, Matrix<double>>? robust;
    private readonly int observations;

    /// <param name="instruments">H.</param>
    /// <param name="regressors">R, over the same cells.</param>
    /// <param name="residuals">e.</param>
    /// <param name="observations">The cells, less the fixed effects.</param>
    /// <param name="robust">The covariance of some columns' products with some errors, or null for the model's.</param>
    public InstrumentChecks(
        InstrumentSet instruments,
        Matrix<double> regressors,
        Vector<double> residuals,
        int observations,
        Func<Matrix<double>, Vector<double>, Matrix<double>>? robust
    )
    {
        (h, this.robust, this.observations) = (instruments.Basis, robust, observations);
        outside = h.SubMatrix(0, h.RowCount, instruments.Exogenous, h.ColumnCount - instruments.Exogenous);
        var firstStages = instruments.Endogenous.Select(each => FirstStage(each.Name, each.Column)).ToList();
        var excess = h.ColumnCount - regressors.ColumnCount;
        List<InstrumentCheck> all =
        [
            .. firstStages,
            .. excess > 0 ? [Overidentification(regressors, residuals, excess)] : (InstrumentCheck[])[],
        ];
        Checks = [.. all.Where(check => double.IsFinite(check.Statistic))];
        if (all.FindAll(check => !double.IsFinite(check.Statistic)) is { Count: > 0 } undefined)
        {
            Warnings.Add(
                $"There are too few clusters or observations for so many instruments, so these tests are left out: {Say.List(undefined.Select(check => check.Name))}."
            );
        }

        if (firstStages.Count == 0)
        {
            Warnings.Add(
                "Every regressor is among the instruments, so these are the estimates of least squares. Leave the endogenous ones out after the bar."
            );
        }
        else if (
            firstStages
                .Select(check => check.Statistic)
                .Append(firstStages.Count > 1 ? Weakest(instruments) : double.MaxValue)
                .Min()
            is < Weak
                and var least
        )
        {
            Warnings.Add(
                Say.Text(
                    $"The instruments are weak: the first-stage F is only {least:F1}{(firstStages.Count > 1 ? " for some combination of the endogenous regressors" : "")}. Below {Weak}, the estimates lean towards least squares, and their intervals are too narrow."
                )
            );
        }
    }

    public InstrumentCheck[] Checks { get; }

    public List<string> Warnings { get; } = [];

    private int Degrees => observations - h.ColumnCount;

    /// <summary>L⁻¹ for a covariance LL', or NaN if it is singular.</summary>
    private static Matrix<double> Whitener(Matrix<double> covariance)
    {
        var split = covariance.Evd(Symmetricity.Symmetric);
        var values = split.D.Diagonal();
        var roots = values.Map(value => value > 1e-10 * values.Maximum() ? 1 / Math.Sqrt(value) : double.NaN, Zeros.Include);
        return split.EigenVectors.Transpose().MapIndexed((i, _, value) => roots[i] * value, Zeros.Include);
    }

    private InstrumentCheck FirstStage(string name, Vector<double> x)
    {
        var (explained, errors) = (outside.TransposeThisAndMultiply(x), x - (h * h.TransposeThisAndMultiply(x)));
        var white = robust is null
            ? explained / Math.Sqrt(errors * errors / Degrees)
            : Whitener(robust(outside, errors)) * explained;
        return new(
            $"First-stage F of {name}",
            $"The outside instruments explain nothing of {name}.",
            Degrees > 0 ? white * white / outside.ColumnCount : double.NaN,
            outside.ColumnCount,
            Degrees
        );
    }

    /// <summary>Cragg and Donald's statistic: the least F of any combination.</summary>
    private double Weakest(InstrumentSet instruments)
    {
        var x = Matrix<double>.Build.DenseOfColumnVectors(instruments.Endogenous.Select(each => each.Column.Normalize(2)));
        var errors = x - (h * h.TransposeThisAndMultiply(x));
        var explained = outside.TransposeThisAndMultiply(x) * Whitener(errors.TransposeThisAndMultiply(errors)).Transpose();
        return explained.ForAll(double.IsFinite)
            ? Math.Pow(explained.Svd(computeVectors: false).S.Minimum(), 2) * Degrees / outside.ColumnCount
            : double.MaxValue;
    }

    /// <summary>The least of g'S⁻¹g over the coefficients, where g = H'e and S is its covariance.</summary>
    private InstrumentCheck Overidentification(Matrix<double> regressors, Vector<double> e, int excess)
    {
        var whitener = robust is null
            ? Matrix<double>.Build.DenseIdentity(h.ColumnCount) / Math.Sqrt(e * e / observations)
            : Whitener(robust(h, e));
        var (g, slopes) = (whitener * h.TransposeThisAndMultiply(e), whitener * h.TransposeThisAndMultiply(regressors));
        var rest = g.ForAll(double.IsFinite) ? g - (slopes * slopes.QR().Solve(g)) : g;
        return new(
            robust is null ? "Sargan" : "Hansen's J",
            "All the instruments are uncorrelated with the errors.",
            rest * rest,
            excess
        );
    }
}
