using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Saving;

public class UpdateTests
{
    private static readonly Example Output = Example.Productivity with { Formula = "log(gsp) ~ 1" };
    private static readonly Example Old = Output.Where(key => !IsNew(key));
    private static readonly Lazy<FittedModel> Average = new(() => Old.Fit(Auto.Estimator));

    [Theory]
    [InlineData("ReSarAr1")]
    [InlineData("LagFe")]
    [InlineData("u = FE + RW(SAR(W)) + COMMON(SLOPE + RW); variance = UNIT * PERIOD")]
    public void An_update_is_Goldbergers_predictor_on_all_the_data_at_the_old_parameters(string spec)
    {
        var all = Example.Productivity.Without("CA 1975", "TX 1986").Where(key => string.CompareOrdinal(key[3..], "1974") >= 0);
        var formula = "log(gsp) ~ log(emp)";
        var old = all.Where(key => !IsNew(key)).Change("gsp", (key, y) => key == "OH 1980" ? 1.1 * y : y).Fit(spec, formula);

        var fit = old.Reloaded().Update(all.Where(key => IsNew(key) || key == "OH 1980").Panel).Reloaded();

        var dense = fit.Dense();
        Assert.Equal(old.ParameterEstimates.Select(each => each.Value), fit.ParameterEstimates.Select(each => each.Value));
        Assert.Equal(all.Table.Numbers("gsp").Order(), fit.Sample.Table.Numbers("gsp").Order());
        Near.Absolute(dense.Coefficients, fit.Coefficients.Take(dense.Coefficients.Length).Select(each => each.Value), 1e-8);
        var (row, truth) = (fit.PredictMissing()[^1], dense.Predict((12 * 48) + fit.Sample.Units.ToList().IndexOf("TX")));
        Near.Absolute([truth.Value, Math.Sqrt(truth.Variance)], [row.Value, row.StdError.Value], 1e-8);
    }

    [Theory]
    [InlineData("u = FE + FE(time) + SAR(W)")]
    [InlineData("y = PAST + u; u = FE + FE(time)")]
    public void New_periods_get_the_effects_of_a_fit_with_the_parameters_held(string spec)
    {
        var old = Old.Fit(spec, "log(gsp) ~ log(emp)");
        var held = Output.Fit(
            spec,
            old.Formula,
            new() { Fixed = old.ParameterEstimates.ToDictionary(each => each.Name, each => each.Value) }
        );

        var fit = old.Update(Output.Where(IsNew).Panel);

        Near.Absolute(held.Coefficients.Select(each => each.Value), fit.Coefficients.Select(each => each.Value), 1e-8);
    }

    [Theory]
    [InlineData("DynamicFe", "log(gsp) ~ year")]
    [InlineData("ReSarAr1", "log(gsp) ~ year")]
    [InlineData("MeanOls", "log(gsp) ~ 1")]
    [InlineData("auto", "gsp ~ 1")]
    public void Rows_that_change_nothing_change_no_forecast(string spec, string formula)
    {
        var fit = Output.Fit(spec, formula);

        var again = fit.Update(Output.Where(IsNew).Panel);

        Assert.Equal((0, 0), (again.LastUpdate.AddedCells, again.LastUpdate.RevisedCells));
        Near.Relative(fit.ForecastAhead(2).Select(row => row.Value), again.ForecastAhead(2).Select(row => row.Value), 1e-6);
        Near.Relative(
            fit.ForecastAhead(2).Select(row => row.StdError.Value),
            again.ForecastAhead(2).Select(row => row.StdError.Value),
            1e-3
        );
    }

    [Fact]
    public void An_updated_average_is_near_a_new_one_and_predicts_a_late_unit()
    {
        var fit = Average.Value.Update(Output.Where(key => IsNew(key) && key != "TX 1986").Panel);

        Assert.Equal(
            "Updated with 2 new periods (1985 to 1986), 95 added responses and 0 revised cells. The parameters are as they were.",
            fit.LastUpdate.ToString()
        );
        Assert.Equal("TX", Assert.Single(fit.PredictMissing()).Unit);
        Assert.DoesNotContain(fit.Warnings, warning => warning.Contains("fit the model again"));
        Assert.Equal(fit.ForecastAhead(2), fit.Reloaded().ForecastAhead(2));
        Assert.All(Output.Without("TX 1986").Fit(Auto.Estimator).ForecastAhead(1).Zip(fit.ForecastAhead(1)), pair =>
            Assert.Equal(pair.First.Value, pair.Second.Value, 0.5 * pair.First.StdError.Value)
        );
    }

    [Fact]
    public void A_typo_in_new_rows_is_set_aside_until_it_is_revised()
    {
        var fit = Average.Value.Update(Output.Where(IsNew).Change("gsp", (key, y) => key == "OH 1985" ? 100 * y : y).Panel);

        Assert.Contains(fit.Unusual, each => each is { Unit: "OH", Time: "1985", Treatment: Treatment.SetAside });
        Assert.DoesNotContain(fit.Update(Output.Where(key => key == "OH 1985").Panel).Unusual, each => each.Unit == "OH");
    }

    [Fact]
    public void A_shock_in_new_rows_gets_its_own_scale_and_calls_for_a_new_fit()
    {
        var fit = Average.Value.Update(
            Output.Where(IsNew).Change("gsp", (key, y) => key.EndsWith("1985", StringComparison.Ordinal) ? 0.5 * y : y).Panel
        );

        Assert.Contains(fit.Shocks(), shock => shock is { Time: "1985", Scale: > 100 });
        Assert.Contains(fit.Warnings, warning => warning.Contains("fit the model again"));
        Assert.All(Average.Value.Update(Output.Where(IsNew).Panel).ForecastAhead(1).Zip(fit.ForecastAhead(1)), pair =>
            Assert.Equal(pair.First.Value, pair.Second.Value, pair.Second.Upper.Value - pair.Second.Value)
        );
    }

    [Fact]
    public void A_new_unit_needs_a_model_without_weights()
    {
        static bool IsOhio(string key) => key.StartsWith("OH", StringComparison.Ordinal);
        var (others, ohio) = (Output.Where(key => !IsOhio(key)), Output.Where(IsOhio).Panel);

        var fit = Auto.Fit(others.Panel, null, "gsp ~ 1").Update(ohio);

        Assert.Equal(["OH"], fit.LastUpdate.NewUnits);
        Assert.InRange(fit.ForecastAhead(1).Single(row => row.Unit == "OH").Value / ohio.Table.Numbers("gsp")[^1], 1, 1.06);
        AssertRefused("no place for OH", () =>
            (others with { W = others.W.Subset(others.Panel.Units) }).Fit("FeSar").Update(ohio)
        );
    }

    [Fact]
    public void An_average_of_version_2_can_be_updated()
    {
        using var file = File.OpenRead(Path.Join(AppContext.BaseDirectory, "Automatic", "average2.json"));
        var fit = FittedModel.Load(file);

        Near.Absolute(
            fit.ForecastAhead(1).Select(row => row.Value),
            fit.Update(fit.Sample).Reloaded().ForecastAhead(1).Select(row => row.Value),
            1e-8
        );
    }

    private static bool IsNew(string key) => string.CompareOrdinal(key[3..], "1985") >= 0;
}
