using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Results;

public class CovarianceTests
{
    private static readonly Example Columbus = Example.Columbus;

    [Fact]
    public void Without_space_the_coefficients_block_is_that_of_least_squares()
    {
        var fit = Columbus.Fit(Pooled.Estimator);
        var x = Matrix<double>.Build.DenseOfColumns(
            [Enumerable.Repeat(1.0, 49), Columbus.Table.Numbers("inc"), Columbus.Table.Numbers("hoval")]
        );

        var expected = fit.ParameterEstimates["sigma2_e"].Value * (x.Transpose() * x).Inverse();

        Assert.Equal(["(Intercept)", "inc", "hoval", "sigma2_e"], fit.Covariance.Names);
        Near.Relative(expected.Enumerate(), fit.Covariance.ToMatrix().SubMatrix(0, 3, 0, 3).Enumerate(), 1e-9);
        Assert.Equal(expected[1, 2], fit.Covariance["hoval", "inc"].Value, 1e-12);
    }

    [Fact]
    public void With_a_lag_it_ties_gamma_to_the_constant_and_has_the_standard_errors()
    {
        var fit = Columbus.Fit(Lag.Estimator);
        var (constant, gamma) = (fit.Coefficients[0], fit.ParameterEstimates["gamma"]);

        Near.Relative(
            fit.Coefficients.Concat(fit.ParameterEstimates).Select(each => each.StdError.Value),
            fit.Covariance.ToMatrix().Diagonal().PointwiseSqrt(),
            1e-14
        );
        Assert.InRange((fit.Covariance["gamma", constant.Name] / constant.StdError / gamma.StdError).Value, -1, -0.5);
    }

    [Theory]
    [InlineData("PooledSar", true)]
    [InlineData("MeanSar", true)]
    [InlineData("SarReGm", false)]
    public void An_estimate_without_a_standard_error_has_no_covariances(string model, bool isFixed)
    {
        var options = isFixed ? new FitOptions { Fixed = new Dictionary<string, double> { ["lambda"] = 0.3 } } : null;

        var covariance = Example.Productivity.Fit(Catalogue.Get(model), options).Covariance;

        Assert.All(covariance.Names, name => Assert.Null(covariance[name, "lambda"]));
        Assert.NotNull(covariance["unemp", "log(pc)"]);
    }

    [Fact]
    public void A_name_that_is_unknown_or_ambiguous_is_refused()
    {
        var table = Columbus.Table.With("gamma", Columbus.Table.Numbers("inc"));
        var covariance = Lag.Fit(new(table, "id"), Columbus.W, "crime ~ gamma").Covariance;

        Assert.Contains("no estimate 'rho'", Assert.Throws<KeyNotFoundException>(() => covariance["rho", "rho"]).Message);
        Assert.Contains("both a term and", Assert.Throws<KeyNotFoundException>(() => covariance["gamma", "gamma"]).Message);
    }
}
