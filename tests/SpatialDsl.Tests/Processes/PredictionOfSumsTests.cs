using SpatialDsl.Reference;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Processes;

public class PredictionOfSumsTests
{
    private const string Lagged = "y = LAG(W) + u; u = RE + RW + IID + COMMON(IID); variance = INVERSE(region)";
    private static readonly Example WithGaps = States.Without("CA 1975", "CA 1976", "TX 1970", "ME 1986");

    [Theory]
    [InlineData("A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(SLOPE + RW + IID); variance = UNIT")]
    [InlineData("u = RE(by: region) + RE + SEASON(3) + AR(2, SAR(W)) + COMMON(RW)")]
    [InlineData("u = RE(by: region) + RE + AR1(SAR(W))")]
    [InlineData("u = FE + AR1(SAR(W))")]
    public void Components_add_up_to_u_in_the_sample_in_its_gaps_and_after_it(string spec)
    {
        var (past, future) = WithGaps.Panel.Holdout(3);
        var fit = SpecCompiler.Compile(spec).Fit(past, States.W, States.Formula);
        var forecasts = fit.Predict(new() { Future = [future] });
        var y = States.Keys.Zip(States.Table.Numbers("gsp").Select(gsp => Math.Log(gsp))).ToDictionary();
        forecasts.ToList().ForEach(row => y[$"{row.Unit} {row.Time}"] = row.Value);
        var employment = States.Keys.Zip(States.Table.Numbers("emp")).ToDictionary();
        var constant = fit.Coefficients.Count == 2 ? fit.Coefficients[0].Value : 0;

        var table = fit.ComponentsTable(forecasts);

        var columns = table.ColumnNames.Skip(3).Select(table.Numbers).ToList();
        var cells = table.Texts("unit").Zip(table.Texts("time"), (unit, time) => $"{unit} {time}").ToList();
        Assert.Equal(States.Keys.Order(), cells.Order());
        Near.Absolute(
            cells.Select(cell => y[cell] - constant - (fit.Coefficients["log(emp)"].Value * Math.Log(employment[cell]))),
            cells.Select((_, row) => columns.Sum(column => column[row])),
            1e-8
        );
    }

    [Fact]
    public void A_long_horizon_follows_the_formulas_of_a_walk_and_a_season()
    {
        const int Far = 5000;
        var fit = (States with { Formula = "log(gsp) ~ 1" }).Fit(
            "u = FE + SEASON(4) + RW + COMMON(RW)",
            Fixing("sigma2_season=1e-4 sigma2_e=2e-3 common_sigma2_e=5e-4")
        );
        var future = new Table().With("state", ["TX", "TX"]).With("year", [1986 + 4, 1986 + Far]);

        var forecasts = fit.Forecast(new(future, "state", "year"));

        var (near, far) = (forecasts[0], forecasts[1]);
        Assert.Equal(Far, far.Horizon);
        Assert.Equal(near.Value, far.Value, 1e-9);
        Near.Relative((Far - 4) * 2.5e-3, (far.StdError * far.StdError) - (near.StdError * near.StdError), 1e-9);
        Assert.Equal(far.Value, fit.Components(Far).Sum(component => component.Paths["TX"][^1]), 1e-9);
    }

    [Fact]
    public void Two_filters_forget_their_shocks_at_a_long_horizon()
    {
        var fit = (States with { Formula = "log(gsp) ~ 1" }).Fit("u = RE + AR(2, SAR(W))", Fixing("rho1=0.5 rho2=0.3"));
        var future = new Table().With("state", ["TX", "TX"]).With("year", [3000, 7000]);

        var forecasts = fit.Forecast(new(future, "state", "year"));

        Assert.All(forecasts, row => Assert.Equal(fit.Coefficients[0].Value + fit.Effects()["TX"], row.Value, 1e-9));
        Near.Relative(forecasts[0].StdError.Value, forecasts[1].StdError, 1e-9);
    }

    [Theory]
    [InlineData("u = FE + RW(SAR(W)) + COMMON(RW)")]
    [InlineData("y = LAG(W) + u; u = RE + MA(1, SMA(W)); variance = INVERSE(pop)")]
    public void EM_ends_where_the_exact_search_does(string spec)
    {
        var estimator = SpecCompiler.Compile(spec);
        var data = new DrawnSample(estimator.Model, seed: 1, gaps: 6);

        var (exact, em) = (data.Fit(estimator), data.Fit(estimator, new() { Missing = MissingResponses.Em }));

        Assert.True(em.Converged);
        Assert.Equal(exact.LogLikelihood.Value, em.LogLikelihood.Value, 1e-6);
        Near.Absolute(exact.Values(), em.Values(), 1e-3);
    }

    [Fact]
    public void EM_refuses_to_estimate_unit_scales() =>
        AssertRefused("Use --missing exact", () => WithGaps.Fit(LocalTrend.Estimator, new() { Missing = MissingResponses.Em }));

