using System.Globalization;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Lags;

public class AbsentPeriodTests
{
    private static readonly Example States = Example.Productivity with { Formula = "log(gsp) ~ log(emp) + unemp" };
    private static readonly Example Skipped = States.Where(key => !IsSkipped(key));
    private static readonly Example Blank = States.Change("gsp", (key, value) => IsSkipped(key) ? double.NaN : value);

    [Theory]
    [InlineData("u = RE + SAR(W)", 15)]
    [InlineData("y = LAG(W) + u; u = FE", 15)]
    [InlineData("u = RE + AR1(SAR(W))", 17)]
    [InlineData("y = LAG(W) + u; u = RE + AR1", 17)]
    [InlineData("u = FE + SLOPE", 17)]
    [InlineData("u = RE + SEASON(4)", 17)]
    [InlineData("u = FE + IID + COMMON(RW)", 17)]
    public void A_period_without_rows_is_a_period_without_responses(string spec, int periods)
    {
        var estimator = SpecCompiler.Compile(spec);
        var (past, future) = Blank.Panel.Holdout(1);
        var blank = estimator.Fit(past, States.W, States.Formula);

        var skipped = estimator.Fit(Skipped.Panel.Holdout(1).Training, States.W, States.Formula, blank.Held());

        Assert.Equal(blank.LogLikelihood.Value, skipped.LogLikelihood.Value, 1e-7);
        Assert.Equal((periods - 1, periods - 1), (skipped.PeriodCount, skipped.Components()[0].Periods.Count));
        Assert.Contains("There are no rows for 1975 and 1983 in the data, which are taken as gaps.", skipped.Warnings);
        Assert.Empty(skipped.PredictMissing());
        foreach (var fit in new[] { skipped, skipped.Reloaded() })
        {
            Near.Relative(blank.Forecast(future).Select(row => row.Value), fit.Forecast(future).Select(row => row.Value), 1e-8);
            Near.Relative(
                blank.Forecast(future).Select(row => row.StdError.Value),
                fit.Forecast(future).Select(row => row.StdError.Value),
                1e-6
            );
        }
    }

    [Fact]
    public void A_lag_needs_no_regressors_in_a_period_where_no_unit_has_any()
    {
        var empty = Blank.Change("emp", (key, value) => IsSkipped(key) ? double.NaN : value);

        Assert.Equal(Skipped.Fit(LagFe.Estimator).LogLikelihood.Value, empty.Fit(LagFe.Estimator).LogLikelihood.Value, 1e-7);
    }

    [Theory]
    [InlineData("u = FE + FE(time)")]
    [InlineData("u = FE + FE(time) + AR1")]
    public void It_has_no_period_effect(string spec) =>
        Assert.Equal(
            Skipped.Panel.Periods.Skip(1).Select(year => $"year[{year}]"),
            Skipped.Fit(SpecCompiler.Compile(spec)).Coefficients.Skip(2).Select(each => each.Name)
        );

    [Theory]
    [InlineData("ReFgls")]
    [InlineData("ReAr1")]
    public void It_counts_against_no_unit_under_drop(string name) =>
        Assert.Equal(
            47 * 15,
            Blank.Where(key => key != "AL 1980").Fit(Catalogue.Get(name), new() { Missing = MissingResponses.Drop }).CellsUsed
        );

    [Fact]
    public void Models_with_and_without_memory_are_compared_on_the_same_cells_and_horizons()
    {
        var comparison = Comparison.Run(
            [Re.Estimator, ReAr1.Estimator],
            Skipped.Panel,
            null,
            States.Formula,
            new() { Holdout = 4 }
        );

        Assert.All(comparison.Models, model => Assert.Equal(1, model.LikelihoodGroup));
        Assert.All(comparison.Models, model => Assert.Equal([1, 3, 4, 5], model.Forecasts.Select(row => row.Horizon).Distinct()));
        var (small, large) = (Skipped.Fit(Re.Estimator), Skipped.Fit(ReAr1.Estimator));
        Near.Relative(
            2 * (large.LogLikelihood.Value - small.LogLikelihood.Value),
            SpecificationTests.LikelihoodRatio(small, large).Statistic,
            1e-12
        );
    }

