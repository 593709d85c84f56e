using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Benchmarks.Coverage;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Scripting;
using SpatialDsl.Tests.Lags;

namespace SpatialDsl.Tests.Dynamic;

public class DynamicFitTests
{
    private const string AllLags = "y = LAG(W) + PAST + PAST(W) + u; ";

    private static readonly Example Cigarettes = Example.Cigarettes;

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void The_fits_are_those_of_a_separate_implementation(int index)
    {
        var reference = JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Dynamic/ReferenceFits.json")))[
            index
        ];
        var (sample, future) = reference["holdout"] is { } periods
            ? Cigarettes.Panel.Holdout((int)periods)
            : (Cigarettes.Panel, null);
        var fit = SpecCompiler.Compile((string)reference["spec"]).Fit(sample, Cigarettes.W, (string)reference["formula"]);
        var expected = reference["expected"];
        static IEnumerable<double> Values(JsonNode group) => group.AsObject().Select(each => (double)each.Value);

        Near.Relative(
            Values(expected["coefficients"]),
            fit.Coefficients.SkipLast(index == 2 ? 28 : 0).Select(each => each.Value),
            1e-3
        );
        Assert.All(
            expected["parameters"].AsObject(),
            each => Near.Relative((double)each.Value, fit.ParameterEstimates[each.Key].Value, 1e-3)
        );
        foreach (var (run, impacts) in new[] { ("shortRun", fit.Impacts()), ("longRun", fit.LongRunImpacts()) })
        {
            Near.Relative(
                expected[run].AsObject().SelectMany(each => Values(each.Value)),
                impacts.SelectMany(each => new[] { each.Direct.Value, each.Total.Value }),
                1e-3
            );
        }

        if (future is not null)
        {
            var forecasts = fit.Forecast(future);
            Near.Relative((double)expected["rmse"], forecasts.Accuracy.Rmse, 1e-4);
            Assert.All(
                expected["predictions"].AsArray(),
                row =>
                    Near.Relative(
                        (double)row["prediction"],
                        forecasts.Single(each => each.Unit == (string)row["unit"] && each.Time == row["time"].ToString()).Value,
                        1e-5
                    )
            );
        }

