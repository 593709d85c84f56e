using SpatialDsl.Forecasting;
using SpatialDsl.Scripting;
using SpatialDsl.Tests.Fitting;

namespace SpatialDsl.Tests.Lags;

public class PredictorTests
{
    [Theory]
    [InlineData("Lag", 0)]
    [InlineData("PooledSar", 0)]
    [InlineData("LagRe", 6)]
    [InlineData("FeSar", 10)]
    public void BPN_over_second_order_neighbours_equals_BP(string name, int period)
    {
        var example = period == 0 ? Example.ColumbusWithGaps : Example.ProductivityWithGaps;
        var fit = example.Fit(Catalogue.Get(name));
        var w = Dense.Of(example.W);
        var reach = w + w.Transpose() + w.TransposeThisAndMultiply(w);
        var best = fit.PredictMissing()
            .Where(p => period == 0 || p.Time == example.Panel.Periods[period])
            .Select(p => p.Value)
            .ToList();

        var (near, second) = fit.Use(blup =>
        {
            var section = new PeriodPredictors(blup, period).Section;
            var within = Enumerable.Range(0, w.RowCount).Where(j => section.Unobserved.Any(o => reach[o, j] > 0)).ToList();
            Assert.True(within.Count < w.RowCount);
            return (section.BestFromNeighbours(), section.BestFrom(within));
        });

        Near.Absolute(best, second, 1e-9);
        Assert.NotEqual(best[0], near[0], 1e-7);
    }

    [Theory]
    [InlineData("y = LAG(W) + u; u = RE + AR1(SMA(W))")]
    [InlineData("u = FE + AR1(SAR(W))")]
    [InlineData("y = LAG(W) + u; u = SAR(W)")]
    public void BP_in_sample_is_the_conditional_mean_given_all_other_cells(string spec)
    {
        var estimator = SpecCompiler.Compile(spec);
        var example = Example.ProductivityWithGaps with { Formula = "log(gsp) ~ log(emp)" };
        var fit = example.Fit(estimator);

        // With the same estimates, and one more cell hidden.
        var hidden = new FittedModel(
            estimator,
            estimator.Prepare(example.Without("NV 1975").Panel, example.W, example.Formula, null),
            fit.Estimates
        );

        Assert.Equal(
            hidden.PredictMissing().Single(p => p is { Unit: "NV", Time: "1975" }).Value,
            fit.PredictInSample().Single(p => p is { Unit: "NV", Time: "1975" }).Value,
            1e-9
        );
    }

    [Fact]
    public void Twins_and_units_without_an_observed_neighbour_are_predicted()
    {
        // 11 and 12 both have the neighbours 1 and 2, and 13's only neighbour is 11.
        Link[] extra =
        [
            new("11", "1"),
            new("11", "2"),
            new("12", "1"),
            new("12", "2"),
            new("13", "11"),
            new("1", "11"),
            new("2", "12"),
        ];
        var w = Weights.FromLinks(Weights.Ring(13).Ids, Weights.Ring(10, 1, WeightsStyle.Binary).Links.Concat(extra));
        var held = new FitOptions { Fixed = new Dictionary<string, double> { ["gamma"] = 0.5 } };
        var fit = Lag.Fit(new Simulated(Lag.Estimator, w, 1, [0.5, 1], seed: 1, 10, 11, 12).Panel, w, Simulated.Formula, held);
        double[] Values(Predictor predictor) => [.. fit.PredictMissing(predictor: predictor).Select(p => p.Value)];

        // The three weighted sums hold one piece of information, y₁ + y₂, so BPW is a regression on that alone.
        var inverse = (MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseIdentity(13) - (0.5 * Dense.Of(w))).Inverse();
        var sigma = inverse.TransposeAndMultiply(inverse);
        var surprise = fit.PredictInSample(predictor: Predictor.TC).Take(2).Sum(p => p.Actual.Value - p.Value);
        var expected = Values(Predictor.TC)
            .Select(
                (tc, k) => tc + ((sigma[10 + k, 0] + sigma[10 + k, 1]) / sigma.SubMatrix(0, 2, 0, 2).RowSums().Sum() * surprise)
            );

        Near.Absolute(expected, Values(Predictor.BPW), 1e-9);
        Assert.All([Predictor.TS1, Predictor.TC1, Predictor.BP1, Predictor.BPW1, Predictor.BPN1], predictor =>
            Assert.Equal(Values(Predictor.Trend)[2], Values(predictor)[2], 1e-12)
        );
        Assert.Contains("unit '13'", Assert.Single(fit.PredictMissing(predictor: Predictor.BP1).Warnings));
        Assert.Contains(fit.PredictMissing(predictor: Predictor.TS1).Warnings, warning =>
            warning.Contains("biases it for unit '13'")
        );
    }
}
