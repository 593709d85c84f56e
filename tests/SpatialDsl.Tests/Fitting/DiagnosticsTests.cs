namespace SpatialDsl.Tests.Fitting;

public class DiagnosticsTests
{
    [Fact]
    public void A_profile_is_the_likelihood_of_the_fit_with_that_parameter_held()
    {
        var example = Example.Productivity;
        var fit = example.Fit(ReSar.Estimator);

        var profile = Assert.Single(fit.Profiles());

        double Held(double lambda) =>
            ReSar
                .Fit(
                    example.Panel,
                    example.W,
                    example.Formula,
                    new() { Fixed = new Dictionary<string, double> { ["lambda"] = lambda } }
                )
                .LogLikelihood.Value;
        Assert.Equal(Held(profile.Points[0].Value), profile.Points[0].LogLikelihood, 1e-4);
        Assert.Equal(1.92, fit.LogLikelihood.Value - Held(profile.Upper.Value), 0.01);
        Assert.Empty(example.Fit(SarReGm.Estimator).Profiles());
    }

    [Fact]
    public void Innovations_lose_the_correlation_that_the_residuals_have()
    {
        var fit = Example.Productivity.Fit(ReSarAr1.Estimator);

        var found = fit.DiagnoseResiduals();

        Assert.InRange(found.Residuals.Slope, 0.3, 1);
        Assert.InRange(found.Innovations.Slope, -0.1, 0.1);
        var meanSquare = fit.FittedValues().Average(cell => cell.Innovation * cell.Innovation);
        Assert.InRange(meanSquare / fit.ParameterEstimates["sigma2_e"].Value, 0.9, 1);
        Assert.Null(Example.Productivity.Fit(Re.Estimator).DiagnoseResiduals());
    }
}
