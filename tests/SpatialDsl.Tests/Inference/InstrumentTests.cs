using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Inference.Peers;

namespace SpatialDsl.Tests.Inference;

public class InstrumentTests
{
    private const string Demand = "log(sales) ~ log(price/cpi) + log(ndi/cpi) | log(pimin/cpi) + log(ndi/cpi)";

    private static readonly Example Cigarettes = Example.Cigarettes;

    [Fact]
    public void An_outside_instrument_gives_the_fit_of_plm()
    {
        var (peer, fit) = (Known["cigarettes"]["instrumented"], Cigarettes.Fit("FeIv", Demand));

        Near.Relative(Values(peer["coefficients"]), fit.Estimates.Coefficients, 1e-6);
        Near.Relative(Values(peer["stdErrors"]), Errors(fit.Coefficients), 1e-6);
        Near.Relative(Values(peer["unit"]), Errors(Cigarettes.Fit("FeIv", Demand, With("unit")).Coefficients), 1e-6);
        Assert.Equal(fit.ToString(), fit.Reloaded().ToString());
    }

    [Fact]
    public void A_lag_gives_the_fit_of_spatialreg()
    {
        var peer = Known["columbus"]["spatialTwoStage"];
        static Estimate[] All(FittedModel fit) => [fit.ParameterEstimates["gamma"], .. fit.Coefficients];

        var fit = Example.Columbus.Fit("LagIv");

        Near.Relative(Values(peer["coefficients"]), All(fit).Select(each => each.Value), 1e-6);
        Near.Relative(Values(peer["stdErrors"]), Errors(All(fit)), 1e-6);
        Near.Relative(Values(peer["cell"]), Errors(All(Example.Columbus.Fit("LagIv", options: With("cell")))), 1e-6);
        Assert.Equal(["F(4, 42)", "chi2(3)"], fit.InstrumentTests.Select(test => test.Distribution));
    }

    [Fact]
    public void The_tests_are_those_of_auxiliary_regressions()
    {
        const string More = Demand + " + log(pop)";

        Near.Relative(
            [2644.80772, 31.59614516],
            Cigarettes.Fit("FeIv", More).InstrumentTests.Select(test => test.Statistic),
            1e-6
        );
        Near.Relative(
            [756.6545703, 0.7415494605],
            Cigarettes.Fit("FeIv", More, With("unit")).InstrumentTests.Select(test => test.Statistic),
            1e-6
        );
    }

    [Theory]
    [InlineData("u = IID; method = IV")]
    [InlineData("y = LAG(W) + u; u = FE + FE(time); method = IV")]
    public void Other_effects_agree_with_the_dense_reference(string spec)
    {
        var report = VerificationReport.Run(SpecCompiler.Compile(spec));

        Assert.True(report.Agrees, report.ToString());
    }

    [Fact]
    public void Forecasts_need_no_instruments_and_rows_without_them_are_gaps()
    {
        var example = Cigarettes.Change(
            "pimin",
            (key, value) => key == "AL 1970" || key.EndsWith("1992", StringComparison.Ordinal) ? double.NaN : value
        );
        var (sample, future) = example.Panel.Holdout(1);

        var fit = FeIv.Fit(sample, Demand);

        Near.Relative(
            FeIv.Fit(Cigarettes.Without("AL 1970").Panel.Holdout(1).Training, Demand).Estimates.Coefficients,
            fit.Estimates.Coefficients,
            1e-10
        );
        Assert.Equal(46, fit.Forecast(future).Count);
    }

    [Theory]
    [InlineData(
        "FeIv",
        "y ~ x + z | I(x*z)",
        "Too few instruments: there is 1 outside instrument for 2 endogenous regressors, x and z"
    )]
    [InlineData("FeIv", "y ~ x | factor(id)", "there are 0 outside instruments")]
    [InlineData("LagIv", "y ~ 1", "LAG(W)")]
    [InlineData("FeIv", "y ~ x", "needs instruments")]
    [InlineData("Fe", "y ~ x | z", "method = IV")]
    [InlineData("u = RE; method = IV", "y ~ x | z", "SPD021")]
    public void What_cannot_be_instrumented_is_refused(string spec, string formula, string expected) =>
        Assert.Contains(expected, Assert.ThrowsAny<InputException>(() => Example.Grid.Fit(spec, formula)).Message);

    [Fact]
    public void Weak_instruments_get_a_warning() =>
        Assert.Contains("weak", Assert.Single(Example.Grid.Fit("FeIv", "y ~ x | z").Warnings));
}
