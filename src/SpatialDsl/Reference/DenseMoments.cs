using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>
/// The textbook GM estimators. With e = (I − λW)u and D = I for SAR, or e = u and D = I + δW for SMA, a projector Π in time gives
/// E[e'(Π ⊗ A)e] / N tr Π = σ² tr(D'AD) / N for A = I, W'W and (W + W')/2. Each estimator gives the parameters by name.
/// </summary>
internal sealed class DenseMoments
{
    private const int GridSteps = 100;
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    private readonly Parameter coefficient;
    private readonly int n,
        t;
    private readonly Matrix<double> w,
        identity,
        residuals,
        within,
        between;
    private readonly Matrix<double>[] forms;
    private readonly Matrix<double> unweighted = Build.DenseIdentity(3);

    public DenseMoments(DenseProblem problem)
    {
        coefficient = problem.Model.Parameters.Single(parameter => parameter.Weights is not null);
        (n, t, w) = (problem.Units, problem.Periods, Build.DenseOfArray(problem.Weights[coefficient.Weights!]));
        identity = Build.DenseIdentity(n);
        forms = [identity, w.Transpose() * w, (w + w.Transpose()) / 2];
        residuals = Build.DenseOfColumnMajor(n, t, DenseRegression.Pooled(problem).Residuals);
        between = Build.Dense(t, t, 1.0 / t);
        within = Build.DenseIdentity(t) - between;
    }

    private bool IsMovingAverage => coefficient.Kind == ParameterKind.Delta;

    public Dictionary<string, double> Pooled()
    {
        var all = Build.DenseIdentity(t);
        var x = Minimum(x => Match(x, all, unweighted).Distance);
        return new() { [coefficient.Name] = x, ["sigma2_e"] = Match(x, all, unweighted).Variance };
    }

    public Dictionary<string, double> Initial() => Named(Start());

    /// <summary>All six conditions, weighted by the inverse of diag(σ⁴_e / (T − 1), σ⁴₁) ⊗ V, where V is I in part.</summary>
    public Dictionary<string, double> Weighted(bool fully)
    {
        var start = Start();
        var filtered = Filtered(start.X);
        var inverse = fully ? Build.Dense(3, 3, (k, l) => 2 * (filtered[k] * filtered[l]).Trace() / n).Inverse() : unweighted;
        var (ofWithin, ofBetween) = (inverse * (t - 1) / Math.Pow(start.Remainder, 2), inverse / Math.Pow(start.Sigma1, 2));
        var x = Minimum(x => Match(x, within, ofWithin).Distance + Match(x, between, ofBetween).Distance);
        return Named((x, Match(x, within, ofWithin).Variance, Match(x, between, ofBetween).Variance));
    }

    /// <summary>A grid, and then bisection on the slope, which keeps more digits than comparing values.</summary>
    private static double Minimum(Func<double, double> distance)
    {
        const double Bound = DenseMaximum.Bound,
            Step = 2 * Bound / GridSteps;
        var best = Enumerable.Range(0, GridSteps + 1).Select(k => (k * Step) - Bound).MinBy(distance);
        var (low, high) = (Math.Max(-Bound, best - Step), Math.Min(Bound, best + Step));
        while (high - low > 1e-12)
        {
            var middle = (low + high) / 2;
            double Rise(double h) => distance(middle + h) - distance(middle - h);

            // The sign of the five-point derivative.
            (low, high) = 8 * Rise(1e-4) < Rise(2e-4) ? (middle, high) : (low, middle);
        }

        return (low + high) / 2;
    }

    /// <summary>The three conditions within units, and then the first between them.</summary>
    private (double X, double Remainder, double Sigma1) Start()
    {
        var x = Minimum(x => Match(x, within, unweighted).Distance);
        return (x, Match(x, within, unweighted).Variance, Observed(x, between)[0] / Expected(x)[0]);
    }

    private Dictionary<string, double> Named((double X, double Remainder, double Sigma1) found) =>
        new()
        {
            ["sigma2_mu"] = Math.Max(0, (found.Sigma1 - found.Remainder) / t),
            [coefficient.Name] = found.X,
            ["sigma2_e"] = found.Remainder,
        };

    /// <summary>The σ² that brings the three conditions nearest at x, and the weighted square of what is left.</summary>
    private (double Variance, double Distance) Match(double x, Matrix<double> part, Matrix<double> weighting)
    {
        var (observed, expected) = (Observed(x, part), Expected(x));
        var variance = Math.Max(0, expected * weighting * observed / (expected * weighting * expected));
        var left = observed - (variance * expected);
        return (variance, left * weighting * left);
    }

    /// <summary>With e laid out as N x T, e'(Π ⊗ A)e is tr(e'AeΠ).</summary>
    private Vector<double> Observed(double x, Matrix<double> part)
    {
        var e = IsMovingAverage ? residuals : (identity - (x * w)) * residuals;
        return Vector<double>.Build.Dense(3, k => (e.Transpose() * forms[k] * e * part).Trace() / (n * part.Trace()));
    }

    private Vector<double> Expected(double x) => Vector<double>.Build.Dense([.. Filtered(x).Select(form => form.Trace() / n)]);

    /// <summary>D'AD for each form.</summary>
    private Matrix<double>[] Filtered(double x)
    {
        var d = identity + (x * w);
        return IsMovingAverage ? Array.ConvertAll(forms, form => d.Transpose() * form * d) : forms;
    }
}