    [Theory]
    [InlineData("u = FE + RW(SAR(W)) + COMMON(RW); variance = UNIT")]
    [InlineData(Lagged)]
    public void Dropping_fits_the_complete_units_and_still_predicts_the_others(string spec)
    {
        var complete = States.Where(key => key[..2] is not ("CA" or "TX" or "ME"));
        var expected = (complete with { W = States.W.Subset(complete.Panel.Units) }).Fit(spec);

        var fit = WithGaps.Fit(spec, options: new() { Missing = MissingResponses.Drop });

        Near.Absolute(expected.Values(), fit.Values(), 1e-6);
        Assert.All(expected.Scales(), unit => Assert.Equal(unit.Value, fit.Scales()[unit.Key], 1e-6));
        var actual = States.Keys.Zip(States.Table.Numbers("gsp")).ToDictionary();
        Assert.Equal(
            4,
            fit.PredictMissing().Count(row => Math.Abs(row.Value - Math.Log(actual[$"{row.Unit} {row.Time}"])) < 0.1)
        );
    }

    [Fact]
    public void The_trend_predictor_holds_all_but_the_units_shocks()
    {
        var fit = WithGaps.Fit("u = FE + SLOPE + RW + COMMON(RW)");
        var kept = fit.Components().Where(component => component.Name != "RW").ToList();
        var employment = States.Keys.Zip(States.Table.Numbers("emp")).ToDictionary();

        var rows = fit.PredictMissing(predictor: Predictor.Trend)
            .Concat(fit.PredictInSample(predictor: Predictor.Trend))
            .ToList();

        Assert.Equal(48 * 17, rows.Count);
        Near.Absolute(
            rows.Select(row =>
                (fit.Coefficients[0].Value * Math.Log(employment[$"{row.Unit} {row.Time}"]))
                + kept.Sum(component => component.Paths[row.Unit][MadeUpCase.Number(row.Time) - 1970])
            ),
            rows.Select(row => row.Value),
            1e-8
        );
    }

    // Given the other terms, white noise ties a cell only to its own period. So where it is that period's only gap, BP1 is BP.
    [Theory]
    [InlineData("y = LAG(W) + u; u = FE + SLOPE + IID + COMMON(RW); variance = UNIT")]
    [InlineData("y = LAG(W) + u; u = RE + SEASON(3) + SAR(W); variance = INVERSE(region)")]
    public void With_white_noise_the_predictor_of_one_period_is_the_best(string spec)
    {
        var fit = WithGaps.Fit(spec);

        Near.Absolute(
            fit.PredictMissing().Select(row => row.Value),
            fit.PredictMissing(predictor: Predictor.BP1).Select(row => row.Value),
            1e-8
        );
    }

    [Fact]
    public void Under_a_lag_the_other_predictors_follow_from_the_trend()
    {
        var fit = WithGaps.Fit("y = LAG(W) + u; u = FE + SLOPE + RW + COMMON(RW); variance = UNIT");
        Dictionary<string, double> In1975(Predictor outside, Predictor inside) =>
            fit.PredictMissing(predictor: outside)
                .Concat(fit.PredictInSample(predictor: inside))
                .Where(row => row.Time == "1975")
                .ToDictionary(row => row.Unit, row => row.Value);
        var (trend, corrected) = (In1975(Predictor.Trend, Predictor.Trend), In1975(Predictor.TC, Predictor.TC));
        var y = fit.FittedValues().Where(cell => cell.Time == "1975").ToDictionary(cell => cell.Unit, cell => cell.Actual);
        double WithLag(Dictionary<string, double> values) =>
            trend["CA"]
            + (
                fit.ParameterEstimates["gamma"].Value
                * States.W.Links.Where(link => link.From == "CA").Sum(link => link.Weight * values[link.To])
            );

        Assert.Equal(WithLag(corrected), corrected["CA"], 1e-9);
        Assert.Equal(WithLag(y), In1975(Predictor.TS1, Predictor.TS)["CA"], 1e-9);

        // With one gap in each period, taking the units one at a time changes nothing.
        Assert.All([(Predictor.TC, Predictor.TC1), (Predictor.BPW, Predictor.BPW1), (Predictor.BPN, Predictor.BPN1)], pair =>
            Near.Absolute(
                fit.PredictMissing(predictor: pair.Item1).Select(row => row.Value),
                fit.PredictMissing(predictor: pair.Item2).Select(row => row.Value),
                1e-9
            )
        );
    }

    [Fact]
    public void Shocks_with_two_filters_have_only_the_best_predictor() =>
        AssertRefused("Use BP", () => WithGaps.Fit("u = FE + RW(SAR(W)) + IID").PredictMissing(predictor: Predictor.TC));
}