    [Fact]
    public void The_serial_test_is_the_score_test_at_the_true_spacing()
    {
        var u = Skipped
            .Fit(Pooled.Estimator)
            .FittedValues()
            .ToLookup(cell => cell.Unit, cell => (Year: int.Parse(cell.Time, CultureInfo.InvariantCulture), cell.Residual));
        var variance = u.SelectMany(unit => unit).Average(cell => cell.Residual * cell.Residual);
        var pairs = u.SelectMany(unit =>
                unit.SelectMany(_ => unit, (a, b) => (Apart: a.Year - b.Year, Product: a.Residual * b.Residual / variance))
            )
            .ToList();

        // Each pair of a unit's cells adds its product to the score, and 1 to the information, of each parameter that ties it.
        var (all, adjacent) = (pairs.FindAll(pair => pair.Apart > 0), pairs.FindAll(pair => pair.Apart == 1));
        var (effect, serial) = (all.Sum(pair => pair.Product), adjacent.Sum(pair => pair.Product));
        var expected = (serial * serial / adjacent.Count) + (Math.Pow(effect - serial, 2) / (all.Count - adjacent.Count));
        double Run(SpecificationTest test) => SpecificationTests.Run(test, Skipped.Panel, States.W, States.Formula).Statistic;

        Near.Relative(expected + Run(SpecificationTest.LmError), Run(SpecificationTest.BsjkJoint), 1e-10);
    }

    [Fact]
    public void A_code_suits_a_model_without_spacing_and_no_other()
    {
        var coded = Recoded(States, t => 11 + (t / 4 * 10) + (t % 4));
        var (past, future) = coded.Panel.Holdout(2);
        var fit = Re.Fit(past, States.Formula);

        Assert.Equal(States.Fit(Re.Estimator).Coefficients, coded.Fit(Re.Estimator).Coefficients);
        Assert.Equal([1, 2], fit.Forecast(future).Select(row => row.Horizon).Distinct());
        Assert.Equal(
            [1, 2],
            fit.Predict(new() { Future = [future.Slice(0, 1), future.Slice(1, 1)] }).Select(row => row.Horizon).Distinct()
        );
        Assert.Contains("quarters", Assert.Throws<InputException>(() => coded.Fit(ReAr1.Estimator)).Message);
        Assert.Contains(
            "quarters",
            SpecificationTests.Run(coded.Panel, States.W, States.Formula).Skipped[SpecificationTest.BsjkJoint]
        );

        // Before its first year ends the code is evenly spaced, and only the forecast crosses a hole.
        var quarters = Recoded(States, t => 20011 + (t / 4 * 10) + (t % 4)).Panel;
        var year = ReAr1.Fit(quarters.Slice(0, 3), States.Formula);
        Assert.Contains("quarters", Assert.Throws<InputException>(() => year.Forecast(quarters.Slice(3, 2))).Message);
    }

    [Fact]
    public void Periods_out_of_order_are_fitted_with_a_warning_and_never_held_out()
    {
        var coded = Recoded(States, t => ((1 + (t % 12)) * 10_000) + 2001 + (t / 12));

        Assert.Contains("cannot be put in time order", Assert.Single(coded.Fit(Fe.Estimator).Warnings));
        Assert.Contains("as 2001-12", Assert.Throws<InputException>(() => coded.Panel.Holdout(1)).Message);
    }

    [Fact]
    public void Rows_that_fill_the_holes_of_a_code_get_a_warning()
    {
        var padded = Recoded(
            States.Change("gsp", (key, value) => key[^1] is >= '4' and <= '9' && key[^2] == '7' ? double.NaN : value),
            t => 20011 + t
        );

        Assert.Contains(
            padded.Where(key => !key.Contains("2002", StringComparison.Ordinal) || key[^1] < '5').Fit(ReAr1.Estimator).Warnings,
            warning => warning.Contains("look like quarters. If the empty periods do not exist", StringComparison.Ordinal)
        );
    }

    private static bool IsSkipped(string key) => key[3..] is "1975" or "1983";

    private static Example Recoded(Example example, Func<int, double> code) =>
        example.Change("year", (_, year) => code((int)year - 1970));
}