        using var scope = Workspace.Open();
        var plain = DynamicLikelihood.Unadjusted(fit.Problem).Estimates;
        var byName = fit.Estimator.ParameterNames.Zip(plain.Parameters).ToDictionary();
        Near.Relative(Values(reference["unadjusted"]["coefficients"]), plain.Coefficients[..fit.Problem.Design.X.Length], 1e-3);
        Assert.All(
            reference["unadjusted"]["parameters"].AsObject(),
            each => Near.Relative((double)each.Value, byName[each.Key], 1e-3)
        );
        Assert.True(fit.Converged);
        Assert.Null(fit.LogLikelihood);
    }

    [Theory]
    [InlineData("y = PAST + u; u = IID")]
    [InlineData("y = PAST + u; u = RE")]
    [InlineData("y = PAST + u; u = RE(by: g) + RE + SAR(W)")]
    [InlineData("y = PAST(W) + u; u = FE(time) + RE")]
    [InlineData("y = LAG(W) + PAST + u; u = FE + FE(time) + SMA(M)")]
    [InlineData(AllLags + "u = FE + SAR(W) + COMMON(IID); variance = INVERSE(people)")]
    [InlineData("y = PAST + u; u = FE; variance = UNIT")]
    public void Other_combinations_agree_with_the_dense_reference(string spec)
    {
        var report = VerificationReport.Run(SpecCompiler.Compile(spec));

        Assert.True(report.Agrees, report.ToString());
    }

    [Fact]
    public void The_unadjusted_maximum_fails_verification()
    {
        var code = DynamicFe.Estimator.Code with { Estimate = problem => DynamicLikelihood.Unadjusted(problem).Estimates };

        Assert.False(VerificationReport.Run(new("Impostor", DynamicFe.Spec, code)).Agrees);
    }

    [Fact]
    public void The_excess_of_the_curvature_is_the_dense_trace()
    {
        var example = Example.DynamicGrid.Where(key => !key.EndsWith("2005", StringComparison.Ordinal));
        var problem = example.Fit(DynamicFe.Estimator).Problem;
        var (build, dynamics, w) = (Matrix<double>.Build, new Dynamics(0.3, 0.6, -0.2), Dense.Of(example.W));
        var (inTime, inSpace) = (build.DenseIdentity(problem.Periods), build.DenseIdentity(problem.Units));
        var shift = build.Dense(problem.Periods, problem.Periods, (t, s) => t == s + 1 ? 1 : 0);
        Matrix<double>[] lags = [inTime.KroneckerProduct(w), shift.KroneckerProduct(inSpace), shift.KroneckerProduct(w)];
        var all = inTime.KroneckerProduct(inSpace);
        var response = (all - (0.3 * lags[0]) - (0.6 * lags[1]) + (0.2 * lags[2])).Inverse();
        var used = Vector<double>.Build.Dense(problem.Periods, t => problem.Design.Observed[t] ? 1 : 0);
        var m = (build.DenseOfDiagonalVector(used) - (used.OuterProduct(used) / used.Sum())).KroneckerProduct(inSpace);

        var adjustment = new BiasAdjustment(problem, dynamics);

        Assert.Equal(9, used.Sum());
        Assert.All(
            new[] { (0, 0), (0, 1), (1, 1), (1, 2) },
            pair =>
                Assert.Equal(
                    ((all - m) * lags[pair.Item1] * response * m * lags[pair.Item2] * response).Trace(),
                    adjustment.Excess(dynamics, pair.Item1, pair.Item2),
                    1e-8
                )
        );
    }

    [Fact]
    public void The_adjustment_removes_the_bias_of_a_short_panel()
    {
        var design = new CoverageDesign(DynamicFe.Spec, 5)
        {
            Side = 10,
            Truth = new()
            {
                ["tau"] = 0.6,
                ["gamma"] = 0.3,
                ["eta"] = -0.2,
            },
        };
        var unadjusted = new Estimator(
            "Plain",
            DynamicFe.Spec,
            DynamicFe.Estimator.Code with
            {
                Estimate = problem => DynamicLikelihood.Unadjusted(problem).Estimates,
            }
        );

        var (adjusted, plain) = ((design with { Forecasts = true }).Run(DynamicFe.Estimator, 60), design.Run(unadjusted, 10));

        Assert.InRange(adjusted["tau"].Bias, -0.015, 0.015);
        Assert.InRange(adjusted["tau"].Coverage, 0.85, 1);
        Assert.InRange(adjusted["3 ahead"].Coverage, 0.93, 0.97);
        Assert.InRange(plain["tau"].Bias, -0.3, -0.1);
    }

    [Fact]
    public void Holding_tau_at_its_estimate_leaves_the_other_estimates()
    {
        var free = Cigarettes.Fit(DynamicFe.Estimator);

        var held = Cigarettes.Fit(
            DynamicFe.Estimator,
            new() { Fixed = new Dictionary<string, double> { ["tau"] = free.ParameterEstimates["tau"].Value } }
        );
        var all = Cigarettes.Fit(DynamicFe.Estimator, free.Held());

        Assert.All(
            [held, all],
            fit =>
                Near.Absolute(
                    free.Coefficients.Concat(free.ParameterEstimates).Select(each => each.Value),
                    fit.Coefficients.Concat(fit.ParameterEstimates).Select(each => each.Value),
                    1e-5
                )
        );
        Assert.Null(held.ParameterEstimates["tau"].StdError);
    }

    [Fact]
    public void Without_a_peak_the_estimate_is_where_the_slope_is_least()
    {
        // With three periods and no regressor, the profile is −(N/2) log(a − 2bτ + cτ²) + Nτ/2 in the changes.
        double[] y = [0, 1, 3, 0, -1, -1, 0, 2, 1, 0, 0.5, 3, 0, -2, -4, 0, 1, -1];
        var cells = Enumerable.Range(0, y.Length).ToList();
        var panel = new Panel(
            new Table().With("i", cells.Select(cell => cell / 3)).With("t", cells.Select(cell => cell % 3)).With("y", y),
            "i",
            "t"
        );
        var changes = y.Chunk(3).Select(unit => (First: unit[1] - unit[0], Second: unit[2] - unit[1])).ToList();
        var (a, b, c) = (
            changes.Sum(d => d.Second * d.Second),
            changes.Sum(d => d.First * d.Second),
            changes.Sum(d => d.First * d.First)
        );

        var fit = PastFe.Fit(panel, "y ~ 1");

        Assert.Equal((b + Math.Sqrt((a * c) - (b * b))) / c, fit.Parameters.Tau, 2e-3);
        Assert.False(fit.Converged);
        Assert.Null(fit.ParameterEstimates["tau"].StdError);
        Assert.Contains(fit.Warnings, warning => warning.Contains("no peak"));
        Assert.All(fit.ForecastAhead(2), row => Assert.True(row.StdError > 0));
    }

    [Fact]
    public void An_unstable_model_is_flagged_and_has_no_long_run()
    {
        var fit = Cigarettes.Fit(
            DynamicFe.Estimator,
            new()
            {
                Fixed = new Dictionary<string, double>
                {
                    ["gamma"] = 0.2,
                    ["tau"] = 0.9,
                    ["eta"] = 0,
                },
            }
        );

        Assert.Contains(fit.Warnings, warning => warning.Contains("not stable: a shock is multiplied by 1.1250"));
        Assert.Empty(fit.LongRunImpacts());
        Assert.NotEmpty(fit.Impacts());
    }

    [Theory]
    [InlineData(-0.36)]
    [InlineData(-0.5)]
    public void Stability_goes_by_the_eigenvalues_that_the_weights_have(double eta)
    {
        var dynamics = new Dynamics(0.1, 0.75, eta);
        var radius = Dense.Of(Cigarettes.W).Evd().EigenValues.Max(omega => dynamics.Root(omega).Magnitude);

        Assert.True(dynamics.Root(-1).Magnitude > 1);
        Assert.Equal(radius, dynamics.Persistence(Cigarettes.W.Matrix), 2e-3);
    }

    [Fact]
    public void Gaps_are_refused_or_dropped_where_the_units_are_tied_together()
    {
        var gapped = Cigarettes.Without("CA 1975");

        var error = Assert.Throws<InputException>(() => gapped.Fit(DynamicFe.Estimator));
        var dropped = gapped.Fit(DynamicFe.Estimator, new() { Missing = MissingResponses.Drop });

        Assert.Contains("unit 'CA' in 1975", error.Message);
        Assert.Contains("--missing drop", error.Message);
        Assert.Equal((45, 45 * 29), (dropped.UnitCount, dropped.CellsUsed));
        Assert.Equal(dropped.ToString(), dropped.Reloaded().ToString());
        Assert.Equal((46 * 29) - 2, gapped.Fit(PastFe.Estimator).CellsUsed);
        Assert.Contains("breaks at", Assert.Throws<InputException>(() => gapped.Fit("y = PAST + u; u = RE")).Message);
    }

    [Fact]
    public void An_adjusted_likelihood_is_compared_with_no_other()
    {
        var comparison = Comparison.Run(
            [DynamicFe.Estimator, LagFe.Estimator, DynamicRe.Estimator, LagRe.Estimator],
            Cigarettes.Panel,
            Cigarettes.W,
            Cigarettes.Formula,
            new() { Holdout = 2 }
        );

        Assert.Equal([null, 1, 2, 3], comparison.Models.Select(model => model.LikelihoodGroup));
        Assert.All(comparison.Models, model => Assert.Equal(92, model.Forecasts.Count));
    }

    [Fact]
    public void A_likelihood_ratio_tests_the_past_under_random_effects()
    {
        var (small, large) = (Cigarettes.Fit("y = LAG(W) + PAST + u; u = RE"), Cigarettes.Fit(DynamicRe.Estimator));

        var test = SpecificationTests.LikelihoodRatio(small, large);

        Assert.Equal("chi2(1)", test.Distribution);
        Near.Relative(large.WaldTest("eta").Statistic, test.Statistic, 0.15);
        Assert.Throws<InputException>(() =>
            SpecificationTests.LikelihoodRatio(small, Cigarettes.Fit("y = LAG(W) + PAST(W) + u; u = RE + SAR(W)"))
        );
    }
}
