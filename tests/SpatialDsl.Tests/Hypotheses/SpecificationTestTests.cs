using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SpatialDsl.Hypotheses;
using SpatialDsl.Tests.Methods;
using static SpatialDsl.SpecificationTest;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Hypotheses;

public class SpecificationTestTests
{
    // From plm 2.6-2 and splm 1.6-5. Only the conditional test rests on a search.
    [Theory]
    [InlineData(UnitEffectsF, 75.8204062, 1.16445421e-253)]
    [InlineData(BreuschPagan, 4134.96074, 0)]
    [InlineData(Honda, 64.3036604, 0)]
    [InlineData(Hausman, 9.52541563, 0.0492276242)]
    [InlineData(PesaranCd, 30.3685013, 1.4318599e-202)]
    [InlineData(BskSpatial, 11.657234, 2.10778894e-31)]
    [InlineData(BskJoint, 4270.85184, 0)]
    [InlineData(BskSpatialGivenEffects, 14.4364216, 3.05285762e-47, 1e-4)]
    [InlineData(BsjkJoint, 4290.42244, 0)]
    public void Panel_tests_match_the_peers(SpecificationTest test, double statistic, double p, double tolerance = 1e-6) =>
        AssertResult(statistic, p, SpecificationTests.Run(test, Productivity, States48, Output), tolerance);

    // From spdep 1.2-7: on Columbus, and on the states of 1970 with their four nearest neighbours, which is asymmetric.
    [Theory]
    [InlineData(Moran, 2.68100025, 0.00367012303, 3.613939211)]
    [InlineData(LmError, 4.61112584, 0.031765172, 7.177608116)]
    [InlineData(LmLag, 7.85567541, 0.00506614233, 0.4544669419)]
    [InlineData(RobustLmError, 0.0335141071, 0.854744204, 7.752451417)]
    [InlineData(RobustLmLag, 3.27806367, 0.0702117201, 1.029310243)]
    [InlineData(LmLagAndError, 7.88918951, 0.0193590599, 8.206918359)]
    public void Cross_section_tests_match_spdep(SpecificationTest test, double statistic, double p, double asymmetric)
    {
        AssertResult(statistic, p, SpecificationTests.Run(test, Columbus, Neighbourhoods, Crime));
        Near(asymmetric, SpecificationTests.Run(test, Productivity.Slice(0, 1), Nearest48, Output).Statistic);
    }

    // From plm 2.6-2, without the same six rows.
    [Theory]
    [InlineData(UnitEffectsF, 75.5340827, 5.033422365e-252)]
    [InlineData(BreuschPagan, 3995.89011, 0)]
    [InlineData(Honda, 63.21305332, 0)]
    [InlineData(PesaranCd, 30.6593785, 1.98177562e-206)]
    public void Tests_with_gaps_match_plm(SpecificationTest test, double statistic, double p) =>
        AssertResult(
            statistic,
            p,
            SpecificationTests.Run(test, Productivity.Blank("gsp", 2, 19, 20, 99, 399, 815), null, Output)
        );

    [Fact]
    public void A_regressor_that_time_leaves_alone_costs_degrees_of_freedom_as_in_plm()
    {
        var results = SpecificationTests.Run(Productivity, null, "log(gsp) ~ log(emp) + unemp + region").Results;
        AssertResult(4.896026464, 0.08646520225, results[Hausman]);
        Near(181.2009692, results[UnitEffectsF].Statistic);
        Assert.Equal(("chi2(2)", "F(46, 766)"), (results[Hausman].Distribution, results[UnitEffectsF].Distribution));
    }

    [Fact]
    public void Hausman_warns_of_an_indefinite_covariance_and_ignores_a_trend()
    {
        Assert.Contains("statistic is 9.72", SpecificationTests.Run(Hausman, Productivity, null, Output).Note);
        Assert.Equal("chi2(4)", SpecificationTests.Run(Hausman, Productivity, null, Output + " + year").Distribution);
    }

