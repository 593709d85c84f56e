using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SpatialDsl.Forecasting;
using SpatialDsl.Scripting;
using SpatialDsl.Tests.Lags;

namespace SpatialDsl.Tests.Dynamic;

public class DynamicForecastTests
{
    private static readonly Example Grid = Example.DynamicGrid;

    [Fact]
    public void Held_out_responses_never_reach_a_forecast()
    {
        var (sample, future) = Grid.Panel.Holdout(5);
        var other = Grid.Change("y", (key, y) => string.CompareOrdinal(key[^4..], "2008") >= 0 ? 100 : y).Panel.Holdout(5).Future;
        var fit = DynamicFe.Fit(sample, Grid.W, Grid.Formula);

        Assert.Equal(
            fit.Forecast(future).Select(row => (row.Value, row.StdError)),
            fit.Forecast(other).Select(row => (row.Value, row.StdError))
        );
        Assert.Equal(fit.Forecast(future), fit.Reloaded().Forecast(future));
    }

    [Fact]
    public void The_error_of_the_estimates_is_that_of_finite_differences()
    {
        var (sample, future) = Grid.Panel.Holdout(3);
        var fit = DynamicFe.Fit(sample, Grid.W, Grid.Formula);
        var (estimates, count) = (fit.Estimates, fit.Coefficients.Count);
        var known = estimates with { Covariance = Estimation.Covariances.FromRoot([], 5), CoefficientRoot = [[0]] };
        Predictions At(int j, double step)
        {
            double[] all =
            [
                .. estimates.Coefficients.Concat(estimates.Parameters).Select((value, i) => i == j ? value + step : value),
            ];
            return new FittedModel(
                fit.Estimator,
                fit.Problem,
                known with
                {
                    Coefficients = all[..count],
                    Parameters = all[count..],
                }
            ).Forecast(future);
        }

        var slopes = Matrix<double>.Build.DenseOfColumns(
            Enumerable.Range(0, 4).Select(j => At(j, 1e-5).Zip(At(j, -1e-5), (a, b) => (a.Value - b.Value) / 2e-5))
        );
        var added = (slopes * fit.Covariance.ToMatrix().SubMatrix(0, 4, 0, 4) * slopes.Transpose()).Diagonal();

        Near.Relative(
            added,
            fit.Forecast(future)
                .Zip(At(0, 0), (whole, part) => Math.Pow(whole.StdError.Value, 2) - Math.Pow(part.StdError.Value, 2)),
            1e-5
        );
    }

    [Theory]
    [InlineData("y = LAG(W) + PAST + PAST(W) + u; u = FE + FE(time)", "y ~ x")]
    [InlineData("y = LAG(W) + PAST + PAST(W) + u; u = RE", "diff(y) ~ x")]
    [InlineData("y = PAST + u; u = FE", "y ~ x + lag(x)")]
    public void Cells_sums_and_draws_have_one_joint_distribution(string spec, string formula)
    {
        var example = spec.Contains("LAG") ? Grid : Grid.Without("R01 2009", "R02 2008", "R02 2009");
        var (sample, future) = example.Panel.Holdout(3);
        var fit = SpecCompiler.Compile(spec).Fit(sample, Grid.W, formula);
        var options = new PredictOptions { Future = [future], Total = true, Scale = PredictionScale.Original };

        var (predictions, draws) = (fit.Predict(options), fit.DrawPaths(3000, options));

        var inflation = fit.Forecaster.Distribution.DegreesOfFreedom is < 1e4 and var degrees ? degrees / (degrees - 2) : 1;
        int[] last = [.. Enumerable.Range(0, draws.Cells.Count).Where(k => draws.Cells[k].Horizon == 3)];
        Near.Relative(
            Math.Pow(predictions.Totals[^1].StdError.Value, 2) * inflation,
            draws.Select(draw => last.Sum(k => draw[k])).Variance(),
            0.12
        );
        Assert.All(
            last[..3],
            k =>
                Near.Relative(
                    Math.Pow(draws.Cells[k].StdError.Value, 2) * inflation,
                    draws.Select(draw => draw[k]).Variance(),
                    0.12
                )
        );
        var cell = fit.Forecast(future).First(row => row is { Horizon: 3, Unit: "R02" });
        var (mean, variance) = fit.Forecaster.Totals(Future.Of(fit.Problem, future), [new(3, [("R02", 1)])])[0];
        Near.Relative([cell.Value, cell.StdError.Value], [mean, Math.Sqrt(variance)], 1e-10);
        Assert.Equal(spec.Contains("time"), predictions.Warnings.Any(warning => warning.Contains("FE(time) effect is unknown")));
    }

