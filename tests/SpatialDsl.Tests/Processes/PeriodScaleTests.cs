using SpatialDsl.Kernels;
using SpatialDsl.Numerics;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Processes;

public class PeriodScaleTests
{
    private const string Plain = "u = FE + RW + IID + COMMON(RW + IID)", Scaled = Plain + "; variance = PERIOD";
    private const int Units = 12, Periods = 60, Ahead = 6;

    [Theory]
    [InlineData("u = RE + AR1; variance = PERIOD")]
    [InlineData("u = FE + AR(3) + IID + COMMON(ARIMA(2, 1, 1) + RW + IID); variance = UNIT * PERIOD")]
    [InlineData("y = LAG(W) + u; u = RE(by: g) + RW(SMA(W)) + MA(2, SAR(M)) + COMMON(IID); variance = INVERSE(pop) * PERIOD")]
    [InlineData("A = SAR(W); u = FE + FE(time) + CYCLE(3.5, 1, A) + SEASON(2, A) + RW(A) + A; variance = PERIOD")]
    [InlineData("u = CYCLE(6, 3, SAR(W)) + IID + COMMON(SEASON(3) + CYCLE(4.7, 2) + RW); variance = PERIOD")]
    public void The_new_terms_agree_with_the_dense_reference_at_given_scales(string spec) =>
        Assert.All(
            Verification.RunAll(SpecCompiler.Compile(spec), seed: 1).SelectMany(run => run.Results),
            result => Assert.True(result.Agrees, $"{result.Quantity} is off by {result.Difference}")
        );

    [Fact]
    public void The_smoother_gives_each_shocks_precision()
    {
        using var scope = Workspace.Open();
        static Scalar Of(double value) => new() { Value = value };
        var scales = new ShockScales([1, 9, 1, 1, 30, 1, 2]);
        var process =
            Process.Arima(Of(0.7), [Of(0.5), Of(-0.2)], integrated: true, [Of(0.3)]).ScaledBy(scales)
            + Process.Walk(Of(0.2))
            + Process.Noise(Of(1.1)).ScaledBy(scales)
            + Process.Season(Of(2), 3)
            + Process.Slope(Of(0.1));
        var kalman = new Kalman(process + Process.Fixed, 9);

        var found = kalman.ShockPrecisions();

        foreach (var part in Enumerable.Range(0, 3))
        {
            var responses = new PartResponse(process.Parts[part]).OfShocks(Block.Identity(9));
            var expected = Block.InnerProduct(responses, kalman.SolveSeries(responses), 9);
            Assert.All(Enumerable.Range(0, 9), t => Assert.Equal(expected[t, t], found[part, t], 1e-10));
        }
    }

    [Fact]
    public void A_passing_shock_and_a_lasting_shift_are_each_found_and_told_apart() =>
        Assert.All(Enumerable.Range(1, 20), seed =>
            {
                var shocks = Fit(Scaled, Draw(seed, t => (t == 20 ? -15 : 0) + (t >= 40 ? 15 : 0))).Shocks();

                Assert.Equal(
                    [("20", ShockOutcome.Passed), ("40", ShockOutcome.Lasted)],
                    ((string[])["20", "40"]).Select(time =>
                        (time, shocks.First(shock => shock.Time == time && shock.Scale >= 5).Outcome)
                    )
                );
            });

    [Fact]
    public void An_uneven_dip_goes_to_the_noise_and_a_step_to_the_walk() =>
        Assert.Equal(
            [("20", "COMMON(IID)"), ("21", "COMMON(IID)"), ("22", "COMMON(IID)"), ("40", "COMMON(RW)")],
            Fit(Scaled, Draw(2, t => (t is >= 20 and <= 22 ? -30 * (1 + (t % 2)) : 0) + (t >= 40 ? 40 : 0)))
                .Shocks()
                .Where(shock => shock.Scale > 20)
                .Select(shock => (shock.Time, shock.Term))
        );

    [Fact]
    public void A_fall_and_its_recovery_on_a_walk_have_passed() =>
        Assert.Equal(
            [("20", ShockOutcome.Passed), ("22", ShockOutcome.Passed)],
            Fit("u = FE + RW + IID + COMMON(RW); variance = PERIOD", Draw(4, t => t is 20 or 21 ? -40 : 0))
                .Shocks()
                .Where(shock => shock.Scale > 20)
                .Select(shock => (shock.Time, shock.Outcome))
        );

