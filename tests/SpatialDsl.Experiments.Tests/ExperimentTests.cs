using MathNet.Numerics.Statistics;
using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Experiments.Running;
using SpatialDsl.Numerics;

using static SpatialDsl.Experiments.Tests.Given;

namespace SpatialDsl.Experiments.Tests;

public class ExperimentTests
{
    private static readonly Experiment Small = new(new(Re.Estimator) { Units = 10, Periods = 4 }) { Replications = 5 };

    [Fact]
    public void The_intervals_of_a_sum_of_processes_cover_about_as_often_as_they_say()
    {
        var truth = new Simulation(Spec("A = SAR(W); u = FE + RW(A) + A + COMMON(RW); variance = UNIT"))
        {
            Weights = Weights.Ring(30),
            Periods = 40,
            Parameters = Values("lambda=0.4 sigma2_walk=0.5 common_sigma2_e=0.2"),
        };

        var results = new Experiment(truth) { Horizons = [1, 4], Replications = 100 }.Run();

        Assert.All(results, result => Assert.Equal((100, 0), (result.Scored, result.NotConverged)));
        Assert.All(results, result => Assert.Equal(0.95, result.Coverage.Value, 0.025));
    }

    [Fact]
    public void A_dynamic_truth_is_forecast_best_by_its_own_model()
    {
        var truth = new Simulation(DynamicFe.Estimator)
        {
            Weights = Weights.Ring(30),
            Periods = 12,
            Formula = "y ~ x + lag(x)",
            Parameters = Values("gamma=0.3 tau=0.6 eta=-0.2"),
        };

        var results = new Experiment(truth)
        {
            Models = [DynamicFe.Estimator, LagFe.Estimator],
            Horizons = [1],
            Replications = 60,
        }.Run();

        Assert.Equal(0.95, results[0].Coverage.Value, 0.02);
        Assert.True(results[0].Rmse.Value < 0.85 * results[1].Rmse.Value);
    }

    [Fact]
    public void Measures_and_their_errors_are_those_of_fits_made_one_by_one()
    {
        var truth = new Simulation(ReSarAr1.Estimator)
        {
            Weights = Weights.Ring(12),
            Periods = 5,
            Parameters = Values("lambda=0.5 rho=0.6"),
        };
        Estimator[] models = [ReSarAr1.Estimator, Fe.Estimator, LagRe.Estimator];
        var results = new Experiment(truth)
        {
            Models = models,
            Horizons = [3, 1],
            Replications = 25,
            Seed = 4,
            Level = 0.8,
        }.Run();

        Assert.Equal(
            models.SelectMany(model => new[] { (model.Name, 1), (model.Name, 3) }),
            results.Select(result => (result.Model, result.Horizon))
        );
        Assert.All(results, result =>
        {
            var each = Enumerable
                .Range(1, 25)
                .Select(r => new Panel((truth with { Periods = 8 }).Draw(4, r), "unit", "time").Holdout(3))
                .Select(split =>
                    Catalogue
                        .Get(result.Model)
                        .Fit(split.Training, truth.Weights, "y ~ x")
                        .Forecast(split.Future, 0.8)
                        .AccuracyByHorizon[result.Horizon - 1]
                )
                .ToList();
            var squares = each.ConvertAll(accuracy => accuracy.Rmse * accuracy.Rmse);
            Assert.Equal(Math.Sqrt(squares.Mean()), result.Rmse.Value, 1e-9);
            Assert.Equal(squares.StandardDeviation() / 5 / (2 * result.Rmse.Value), result.Rmse.StdError.Value, 1e-9);
            Assert.Equal(each.Average(accuracy => accuracy.Mae), result.Mae.Value, 1e-9);
            Assert.Equal(each.Average(accuracy => accuracy.Bias), result.Bias.Value, 1e-9);
            Assert.Equal(each.Select(accuracy => accuracy.Bias).StandardDeviation() / 5, result.Bias.StdError.Value, 1e-9);
            Assert.Equal(each.Average(accuracy => accuracy.Coverage).Value, result.Coverage.Value, 1e-9);
        });
    }

