using SpatialDsl.Forecasting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Forecasting;

public class ScaleAndTotalTests
{
    private static readonly Example Data = Example.Productivity;
    private static readonly (Panel Sample, Panel Future) Split = Data.Panel.Holdout(2);
    private static readonly PredictOptions Original = new() { Future = [Split.Future], Scale = PredictionScale.Original };

    [Theory]
    [InlineData("log(gsp)", "gsp")]
    [InlineData("sqrt(gsp)", "gsp")]
    [InlineData("I(log((gsp + 0) * 1))", "(gsp + 0) * 1")]
    public void The_original_scale_keeps_the_quantiles(string response, string name)
    {
        var fit = Fit($"{response} ~ year");
        double Undo(double? value) => response[0] == 's' ? Math.Pow(Math.Max(0, value.Value), 2) : Math.Exp(value.Value);

        var (model, original) = (fit.Forecast(Split.Future), fit.Predict(Original));

        Assert.Equal((name, true, response, false), (original.Response, original.AreMedians, model.Response, model.AreMedians));
        Assert.Equal(
            model.Select(row => (Undo(row.Lower), Undo(row.Value), Undo(row.Upper))),
            original.Select(row => (row.Lower.Value, row.Value, row.Upper.Value))
        );
        var sales = Data.Keys.Zip(Data.Table.Numbers("gsp")).ToDictionary();
        Assert.All(original, row => Assert.Equal((sales[$"{row.Unit} {row.Time}"], null), (row.Actual.Value, row.StdError)));
        Near.Relative(original.Average(row => Math.Abs(row.Value - row.Actual.Value)), original.Accuracy.Mae, 1e-12);
        Assert.Equal(model.Accuracy.Coverage, original.Accuracy.Coverage);
        Assert.Equal(sales["AL 1970"], fit.Predict(new() { InSample = true, Scale = PredictionScale.Original })[0].Actual);
    }

    [Fact]
    public void Only_an_outer_log_or_root_is_undone()
    {
        Assert.False(Fit("I(gsp / emp) ~ 1").Predict(Original).AreMedians);
        AssertRefused("I(100*log(gsp)) has none", () => Fit("I(100*log(gsp)) ~ 1").Predict(Original));
    }

    [Theory]
    [InlineData("log(y)", 30.0)]
    [InlineData("sqrt(y)", double.PositiveInfinity)]
    [InlineData("log(y)", 5.0)]
    public void Totals_on_the_original_scale_are_the_quantiles_of_many_paths(string response, double degrees)
    {
        // The units are few and wild, so that their total is far from linear in the errors.
        var table = Series.Table(4, Series.Numbers(8));
        var plain = ReAr1.Estimator.Fit(
            table.With("y", table.Numbers("y").Select(y => Math.Pow(y, 3))).AsPanel(),
            formula: $"{response} ~ 1"
        );
        var fit = new FittedModel(plain.Estimator, new HeavyTails(plain.Forecaster, degrees), "a test", []);
        var options = new PredictOptions
        {
            Horizon = 1,
            Scale = PredictionScale.Original,
            Total = true,
            TotalBy = "id",
            Level = 0.9,
        };

        var rows = fit.Predict(options);

        var draws = fit.DrawPaths(60_000, options with { Seed = 2, Total = false, TotalBy = null });
        double Below(double value) => draws.Average(draw => draw.Sum() < value ? 1 : 0);
        var total = rows.Totals[0];
        Near.Absolute([0.05, 0.5, 0.95], [Below(total.Lower), Below(total.Value), Below(total.Upper)], 0.012);
        Assert.Equal(0.95, draws.Average(draw => draw[0] < rows[0].Upper ? 1 : 0), 0.004);
        Assert.True(total.Value > rows.Sum(row => row.Value));
        Assert.Equal(rows.Select(row => (row.Unit, row.Upper.Value)), rows.Totals.Skip(1).Select(row => (row.Group, row.Upper)));
        Assert.Equal(rows.Totals, fit.Predict(options).Totals);
    }

