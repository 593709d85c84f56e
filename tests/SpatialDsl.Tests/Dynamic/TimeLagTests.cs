using MathNet.Numerics.Statistics;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Dynamic;

public class TimeLagTests
{
    private static readonly Example Grid = Example.Grid;

    [Fact]
    public void Lags_and_differences_are_those_of_plm()
    {
        var cigarettes = Example.Cigarettes.Fit("Fe", "diff(log(sales)) ~ diff(log(price/cpi)) + lag(log(ndi/cpi), 2)");

        Near.Relative([-0.286762254, -0.0536289039], cigarettes.Estimates.Coefficients, 1e-8);
        Assert.Equal(1288, cigarettes.CellsUsed);
        Assert.Empty(cigarettes.Warnings);
        Near.Absolute([1.194011, 0.116455], Grid.Fit("Fe", "y ~ x + lag(x)").Estimates.Coefficients, 1e-6);
    }

    [Theory]
    [InlineData("Fe")]
    [InlineData("ReSarAr1")]
    [InlineData("MeanOls")]
    public void A_lag_goes_by_period_whatever_rows_are_absent_and_in_any_order(string model)
    {
        var example = Grid.Where(key => key != "R03 2013" && !key.EndsWith("2015", StringComparison.Ordinal));
        example = example.Rows(Enumerable.Range(0, example.Keys.Count).Reverse());
        var x = example.Keys.Zip(example.Table.Numbers("x")).ToDictionary();
        var byHand = example.Keys.Select(key => x.GetValueOrDefault($"{key[..3]} {int.Parse(key[4..], null) - 1}", double.NaN));

        var (fit, expected) = (
            example.Fit(model, "y ~ z + lag(x)"),
            (example with { Table = example.Table.With("before", byHand) }).Fit(model, "y ~ z + before")
        );

        Near.Relative(expected.Estimates.Coefficients, fit.Estimates.Coefficients, 1e-8);
        Assert.Equal((36 * 5) - 2, fit.CellsUsed);
    }

    [Fact]
    public void Forecasts_read_lags_from_the_end_of_the_sample_and_then_from_the_future()
    {
        var (sample, future) = Grid.Panel.Holdout(3);
        var fit = Fe.Fit(sample, "y ~ lag(x, 2)");
        var x = Grid.Keys.Zip(Grid.Table.Numbers("x")).ToDictionary();
        double Expected(Prediction row) =>
            fit.Effects()[row.Unit] + (fit.Coefficients[0].Value * x[$"{row.Unit} {int.Parse(row.Time, null) - 2}"]);

        var forecasts = fit.Reloaded().Forecast(future);

        Assert.Equal(108, forecasts.Count);
        Near.Absolute(forecasts.Select(Expected), forecasts.Select(row => row.Value), 1e-10);
        Near.Absolute(forecasts.Take(72).Select(Expected), fit.ForecastAhead(2).Select(row => row.Value), 1e-10);
        Assert.Contains("'x'", Assert.Throws<InputException>(() => fit.ForecastAhead(3)).Message);
    }

    [Fact]
    public void One_usable_period_still_knows_its_step()
    {
        var decades = Grid.Where(key => key[^4..] is "2011" or "2015");

        var forecasts = decades.Fit("y = PAST + u; u = IID", "y ~ 1").ForecastAhead(1);

        Assert.All(forecasts, row => Assert.Equal(("2019", 1), (row.Time, row.Horizon)));
    }

    [Theory]
    [InlineData("ReSarAr1")]
    [InlineData("LocalTrend")]
    [InlineData("Drift")]
    public void The_original_scale_adds_up_the_changes_and_their_errors(string model)
    {
        var example = Example.Cigarettes.Without("AL 1970", "AZ 1989");
        var (sample, future) = example.Panel.Holdout(3);
        var fit = Catalogue.Get(model).Fit(sample, example.W, "diff(log(sales)) ~ 1");
        var sales = example.Keys.Zip(example.Table.Numbers("sales")).ToDictionary();

        var levels = fit.Predict(new() { Future = [future], Scale = PredictionScale.Original });

        var draws = fit.DrawPaths(2000, new() { Future = [future] });
        int[] own = [.. Enumerable.Range(0, draws.Cells.Count).Where(k => draws.Cells[k].Unit == "AL")];
        var last = levels.Single(row => row is { Unit: "AL", Horizon: 3 });
        Near.Relative(sales["AL 1989"] * Math.Exp(own.Sum(k => draws.Cells[k].Value)), last.Value, 1e-10);
        Near.Relative(
            draws.Select(draw => own.Sum(k => draw[k])).StandardDeviation(),
            Math.Log(last.Upper.Value / last.Value) / 1.959964,
            0.06
        );
        Assert.Equal(("sales", sales["AL 1992"]), (levels.Response, last.Actual.Value));
        Assert.Equal(["1970"], levels.Where(row => row is { Unit: "AL", Horizon: 0 }).Select(row => row.Time));
        Assert.DoesNotContain(levels, row => row is { Unit: "AZ", Horizon: > 0 });
        Assert.Contains(levels.Warnings, warning => warning.Contains("To undo diff"));
    }

