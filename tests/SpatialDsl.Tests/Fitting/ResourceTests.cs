using System.Globalization;
using System.Text.RegularExpressions;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Reference;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Fitting;

public class ResourceTests
{
    [Theory]
    [InlineData("u = RE + AR1(SAR(W))")]
    [InlineData("y = LAG(K) + u; u = RE(A1) + AR1(SARMA(W, M))")]
    [InlineData("A = SMA(W); u = RE(A, by: g) + RE(A) + A")]
    [InlineData("u = RE(SAR(W), by: g) + RE + SMA(W)")]
    public void A_warm_evaluation_allocates_nothing(string spec)
    {
        using var scope = Workspace.Open();
        var estimator = SpecCompiler.Compile(spec);
        foreach (var (kind, gaps) in Enum.GetValues<MadeUpWeights>().SelectMany(kind => new[] { (kind, 0), (kind, 2) }))
        {
            var madeUp = new MadeUpCase(estimator.Model, 1, kind, gaps);
            var likelihood = Likelihood.For(estimator.Prepare(madeUp.Panel, madeUp.Weights, MadeUpCase.Formula, null));
            double[] Values(double value) => [.. estimator.ParameterNames.Select(name => name == "sigma2_e" ? 1 : value)];
            likelihood.Evaluate(Values(0.3));
            var (first, second) = (likelihood.Evaluate(Values(0.2)), Values(0.4));

            var before = GC.GetAllocatedBytesForCurrentThread();
            var next = likelihood.Evaluate(second);

            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.NotEqual(first, next);
        }
    }

    [Theory]
    [InlineData(
        "u = RE + SMA(W)",
        "about 3,93.* 100% is for 398,000 missing cells, whose system is dense with a spatial moving average"
    )]
    [InlineData("u = RE + RW(SAR(W)) + IID", "dense with two filters. Give the units' terms one SAR filter or none")]
    public void A_job_too_large_for_memory_is_refused_with_its_size_and_a_way_out(string spec, string expected)
    {
        var message = Refusal(() =>
            SpecCompiler.Compile(spec).Fit(Grid(2000, 200, (_, t) => t == 199), Weights.Ring(2000), "y ~ 1")
        );

        Assert.Matches(expected, message);
        Assert.DoesNotContain("drop", message);
    }

    [Fact]
    public void The_total_holds_every_part_and_names_those_that_must_go()
    {
        var panel = Grid(3, 200_000, (unit, t) => unit == 0 || t % 2 == 1);
        var estimator = SpecCompiler.Compile("u = FE(time) + SMA(W)");

        var message = Refusal(() => estimator.Fit(panel, Weights.Ring(3), "y ~ 1", new() { Missing = MissingResponses.Em }));

        Assert.Matches(
            "70% is for the 200,000 period effects of FE.time.* 20% is for the EM algorithm.* 10% is for 200,000 missing",
            message
        );
    }

    [Fact]
    public void Dropping_spares_the_fit_the_system_of_the_gaps_but_not_its_predictions()
    {
        var panel = Grid(2000, 200, (unit, t) => unit < 20 || t == 199);

        var fit = ReSma.Estimator.Fit(panel, Weights.Ring(2000), "y ~ 1", new() { Missing = MissingResponses.Drop });

        Assert.Equal(4000, fit.CellsUsed);
        Assert.Matches("^Predictions use the units with gaps too.* 394,020 missing cells", Refusal(() => fit.PredictMissing()));
    }

    /// <summary>The message, after checking that it states one need, which is above the limit that it states.</summary>
    private static string Refusal(Action job)
    {
        var message = Assert.Throws<InputException>(job).Message;
        var figures = Regex
            .Matches(message, "([0-9,.]+) GB")
            .Select(match => double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture))
            .ToList();
        Assert.True(figures is [var need, var limit] && need > limit, message);
        return message;
    }

    private static Panel Grid(int units, int periods, Func<int, int, bool> isObserved)
    {
        var cells = Enumerable.Range(0, units * periods);
        var table = new Table()
            .With("id", cells.Select(cell => 1 + (cell / periods)))
            .With("t", cells.Select(cell => cell % periods))
            .With(
                "y",
                cells.Select(cell => isObserved(cell / periods, cell % periods) ? Math.Sin(cell * (double)cell) : double.NaN)
            );
        return new(table, "id", "t");
    }
}