    [Fact]
    public void A_forecast_needs_the_regressors_of_the_periods_before_it()
    {
        var (sample, future) = Grid.Panel.Holdout(3);
        var late = future.Slice(2, 1);

        var (needy, plain) = (DynamicFe.Fit(sample, Grid.W, "y ~ x").Forecast(late), DynamicFe.Fit(sample, Grid.W, "y ~ 1"));

        Assert.Empty(needy);
        Assert.Contains("the regressors of every period since", Assert.Single(needy.Warnings));
        Assert.Equal(plain.ForecastAhead(3).TakeLast(36).Select(row => row.Value), plain.Forecast(late).Select(row => row.Value));
    }

    [Fact]
    public void The_path_of_the_impacts_runs_from_the_short_run_to_the_long()
    {
        var example = Example.Productivity;
        var weights = new WeightsSet().With("W", example.W).With("M", Example.NearestStates);
        var options = new FitOptions { Fixed = new Dictionary<string, double> { ["tau"] = 0.6 } };
        var fit = DynamicFe.Estimator.Fit(
            example.Panel,
            weights,
            "log(gsp) ~ log(emp) + slag(log(emp), W) + lag(slag(log(emp), M)) + diff(log(emp) + 0) + unemp + diff(unemp)",
            options
        );
        var (w, m, identity) = (Dense.Of(example.W), Dense.Of(Example.NearestStates), Matrix<double>.Build.DenseIdentity(48));
        var (b, p) = (fit.Estimates.Coefficients, fit.ParameterEstimates);
        var reduced = (identity - (p["gamma"].Value * w)).Inverse();
        var first = reduced * ((b[0] * identity) + (b[1] * w));
        var second = first + (reduced * ((b[2] * m) + (((0.6 * identity) + (p["eta"].Value * w)) * first)));
        static IEnumerable<double> Figures(IEnumerable<Impact> impacts) =>
            impacts
                .SelectMany(each => new[] { each.Direct, each.Total })
                .SelectMany(each => new[] { each.Value, each.StdError.Value });

        var path = fit.ImpactPath(150);

        Assert.Equal(["log(emp)", "log(emp) + 0", "unemp"], path[0].Select(impact => impact.Name));
        Near.Absolute([second.Trace() / 48, second.RowSums().Average()], [path[1][0].Direct.Value, path[1][0].Total.Value], 1e-7);
        Near.Absolute(Figures(fit.Impacts()), Figures(path[0]), 1e-6);
        Near.Absolute(Figures(fit.LongRunImpacts()), Figures(path[^1]), 1e-6);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(true, true)]
    [InlineData(false, false)]
    public void The_traces_of_a_large_map_are_those_of_its_dense_matrix(bool isMutual, bool hasOther)
    {
        var lattice = Weights.Lattice(11, 12, queen: true);
        var weights = isMutual ? lattice : Weights.FromLinks(lattice.Ids, lattice.Links.Where((_, k) => k % 5 > 0));
        var other = hasOther ? Weights.FromLinks(lattice.Ids, lattice.Links.Where((_, k) => k % 3 > 0)) : null;
        var (dynamics, w, identity) = (
            new Estimation.Dynamics(0.6, 0.7, -0.35),
            Dense.Of(weights),
            Matrix<double>.Build.DenseIdentity(132)
        );
        var power = (identity - (0.6 * w)).Solve((0.7 * identity) - (0.35 * w)).Power(9);
        System.Numerics.Complex Ninth(System.Numerics.Complex omega) => System.Numerics.Complex.Pow(dynamics.Root(omega), 9);

        var rule = Spatial.Spectrum.For(weights.Matrix, Ninth, 1e-9, other?.Matrix);

        Assert.True(rule.Nodes.Length < 132);
        Assert.Equal((hasOther ? Dense.Of(other) * power : power).Trace(), rule.Trace(Ninth), 1e-7);
    }
}