    [Fact]
    public void A_shock_in_the_last_period_is_not_judged()
    {
        var fit = Fit(Scaled, Draw(5, t => t == Periods ? 30 : 0));

        Assert.Equal(("60", ShockOutcome.TooRecent), (fit.Shocks()[^1].Time, fit.Shocks()[^1].Outcome));
        Assert.Contains(fit.Warnings, warning =>
            warning.StartsWith("The last period, 60, has a large shock.", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_shock_leaves_the_forecasts_as_they_were_without_it()
    {
        var (clean, shocked) = (Draw(6, _ => 0), Draw(6, t => t == 50 ? -60 : 0));
        var expected = Fit(Scaled, clean).ForecastAhead(Ahead);

        var (found, unscaled) = (Fit(Scaled, shocked).ForecastAhead(Ahead), Fit(Plain, shocked).ForecastAhead(Ahead));

        Assert.All(expected.Zip(found), each =>
            Assert.Equal(each.First.Value, each.Second.Value, 0.1 * each.First.StdError.Value)
        );
        Assert.All(expected.Zip(found), each => Assert.InRange(each.Second.StdError.Value / each.First.StdError.Value, 0.9, 1.1));
        Assert.True(unscaled[0].StdError > 3 * expected[0].StdError);
    }

    [Fact]
    public void On_clean_data_the_scales_cost_under_two_percent()
    {
        var squares = Enumerable
            .Range(100, 40)
            .Select(seed => Draw(seed, _ => 0, Ahead).Holdout(Ahead))
            .Select(split =>
                Array.ConvertAll([Plain, Scaled], spec =>
                    Math.Pow(Fit(spec, split.Training).Forecast(split.Future).Accuracy.Rmse, 2)
                )
            )
            .ToList();

        Assert.InRange(Math.Sqrt(squares.Sum(each => each[1]) / squares.Sum(each => each[0])), 0.98, 1.02);
    }

    [Theory]
    [InlineData(MissingResponses.Exact)]
    [InlineData(MissingResponses.Drop)]
    public void With_gaps_the_fit_is_the_dense_one_at_its_scales_and_is_saved_whole(MissingResponses missing)
    {
        var panel = Draw(7, t => t == 30 ? 40 : 0, isGap: (i, t) => t == 12 || (i == 3 && t is > 27 and < 33));
        var fit = Fit(Scaled, panel, new() { Missing = missing });
        using var saved = new MemoryStream();
        fit.Save(saved);
        saved.Position = 0;

        var loaded = FittedModel.Load(saved, spec => SpecCompiler.Compile(spec));

        Assert.Equal("30", fit.Shocks().MaxBy(shock => shock.Scale).Time);
        Assert.Equal(fit.Shocks(), loaded.Shocks());
        Assert.Equal(fit.ForecastAhead(2), loaded.ForecastAhead(2));
        var gap = fit.PredictMissing().Single(row => row is { Unit: "3", Time: "30" });
        Assert.True(missing == MissingResponses.Drop || Math.Abs(fit.Dense().Predict((29 * Units) + 3).Value - gap.Value) < 1e-8);
    }

    [Fact]
    public void Joint_draws_have_the_variance_of_the_forecasts()
    {
        // A shock in the last period leaves the state uncertain, so the draws must have its scale too.
        var fit = Fit(
            "u = FE + AR(2) + IID + COMMON(ARIMA(1, 1, 0) + IID); variance = PERIOD",
            Draw(8, t => t == Periods ? 30 : 0)
        );

        var paths = fit.DrawPaths(4000, new() { Horizon = 1 });

        var first = paths.Cells[0];
        Assert.Equal(
            first.StdError.Value,
            Math.Sqrt(paths.Average(path => Math.Pow(path[0] - first.Value, 2))),
            0.05 * first.StdError.Value
        );
    }

    [Fact]
    public void A_likelihood_ratio_holds_the_larger_models_scales()
    {
        var panel = Draw(9, t => t == 30 ? 40 : 0);
        var (small, large) = (Fit("u = FE + RW + COMMON(RW + IID); variance = PERIOD", panel), Fit(Scaled, panel));

        var test = SpecificationTests.LikelihoodRatio(small, large);

        Assert.InRange(test.PValue, 0, 1e-6);
        Given.AssertRefused("their variance statements differ", () =>
            SpecificationTests.LikelihoodRatio(Fit(Plain, panel), large)
        );
    }

    private static FittedModel Fit(string spec, Panel panel, FitOptions options = null) =>
        SpecCompiler.Compile(spec).Fit(panel, null, "y ~ 1", options);

    /// <summary>Walks and noise of variance 1, for each unit and shared, and whatever is added to all units in period t, from 1.</summary>
    private static Panel Draw(int seed, Func<int, double> added, int ahead = 0, Func<int, int, bool> isGap = null)
    {
        var (random, periods) = (new RandomStream(seed, 0), Periods + ahead);
        double[] Path()
        {
            var level = 0.0;
            return [.. Enumerable.Range(0, periods).Select(_ => (level += random.Normal()) + random.Normal())];
        }

        var shared = Path();
        var rows = Enumerable
            .Range(0, Units)
            .SelectMany(i => Path().Select((own, t) => (Unit: i, Time: t + 1, Y: own + shared[t])))
            .ToList();
        var table = new Table()
            .With("unit", rows.Select(row => row.Unit))
            .With("time", rows.Select(row => row.Time))
            .With("y", rows.Select(row => isGap?.Invoke(row.Unit, row.Time) == true ? double.NaN : row.Y + added(row.Time)));
        return new(table, "unit", "time");
    }
}