    [Fact]
    public void Totals_join_by_id_and_say_what_they_leave_out()
    {
        var fit = Fit("log(gsp) ~ log(emp)");
        var options = new PredictOptions { Future = [Split.Future], Total = true, TotalBy = "region" };
        var later = Data.Where(key => key[^4..] == "1986" && key != "AL 1986");
        var reversed = later.Rows(Enumerable.Range(0, later.Table.RowCount).Reverse()).Panel;

        var (whole, part) = (
            fit.Predict(options),
            fit.Reloaded().Predict(options with { Future = [reversed, Data.Where(key => key == "AL 1985").Panel] })
        );

        Assert.Contains("The totals add up log(gsp). For those of gsp, add --scale original.", whole.Warnings);
        Assert.Contains(part.Warnings, warning => warning.Contains("all in 1985 (1 of 48)"));
        var complete = whole.Totals.Where(total => total.Horizon == 2 && !total.Members.Contains("AL")).ToList();
        var again = complete.ConvertAll(total =>
            part.Totals.Single(other => (other.Group, other.Time) == (total.Group, total.Time))
        );
        Assert.Equal(8, complete.Count);
        Near.Relative(complete.Select(total => total.Upper), again.Select(total => total.Upper), 1e-10);
        Near.Relative(whole.Where(row => row.Horizon == 1).Sum(row => row.Actual.Value), whole.Totals[0].Actual, 1e-12);
    }

    [Fact]
    public void Totals_need_later_periods_and_lasting_groups()
    {
        var fit = Fit("log(gsp) ~ 1");

        AssertRefused("Give --horizon", () => fit.Predict(new() { Total = true }));
        AssertRefused("Did you mean 'region'?", () => fit.Predict(new() { Horizon = 1, TotalBy = "regoin" }));
        AssertRefused("'emp' changes from", () => fit.Predict(new() { Horizon = 1, TotalBy = "emp" }));
        AssertRefused("no later periods", () => fit.DrawPaths(2, new()));
        AssertRefused("Cannot draw 0", () => fit.DrawPaths(0, new() { Horizon = 1 }));
    }

    [Fact]
    public void The_interval_score_adds_a_penalty_to_the_width()
    {
        // Both intervals are 0 ± 1.2816. One holds its actual value, and the other misses by 3 − 1.2816.
        var (sample, future) = Series.Of([1, 0, 0.5], [-1, 0, -3]).Holdout(1);

        var accuracy = Baselines.NoChange.Fit(sample, formula: "y ~ 1").Forecast(future, 0.8).Accuracy;

        Near.Relative((2 * 1.2815516) + (10 * (3 - 1.2815516) / 2), accuracy.IntervalScore, 1e-7);
    }

    [Fact]
    public void A_shortfall_of_coverage_is_judged_by_the_joint_errors()
    {
        // All units share large shocks, and the last one is about 2 standard deviations, which takes many of them out at once.
        var table = Series.Table(20, Series.Numbers(12));
        double[] shocks = [1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 0, 1.93];
        var (sample, future) = table
            .With("y", table.Numbers("y").Select((y, row) => (0.5 * y) + shocks[row % 12]))
            .AsPanel()
            .Holdout(1);
        Predictions Predict(Estimator model) => model.Fit(sample, formula: "y ~ 1").Predict(new() { Future = [future] });

        var (apart, together) = (Predict(Pooled.Estimator), Predict(Scripting.SpecCompiler.Compile("u = IID + COMMON(IID)")));

        Assert.InRange(together.Accuracy.Coverage.Value, 0.3, 0.85);
        Assert.Empty(together.Warnings);
        Assert.Matches(
            "^Only .* of the 20 actual values lie in their 95% intervals.*try auto, or AR1 or RW",
            Assert.Single(apart.Warnings)
        );
    }

    private static FittedModel Fit(string formula) => ReSarAr1.Estimator.Fit(Split.Sample, Data.W, formula);

    private sealed class HeavyTails(Forecaster inner, double degrees) : Forecaster(inner.Problem)
    {
        public override ErrorDistribution Distribution => new(degrees);

        public override PredictedCells Forecast(Future future) => inner.Forecast(future);

        public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue) =>
            inner.PredictGaps(predictor, from);

        public override Kernels.Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Kernels.Block weights) =>
            inner.Covariances(future, cells, weights);

        public override (double, double)[] Totals(Future future, IReadOnlyList<CellTotal> sums) => inner.Totals(future, sums);

        public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells) => inner.Sampler(future, cells);
    }
}
