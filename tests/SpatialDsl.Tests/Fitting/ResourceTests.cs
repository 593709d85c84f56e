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
            var (first, second) = (likelihood.Evaluate(Values(0.2)), Values(0.4));

            var before = GC.GetAllocatedBytesForCurrentThread();
            var next = likelihood.Evaluate(second);

            Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
            Assert.NotEqual(first, next);
        }
    }

    [Fact]
    public void A_job_too_large_for_memory_is_refused_with_its_size_and_a_way_out()
    {
        var cells = Enumerable.Range(0, 400_000);
        var table = new Table()
            .With("id", cells.Select(cell => 1 + (cell / 200)))
            .With("t", cells.Select(cell => cell % 200))
            .With("y", cells.Select(cell => cell % 200 == 199 ? Math.Sin(cell) : double.NaN));

        var error = Assert.Throws<InputException>(() => ReSma.Fit(new(table, "id", "t"), Weights.Ring(2000), "y ~ 1"));

        Assert.Matches("398,000 missing cells needs about 4,720.* GB.*one SAR filter", error.Message);
    }
}