    [Theory]
    [InlineData("y ~ lag(y) + x", "'y = PAST + u'")]
    [InlineData("log(y) ~ x:lag(y)", "'y = PAST + u'")]
    [InlineData("y ~ diff(y)", "'y = PAST + u'")]
    [InlineData("y ~ slag(lag(y), M)", "'y = PAST(M) + u'")]
    [InlineData("y ~ lag(y, 2)", "AR(p)")]
    [InlineData("diff(y) ~ lag(y)", "tau less 1")]
    public void An_earlier_response_is_told_the_spec_to_write(string formula, string advice) =>
        Assert.Contains(advice, Assert.Throws<SpecException>(() => Grid.Fit("Fe", formula)).Message);

    [Theory]
    [InlineData("y ~ ylag + x", "ylag holds the response of 1 period")]
    [InlineData("log(y + 100) ~ log(ylag + 100)", "log(ylag + 100) holds")]
    [InlineData("log(y + 100) ~ rounded", "rounded holds")]
    public void A_column_that_copies_an_earlier_response_gets_a_warning(string formula, string start)
    {
        var example = Example.DynamicGrid;
        example = example with
        {
            Table = example.Table.With("rounded", example.Table.Numbers("ylag").Select(y => Math.Round(y, 2))),
        };

        var warning = Assert.Single(example.Fit("LagFe", formula).Warnings);

        Assert.StartsWith(start, warning);
        Assert.Contains("biased", warning);
        Assert.Contains("held-out", warning);
    }

    [Theory]
    [InlineData("log(gsp/emp) ~ lag(log(gsp)) + lag(log(emp))", "Between them")]
    [InlineData("diff(log(gsp)) ~ lag(logged)", "lag(logged) holds")]
    [InlineData("logged ~ lag(gsp)", "lag(gsp) holds")]
    public void An_earlier_response_in_disguise_gets_a_warning(string formula, string start)
    {
        var example = Example.Productivity;
        example = example with { Table = example.Table.With("logged", example.Table.Numbers("gsp").Select(y => Math.Log(y))) };

        Assert.StartsWith(start, Assert.Single(example.Fit("Fe", formula).Warnings));
    }

    [Fact]
    public void A_slowly_moving_regressor_is_no_copy()
    {
        Assert.Empty(Example.Cigarettes.Fit("Fe", "log(price) ~ log(pimin) + year").Warnings);
        Assert.Empty(Example.Cigarettes.Fit("Fe", "pop ~ pop16").Warnings);
    }

    [Theory]
    [InlineData("y = PAST + u; u = FE + AR1", "SPD031")]
    [InlineData("y = PAST + u; u = SLOPE + IID", "SPD031")]
    [InlineData("y = PAST + u; u = RE; method = FGLS", "SPD021")]
    [InlineData("y = LAG(W) + PAST(M) + u; u = FE", "same weights")]
    [InlineData("y = PAST + PAST + u; u = FE", "Keep only one")]
    [InlineData("y = PAST(2) + u; u = FE", "one period")]
    public void What_does_not_go_with_the_past_is_a_diagnostic(string spec, string expected) =>
        Assert.Contains(expected, Assert.Throws<SpecException>(() => SpecCompiler.Compile(spec)).Message);

    [Fact]
    public void The_new_words_are_still_names()
    {
        var table = Grid.Table.With("lag", Grid.Table.Numbers("x")).With("PAST", Grid.Table.Numbers("z"));
        var weights = new WeightsSet().With("PAST", Grid.W);

        var fit = SpecCompiler
            .Compile("IV = SAR(PAST); y = LAG(PAST) + u; u = IV")
            .Fit(new(table, "id", "year"), weights, "y ~ lag + PAST");

        Near.Relative(Grid.Fit("Sac").Estimates.Coefficients, fit.Estimates.Coefficients, 1e-6);
    }
}
