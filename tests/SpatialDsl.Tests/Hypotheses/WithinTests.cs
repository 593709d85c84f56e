using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SpatialDsl.Scripting;
using SpatialDsl.Tests.Methods;
using static SpatialDsl.SpecificationTest;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Hypotheses;

/// <summary>Which fixed effects there are, and the LM tests under them.</summary>
public class WithinTests
{
    private static readonly SpecificationTest[] Within =
    [
        LmErrorWithin,
        LmLagWithin,
        RobustLmErrorWithin,
        RobustLmLagWithin,
        LmLagAndErrorWithin,
    ];

    // From pFtest in plm 2.6-2.
    [Theory]
    [InlineData(93.80233736, 12.31947944, 4.117489564e-29)]
    [InlineData(94.93474725, 12.98001088, 9.183708592e-31, 2, 19, 20, 99, 399, 815)]
    public void Each_kind_is_tested_beside_the_other(double units, double periods, double p, params int[] gaps)
    {
        var results = SpecificationTests.Run(Productivity.Blank("gsp", gaps), null, Output).Results;
        var (first, second) = (results[UnitEffectsGivenPeriods], results[PeriodEffectsGivenUnits]);
        Near([units, periods, p], [first.Statistic, second.Statistic, second.PValue]);
    }

    // From lm.LMtests in spdep 1.2-7, with dummies in the regression.
    [Fact]
    public void The_statistics_match_spdep()
    {
        var results = SpecificationTests.RunUnder(FixedEffects.Unit, Productivity, Nearest48, Output).Results;
        Near(
            [151.2013253, 88.73745935, 75.86737059, 13.40350464, 164.6048299],
            [.. Within.Select(test => results[test].Statistic)]
        );
        Assert.Equal("17/16 chi2(1)", results[LmLagWithin].Distribution);

        results = SpecificationTests.RunUnder(FixedEffects.TwoWay, Productivity, Nearest48, Output).Results;
        Assert.Equal(["28.48.", "11.34.", "17.24.", "0.11.", "28.59."], Within.Select(test => results[test].Note.Split(' ')[^1]));
    }

    [Fact]
    public void Under_both_kinds_they_are_the_score_tests_of_the_orthonormal_contrasts()
    {
        const int N = 12,
            T = 4;
        var (weights, panel) = (Simulated.Asymmetric(N), new Draws(N, T) { Effects = FixedEffects.TwoWay }.Panel(3));
        var build = Matrix<double>.Build;
        Matrix<double> Contrasts(int size) =>
            build.Dense(size, 1, 1).QR(MathNet.Numerics.LinearAlgebra.Factorization.QRMethod.Full).Q.RemoveColumn(0);
        var f = Contrasts(N).KroneckerProduct(Contrasts(T));
        Vector<double> Read(string name) => f.Transpose() * Vector<double>.Build.DenseOfEnumerable(panel.Table.Numbers(name));
        var w = f.Transpose() * Simulated.Dense(weights).KroneckerProduct(build.DenseIdentity(T)) * f;
        var (x, y) = (build.DenseOfColumnVectors(Read("x"), Read("z")), Read("y"));
        var maker = build.DenseIdentity(y.Count) - (x * x.PseudoInverse());
        var (e, lagged) = (maker * y, maker * w * (y - (maker * y)));
        var (variance, information) = (
            e * e / y.Count,
            (w * (w + w.Transpose())).Trace() - (2 * w.Trace() * w.Trace() / y.Count)
        );

        var results = SpecificationTests.RunUnder(FixedEffects.TwoWay, panel, weights, Draws.Formula).Results;

        Near(Math.Pow((e * w * e / variance) - w.Trace(), 2) / information, results[LmErrorWithin].Statistic * (T - 1) / T);
        Near(
            Math.Pow((e * w * y / variance) - w.Trace(), 2) / (information + (lagged * lagged / variance)),
            results[LmLagWithin].Statistic * (T - 1) / T
        );
    }

    [Theory]
    [InlineData(FixedEffects.None)]
    [InlineData(FixedEffects.Unit)]
    [InlineData(FixedEffects.Period)]
    [InlineData(FixedEffects.TwoWay)]
    public void Evident_effects_are_allowed_for_and_discredit_the_pooled_tests(FixedEffects effects)
    {
        var (panel, w) = (new Draws(30, 8) { Effects = effects }.Panel(1), Simulated.Asymmetric(30));
        var (report, hasAny) = (SpecificationTests.Run(panel, w, Draws.Formula), effects != FixedEffects.None);
        Assert.Equal(
            (effects, hasAny, hasAny),
            (report.Effects, report.Results.ContainsKey(LmLagWithin), report.Results[LmLag].Caution is not null)
        );
        Assert.Equal(
            SpecificationTests.RunUnder(hasAny ? effects : FixedEffects.Unit, panel, w, Draws.Formula).Results[LmLagWithin],
            SpecificationTests.Run(LmLagWithin, panel, w, Draws.Formula)
        );
    }

    [Fact]
    public void Dummies_in_the_formula_count_as_effects()
    {
        var spec = SpecCompiler.Compile(Output + "; u = FE + FE(time)");
        var expected = SpecificationTests.RunFor(spec, Productivity, States48, null);
        var report = SpecificationTests.RunUnder(FixedEffects.Unit, Productivity, States48, Output + " + factor(year)");
        Assert.Equal((FixedEffects.TwoWay, FixedEffects.TwoWay), (expected.Effects, report.Effects));
        Assert.All(
            [.. Within, Wooldridge, BaltagiWu, Levene],
            test => Near(expected.Results[test].PValue, report.Results[test].PValue)
        );
    }

    [Fact]
    public void Periods_that_share_no_unit_with_the_rest_cost_a_degree_of_freedom()
    {
        var split = new Draws(10, 6).Panel(1).Change("y", (value, row) => row / 6 < 5 == row % 6 < 3 ? value : double.NaN);
        Assert.Equal("F(4, 14)", SpecificationTests.Run(PeriodEffectsGivenUnits, split, null, Draws.Formula).Distribution);
    }

    [Fact]
    public void Moran_is_standard_when_half_the_units_are_islands()
    {
        var w = Weights.FromLinks(Simulated.Asymmetric(30).Ids, Simulated.Asymmetric(15).Links);
        var z = Enumerable
            .Range(0, 2000)
            .Select(seed => SpecificationTests.Run(Moran, Simulated.Panel(w, 1, seed), w, Simulated.Formula).Statistic)
            .ToList();
        Assert.Equal(0, z.Mean(), 0.06);
        Assert.Equal(1, z.StandardDeviation(), 0.04);
    }
}
