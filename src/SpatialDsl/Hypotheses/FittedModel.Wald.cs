using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Hypotheses;

namespace SpatialDsl;

public partial class FittedModel
{
    /// <summary>Under <c>method = IV</c>, each endogenous regressor's first-stage F, and any test of overidentification. Otherwise empty.</summary>
    public IReadOnlyList<TestResult> InstrumentTests =>
        [
            .. Estimates.InstrumentChecks.Select(check => new TestResult(
                check.Name,
                check.NullHypothesis,
                check.LowerDegrees is { } lower
                    ? Verdict.F(check.Statistic, check.Degrees, lower)
                    : Verdict.ChiSquare(check.Statistic, check.Degrees)
            )),
        ];

    /// <summary>A function of the estimates, with its standard error. One that is not linear gets it by the delta method.</summary>
    /// <param name="expression">Names of coefficients and parameters, and numbers, joined by + - * /, such as <c>x + x:factor(half)[south]</c>.</param>
    /// <exception cref="InputException">It cannot be read, or uses an estimate that has no standard error.</exception>
    public Estimate Combine(string expression)
    {
        var combination = Reader(expression).Whole();
        return new(expression.Trim(), combination.Value, CovarianceOf([combination], expression)[0, 0]);
    }

    /// <summary>Tests some restrictions jointly, with the fit's own <see cref="Covariance"/>.</summary>
    /// <param name="restrictions">Equations in such functions, with commas between them, such as <c>x = z, gamma + tau + eta = 1</c>.</param>
    /// <exception cref="InputException">They cannot be read, use an estimate that has no standard error, or are not independent.</exception>
    public TestResult WaldTest(string restrictions)
    {
        var zeros = Reader(restrictions).Restrictions();
        var covariance = CovarianceOf(zeros, restrictions);
        var sizes = covariance.Diagonal().PointwiseSqrt();
        var correlation = covariance.PointwiseDivide(sizes.OuterProduct(sizes));
        if (!correlation.ForAll(double.IsFinite) || correlation.Evd(Symmetricity.Symmetric).D.Diagonal().Minimum() < 1e-10)
        {
            throw Say.BadInput(
                $"Cannot test '{restrictions}': one restriction follows from the others, or holds no free estimate.{(Estimates.RobustKind is null ? "" : " There may also be too few clusters for so many.")} Leave it out."
            );
        }

        var z = Vector<double>.Build.Dense(zeros.Count, k => zeros[k].Value / sizes[k]);
        var hypothesis = restrictions.Trim() + (restrictions.Contains('=') ? "" : zeros.Count == 1 ? " is zero" : " are zero");
        return new("Wald", hypothesis, Verdict.ChiSquare(z * correlation.Solve(z), zeros.Count));
    }

    private EstimateExpression Reader(string text) =>
        Estimator.HasSpec
            ? new(text, [.. Coefficients, .. ParameterEstimates])
            : throw Say.BadInput(
                $"{Estimator.Name} is for forecasting, and has no joint covariance of its estimates. Fit a spec to test them."
            );

    /// <summary>A parameter that the user fixed is a constant.</summary>
    private Matrix<double> CovarianceOf(List<Combination> combinations, string text)
    {
        var (entries, count) = (Estimates.Reported, Coefficients.Count);
        var used = Enumerable
            .Range(0, entries.Length)
            .Where(j =>
                combinations.Exists(each => each.Gradient[j] != 0) && (j < count || Problem.Parameters.Fixed[j - count] is null)
            )
            .ToList();
        if (!combinations.TrueForAll(each => double.IsFinite(each.Value)))
        {
            throw Say.BadInput($"'{text}' is not a finite number at the estimates. Check its divisions.");
        }

        return used.FindAll(j => !(entries[j][j] >= 0)) is { Count: > 0 } lacking
            ? throw Say.BadInput(
                $"Cannot use '{text}', as this fit has no standard error for {Say.List(lacking.Select(j => Covariance.Names[j]))}. Leave that out."
            )
            : Matrix<double>.Build.Dense(
                combinations.Count,
                combinations.Count,
                (a, b) => used.Sum(i => used.Sum(j => combinations[a].Gradient[i] * entries[i][j] * combinations[b].Gradient[j]))
            );
    }
}