    [Theory]
    [InlineData(0.6)]
    [InlineData(-0.4)]
    public void The_test_for_effects_given_space_is_the_dense_score_test(double lambda)
    {
        const int N = 20,
            T = 3;
        var weights = Simulated.Asymmetric(N);
        var panel = Simulated.Panel(weights, T, 1, 0.3, lambda);
        var fit = PooledSar.Fit(panel, weights, Simulated.Formula);
        var (w, build) = (Simulated.Dense(weights), Matrix<double>.Build);
        var b = build.DenseIdentity(N) - (fit.Parameters.Lambda * w);
        var (spread, time) = ((b.Transpose() * b).Inverse(), build.DenseIdentity(T));
        var precision = time.KroneckerProduct(fit.Parameters.Sigma2E * spread).Inverse();
        Matrix<double>[] slopes =
        [
            build.Dense(T, T, 1).KroneckerProduct(build.DenseIdentity(N)),
            time.KroneckerProduct(spread),
            time.KroneckerProduct(fit.Parameters.Sigma2E * spread * ((w.Transpose() * b) + (b.Transpose() * w)) * spread),
        ];
        var v = precision * Vector<double>.Build.DenseOfEnumerable(fit.FittedValues().Select(cell => cell.Residual));
        var score = ((v * slopes[0] * v) - (precision * slopes[0]).Trace()) / 2;
        var information = build.Dense(3, 3, (i, j) => (precision * slopes[i] * precision * slopes[j]).Trace() / 2);
        Near(
            score * Math.Sqrt(information.Inverse()[0, 0]),
            SpecificationTests.Run(BskEffectsGivenSpatial, panel, weights, Simulated.Formula).Statistic
        );
    }

    [Fact]
    public void Moran_in_a_panel_is_standard_under_the_null()
    {
        var w = Simulated.Asymmetric(12);
        var z = Enumerable
            .Range(0, 2000)
            .Select(seed => SpecificationTests.Run(Moran, Simulated.Panel(w, 3, seed), w, Simulated.Formula).Statistic)
            .ToList();
        Assert.Equal(0, z.Mean(), 0.06);
        Assert.Equal(1, z.StandardDeviation(), 0.04);
    }

    [Fact]
    public void The_joint_test_counts_only_positive_parts()
    {
        var w = Simulated.Asymmetric(60);
        var results = SpecificationTests.Run(Simulated.Panel(w, 4, 1, 0.2, lambda: -0.5), w, Simulated.Formula).Results;
        Assert.True(results[BskSpatial].Statistic < -2);
        var honda = results[Honda];
        AssertResult(
            Math.Pow(honda.Statistic, 2),
            honda.PValue + (Math.Exp(-Math.Pow(honda.Statistic, 2) / 2) / 4),
            results[BskJoint]
        );
    }

    [Fact]
    public void Tails_hold_at_the_degrees_of_freedom_of_a_large_panel() =>
        Near(0.3353425771, Verdict.F(1.002, 99_999, 899_990).PValue);

    [Fact]
    public void What_does_not_apply_is_skipped_with_the_reason()
    {
        var section = SpecificationTests.Run(Columbus, Neighbourhoods, Crime);
        Assert.Equal([Moran, LmError, LmLag, RobustLmError, RobustLmLag, LmLagAndError, Koenker, White], section.Results.Keys);
        Assert.Contains("2 periods", section.Skipped[Hausman]);
        Assert.Contains("weights", SpecificationTests.Run(Productivity, null, Output).Skipped[BsjkJoint]);
        Assert.Contains(
            "Period effects",
            SpecificationTests.Run(Productivity, null, Output + " + factor(year)").Skipped[PesaranCd]
        );
        Assert.Contains("lack 1 cell", SpecificationTests.Run(Productivity.Blank("gsp", 0), States48, Output).Skipped[Moran]);
        Assert.Equal(
            [RobustLmError, RobustLmLag, LmLagAndError],
            SpecificationTests
                .Run(Productivity, States48, "unemp ~ 1")
                .Skipped.Keys.Where(test => test is > Hausman and <= BsjkJoint)
        );
        Assert.Contains(
            "'Hausman' does not apply",
            Assert.Throws<InputException>(() => SpecificationTests.Run(Hausman, Columbus, null, Crime)).Message
        );
    }

    [Fact]
    public void Weights_of_other_units_are_an_error_and_not_a_reason_to_skip() =>
        Assert.Throws<InputException>(() => SpecificationTests.Run(Productivity, States46, Output));

    private static void AssertResult(double statistic, double p, TestResult result, double tolerance = 1e-6) =>
        Near([statistic, p], [result.Statistic, result.PValue], tolerance);
}
