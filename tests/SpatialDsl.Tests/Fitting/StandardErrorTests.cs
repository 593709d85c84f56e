using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Fitting;

public class StandardErrorTests
{
    [Theory]
    [InlineData("u = RE + AR1(SAR(W))", false, new[] { 3, 0.5, 0.3, 1 }, new int[0])]
    [InlineData("u = RE + AR1(SAR(W))", true, new[] { 3, 0.5, 0.3, 1 }, new int[0])]
    [InlineData("y = LAG(W) + u; u = IID", false, new[] { 0.4, 2 }, new int[0])]
    [InlineData("y = LAG(W) + u; u = RE + SMA(W)", true, new[] { 2, 0.3, 0.4, 1 }, new int[0])]
    [InlineData("y = LAG(W) + u; u = RE + AR1", false, new[] { 3, 0.2, 0.4, 1 }, new[] { 3, 20, 21 })]
    public void They_invert_a_finite_difference_Hessian_of_the_dense_likelihood(
        string spec,
        bool symmetric,
        double[] truth,
        int[] gaps
    )
    {
        var (estimator, w) = (SpecCompiler.Compile(spec), symmetric ? Weights.Ring(12) : Weights.Lattice(3, 4));
        var data = new Simulated(estimator, w, 5, truth, seed: 3, gaps);

        var fit = estimator.Fit(data.Panel, w, Simulated.Formula);

        Assert.Empty(fit.OnBoundary);
        Estimate[] estimates = [.. fit.Coefficients, .. fit.ParameterEstimates];
        var information = -Hessian(
            data.LogDensity,
            [.. estimates.Select(e => e.Value)],
            [.. estimates.Select(e => 1e-3 * e.StdError.Value)]
        );
        var expected = information.Inverse().Diagonal().PointwiseSqrt();
        if (estimator.Model.LagWeights is null)
        {
            // β keeps its GLS covariance, which takes the other parameters as known.
            expected.SetSubVector(0, 2, information.SubMatrix(0, 2, 0, 2).Inverse().Diagonal().PointwiseSqrt());
        }

        Near.Relative(expected, estimates.Select(e => e.StdError.Value), 1e-3);
    }

    [Theory]
    [InlineData("u = RE + ARIMA(2, 0, 1, SAR(W))", 0, "")]
    [InlineData("u = FE + RW(SAR(W)) + IID + COMMON(IID)", 0, "")]
    [InlineData("u = FE + RW(SAR(W)) + IID + COMMON(IID)", 0, "sigma2_e")]
    [InlineData("A = SMA(W); u = RE(A) + RW(A) + A; variance = INVERSE(pop)", 2, "sigma2_e")]
    [InlineData("y = LAG(W) + u; u = FE + SLOPE + MA(2); variance = UNIT", 2, "")]
    public void Those_of_a_sum_invert_the_Hessian_of_the_dense_profile_likelihood(string spec, int gaps, string onBound)
    {
        var estimator = SpecCompiler.Compile(spec);
        var (data, fit) = Enumerable
            .Range(1, 60)
            .Select(seed => new DrawnSample(estimator.Model, seed, gaps))
            .Select(drawn => (Data: drawn, Fit: estimator.Fit(drawn.Panel, drawn.Weights, drawn.Formula)))
            .First(each => string.Concat(each.Fit.OnBoundary) == onBound);
        var free = fit.ParameterEstimates.Where(estimate => estimate.Name != onBound).ToList();
        var dense = data.Dense with
        {
            Scales = estimator.HasScales ? [.. data.Panel.Units.Select(id => fit.Scales()[id])] : null,
        };
        double Profile(double[] values)
        {
            var parameters = free.Select(estimate => estimate.Name).Zip(values).Append((onBound, 0)).ToDictionary();
            return new Goldberger(dense with { Parameters = parameters }).LogLikelihood;
        }

        var information = -Hessian(Profile, [.. free.Select(e => e.Value)], [.. free.Select(e => 1e-3 * e.StdError.Value)]);

        Near.Relative(information.Inverse().Diagonal().PointwiseSqrt(), free.Select(e => e.StdError.Value), 1e-3);
    }

    [Fact]
    public void A_parameter_on_its_bound_is_flagged_and_has_none()
    {
        var fit = Example.Cigarettes.Fit(ReSarAr1.Estimator);

        Assert.Equal(["sigma2_mu"], fit.OnBoundary);
        Assert.Equal(0, fit.ParameterEstimates["sigma2_mu"].Value);
        Assert.Null(fit.ParameterEstimates["sigma2_mu"].StdError);
        Assert.NotNull(fit.ParameterEstimates["rho"].StdError);
        Assert.Contains(fit.Warnings, warning => warning.StartsWith("sigma2_mu is on its bound", StringComparison.Ordinal));
    }

    [Fact]
    public void The_filter_of_an_effect_without_variance_is_called_unidentified()
    {
        var fit = Example.Productivity.Fit(
            GeneralizedSar.Estimator,
            new() { Fixed = new Dictionary<string, double> { ["sigma2_mu"] = 0 } }
        );

        Assert.Null(fit.ParameterEstimates["lambda1"].StdError);
        Assert.Contains(fit.Warnings, warning => warning.Contains("disregard lambda1"));
        Near.Relative(Example.Productivity.Fit(PooledSar.Estimator).LogLikelihood.Value, fit.LogLikelihood, 1e-9);
    }

    [Fact]
    public void Information_criteria_and_p_values_follow_their_definitions()
    {
        // R's lm on Columbus: log-likelihood −187.377, with three coefficients and a variance.
        var fit = Example.Columbus.Fit(Pooled.Estimator);

        Assert.Equal(382.754, fit.Aic.Value, 1e-3);
        Assert.Equal(390.322, fit.Bic.Value, 1e-3);
        Assert.Equal(0.05, new Estimate("b", -1.959963985, 1).PValue.Value, 1e-9);
    }

    private static Matrix<double> Hessian(Func<double[], double> f, double[] at, double[] steps)
    {
        double Shifted(int i, int a, int j, int b) =>
            f([.. at.Select((value, k) => value + (steps[k] * ((k == i ? a : 0) + (k == j ? b : 0))))]);
        return Matrix<double>.Build.Dense(at.Length, at.Length, (i, j) =>
            (Shifted(i, 1, j, 1) - Shifted(i, 1, j, -1) - Shifted(i, -1, j, 1) + Shifted(i, -1, j, -1))
            / (4 * steps[i] * steps[j])
        );
    }
}