    [Fact]
    public void Fixed_effects_forecast_with_the_error_and_coverage_of_theory()
    {
        var results = new Experiment(new(Re.Estimator) { Units = 200, Periods = 4 })
        {
            Models = [Fe.Estimator],
            Grid = One<IReadOnlyList<double>>("sigma2_e", [1, 9]),
            Replications = 200,
        }.Run();

        Assert.Equal([1, 9], results.Select(result => result.Parameters["sigma2_e"]));
        Assert.All(results, result =>
        {
            AssertNear(Math.Sqrt(result.Parameters["sigma2_e"] * 1.25), result.Rmse);
            AssertNear(0, result.Bias);
            AssertNear(0.95, result.Coverage);
        });
    }

    [Fact]
    public void Failed_fits_are_counted_and_left_out()
    {
        // In some draws x is all zeros, which no fit can take.
        var truth = new Simulation(Pooled.Estimator)
        {
            Units = 4,
            Periods = 2,
            Regressors = One("x", "binomial(1, 0.2)"),
        };
        var constant = Enumerable
            .Range(1, 60)
            .Count(r =>
                (truth with { Periods = 3 }).Draw(2, r).Numbers("x").Where((_, row) => row % 3 < 2).Distinct().Count() == 1
            );

        var result = new Experiment(truth)
        {
            Replications = 60,
            Seed = 2,
            Level = null,
        }
            .Run()
            .Single();

        Assert.InRange(constant, 1, 59);
        Assert.Equal((constant, 60 - constant, null), (result.Failed, result.Scored, result.Coverage));
        Assert.True(double.IsFinite(result.Rmse.Value));
    }

    [Fact]
    public void Fits_that_did_not_converge_are_counted_and_kept()
    {
        var schedule = new BatchSchedule([() => new UnsettledTrial()], 30, 1);

        var fit = schedule.Total(Runner.Run(schedule, "", Shard.Whole, new()))[0][0];

        Assert.Equal((0, 30, 30), (fit.Failed, fit.NotConverged, fit.Scores[0].Count));
    }

    [Fact]
    public void Bad_settings_are_named()
    {
        (Experiment Experiment, string Expected)[] cases =
        [
            (Small with { Replications = 0 }, "replications cannot be 0"),
            (Small with { Replications = int.MaxValue }, "replications cannot be"),
            (Small with { Horizons = [1, 0] }, "horizons"),
            (Small with { Level = 95 }, "level cannot be 95"),
            (Small with { Grid = One<IReadOnlyList<double>>("rho", [0.5]) }, "no parameter 'rho'"),
            (Small with { Grid = One<IReadOnlyList<double>>("sigma2_e", [1, -1]) }, "sigma2_e cannot be -1"),
            (Small with { Grid = One<IReadOnlyList<double>>("sigma2_e", []) }, "empty"),
            (Small with { Models = [Re.Estimator, Re.Estimator] }, "Two models are called Re"),
            (Small with { Models = [ReSar.Estimator] }, "needs weights named W"),
            (Small with { Models = [Spec("log(y) ~ x; u = IID")] }, "cannot be compared"),
            (Small with { Truth = Small.Truth with { Periods = 1 } }, "Too few periods"),
        ];

        Assert.All(cases, bad => AssertRefused(bad.Expected, () => bad.Experiment.Run()));
        AssertRefused("0 threads", () => Small.Run(new() { Threads = 0 }));
    }

    private sealed class UnsettledTrial() : SimulationTrial(1, 1)
    {
        public override void Run(RandomStream random, double[] numbers, CancellationToken cancellation)
        {
            var fit = Re.Estimator.Fit(new Sampler(Small.Truth).Draw(random), formula: "y ~ x");
            Record(numbers, 0, () => new(fit.Estimator, fit.Problem, fit.Estimates with { Converged = false }), _ => [1]);
        }
    }
}
