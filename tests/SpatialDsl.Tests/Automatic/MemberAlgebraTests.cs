using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Dense;
using SpatialDsl.Tests.Processes;

namespace SpatialDsl.Tests.Automatic;

/// <summary>The algebra that only <c>auto</c> uses, against that of plain specs.</summary>
public class MemberAlgebraTests
{
    private const string Spec = "A = SAR(W); u = FE + RW(A) + A + COMMON(SLOPE + RW)";

    [Fact]
    public void Sizes_give_the_predictions_of_the_divided_data_times_those_sizes()
    {
        var data = Example.Productivity.Change("unemp", (key, y) => key is "CA 1975" or "ME 1986" ? double.NaN : y);
        static double SizeOf(string key) => 1 + ((key[0] + key[1]) % 5);
        var divided = data.Fit(Spec, "unemp ~ 1");
        var plain = data.Change("unemp", (key, y) => SizeOf(key) * y);
        var problem = divided.Estimator.Prepare(plain.Panel, plain.W, "unemp ~ 1", null);

        var sized = new FittedModel(
            divided.Estimator,
            problem.With(sample => sample.Sizes = Array.ConvertAll(problem.Panel.Ids, SizeOf)),
            divided.Estimates
        );

        Assert.All(divided.Predict(new() { Horizon = 2 }).Zip(sized.Predict(new() { Horizon = 2 })), pair =>
        {
            Near.Relative(SizeOf(pair.First.Unit) * pair.First.Value, pair.Second.Value, 1e-8);
            Near.Relative(SizeOf(pair.First.Unit) * pair.First.StdError.Value, pair.Second.StdError, 1e-8);
        });
    }

    [Fact]
    public void Iterated_gaps_give_the_exact_predictions_and_nearly_their_errors()
    {
        var random = new Random(1);
        var (complete, data) = (
            Example.Cigarettes.Fit(Spec, "log(sales) ~ 1"),
            Example.Cigarettes.Change("sales", (_, y) => random.NextDouble() < 0.5 ? double.NaN : y)
        );
        var problem = complete.Estimator.Prepare(data.Panel, data.W, "log(sales) ~ 1", null);
        FittedModel exact = new(complete.Estimator, problem, complete.Estimates),
            iterated = new(complete.Estimator, problem.With(sample => sample.GapTolerance = 1e-10), complete.Estimates);

        Assert.False(iterated.Use(blup => blup.Gaps.Factor.IsExact));
        Assert.All(exact.Predict(new() { Horizon = 2 }).Zip(iterated.Predict(new() { Horizon = 2 })), pair =>
        {
            Assert.Equal(pair.First.Value, pair.Second.Value, 1e-8);
            Assert.InRange(pair.Second.StdError.Value / pair.First.StdError.Value, 0.8, 1.25);
        });
    }

    [Fact]
    public void Past_errors_are_those_of_forecasts_from_shorter_series()
    {
        using var scope = Workspace.Open();
        var random = new Random(1);
        var series = Block.Of(20, 1, (t, _) => t + random.NextDouble());
        var process =
            Process.Fixed + Process.Walk(Of(1)) + Process.Slope(Of(0.5)) + Process.Season(Of(2), 4) + Process.Noise(Of(0.3));

        var errors = new Kalman(process, 20).PastErrors(series, origins: 6, ahead: 3);

        Assert.All(Enumerable.Range(0, 4), origin =>
        {
            var length = 14 + origin;
            var forecast = new Kalman(process, length).Forecast(Block.Of(1, length, (_, t) => series[t, 0]), [3]);
            Assert.Equal(series[length + 2, 0] - forecast[0, 0], errors[origin, 2], 1e-10);
        });
    }

    [Fact]
    public void An_evolving_season_is_a_walk_for_each_season()
    {
        using var scope = Workspace.Open();
        var process = new Process(new ProcessPart(new SeasonStates(3, true), Of(2))) + Process.Noise(Of(1));

        // Each effect has a start and a step at every visit, but the first period's step is its start.
        var covariance = Block.Of(10, 10, (s, t) =>
            (s % 3 == t % 3 ? 2.0 * ((s % 3 == 0 ? 1 : 2) + (Math.Min(s, t) / 3)) : 0) + (s == t ? 1 : 0)
        );

        var product = new Kalman(process, 10).SolveSeries(covariance);

        Assert.All(Enumerable.Range(0, 100), at => Assert.Equal(at % 11 == 0 ? 1 : 0, product.Values[at], 1e-10));
    }

    private static Scalar Of(double value) => new() { Value = value };
}
