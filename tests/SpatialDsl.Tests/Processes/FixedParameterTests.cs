using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Processes;

public class FixedParameterTests
{
    private const string Ar2 = "u = RE + AR(2, SAR(W))";
    private const string Walk = "u = FE + RW + IID + COMMON(MA(2))";

    [Theory]
    [InlineData(Ar2, "rho2=0", "u = RE + AR1(SAR(W))")]
    [InlineData("u = RE + MA(1, SAR(W))", "psi1=0", "u = RE + SAR(W)")]
    [InlineData("u = RE + SAR(W) + COMMON(IID)", "common_sigma2_e=0", "u = RE + SAR(W)")]
    [InlineData("u = FE + RW + IID", "sigma2_walk=0", "u = FE + IID")]
    [InlineData("u = FE + RW + IID", "sigma2_e=0", "u = FE + RW")]
    public void A_term_that_is_held_at_zero_leaves_the_smaller_model(string spec, string held, string smaller)
    {
        var (fit, expected) = (States.Fit(spec, Fixing(held)), States.Fit(smaller));

        Assert.Equal(expected.LogLikelihood.Value, fit.LogLikelihood.Value, 1e-5);
        Assert.Equal(expected.Aic.Value, fit.Aic.Value, 1e-4);
        Near.Relative(expected.Coefficients.Select(b => b.Value), fit.Coefficients.Select(b => b.Value), 1e-4);
    }

    [Theory]
    [InlineData("rho1")]
    [InlineData("rho2")]
    public void One_coefficient_that_is_held_at_its_estimate_changes_no_other(string name)
    {
        var free = States.Fit(Ar2);

        var held = States.Fit(
            Ar2,
            options: new() { Fixed = new Dictionary<string, double> { [name] = free.ParameterEstimates[name].Value } }
        );

        Assert.True(held.Converged);
        Assert.Null(held.ParameterEstimates[name].StdError);
        Assert.Equal(free.LogLikelihood.Value, held.LogLikelihood.Value, 1e-5);
        Near.Absolute(free.Values(), held.Values(), 1e-3);
    }

    [Theory]
    [InlineData("rho1=1.8", "rho2")]
    [InlineData("rho1=-1.5", "rho2")]
    [InlineData("rho2=-0.9", "rho1")]
    [InlineData("rho2=0.5", "rho1")]
    public void Beside_one_held_coefficient_the_other_finds_the_best_stationary_value(string held, string other)
    {
        var fit = States.Fit(Ar2, Fixing(held));

        var (rho1, rho2) = (fit.ParameterEstimates["rho1"].Value, fit.ParameterEstimates["rho2"].Value);
        var (low, high) = other == "rho1" ? (rho2 - 1, 1 - rho2) : (-1, 1 - Math.Abs(rho1));
        Assert.True(fit.Converged);
        Assert.InRange(fit.ParameterEstimates[other].Value, low, high);
        Assert.All([0.02, 0.3, 0.7, 0.98], share =>
        {
            var both = FormattableString.Invariant($"{held} {other}={low + (share * (high - low))}");
            Assert.True(States.Fit(Ar2, Fixing(both)).LogLikelihood <= fit.LogLikelihood + 1e-4, both);
        });
    }

    [Theory]
    [InlineData(Ar2, "rho1=0.7 rho2=0.4", "stationary autoregression")]
    [InlineData(Ar2, "rho1=2.5", "No stationary")]
    [InlineData(Ar2, "rho2=-1.2", "No stationary")]
    [InlineData(Ar2, "rho1=NaN", "rho1 cannot be NaN")]
    [InlineData(Ar2, "rho=0.5", "no parameter 'rho'")]
    [InlineData(Ar2, "sigma2_e=0", "above 0")]
    [InlineData("u = RE + MA(1, SAR(W))", "psi1=1", "psi1 cannot be 1")]
    [InlineData(Walk, "common_psi1=-0.7 common_psi2=-0.4", "invertible moving average")]
    [InlineData(Walk, "sigma2_walk=-1", "from 0 up")]
    [InlineData(Walk, "sigma2_walk=0 sigma2_e=0", "cannot all be 0")]
    public void Values_out_of_range_are_refused(string spec, string held, string reason) =>
        AssertRefused(reason, () => States.Fit(spec, Fixing(held)));
}
