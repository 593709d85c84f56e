using BenchmarkDotNet.Attributes;
using SpatialDsl.Experiments;
using SpatialDsl.IO;
using SpatialDsl.Scripting;

namespace SpatialDsl.Benchmarks;

/// <summary>The two-way dynamic Durbin model. Each fit gets fresh weights, so it works out their traces again.</summary>
[WarmupCount(4)]
[IterationCount(8)]
public class DynamicFits
{
    internal static Estimator TwoWay => field ??= SpecCompiler.Compile("y = LAG(W) + PAST + PAST(W) + u; u = FE + FE(time)");

    private readonly Dataset cigarettes = Dataset.Load(new() { Example = Example.Get("cigarettes") }, [TwoWay]);

    [Benchmark]
    public object OnCigarettes() =>
        TwoWay.Fit(
            cigarettes.Sample,
            cigarettes.Weights.Resolve("W").Fresh(),
            "log(sales) ~ log(price/cpi) + log(ndi/cpi) + slag(., W)"
        );
}

[SimpleJob(BenchmarkDotNet.Engines.RunStrategy.Monitoring, warmupCount: 1, iterationCount: 3)]
public class DynamicGrowth
{
    private Weights weights;
    private Panel panel;

    [Params(32, 56, 100, 178)]
    public int Side { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        weights = Weights.Lattice(Side, Side, queen: true);
        var truth = new Dictionary<string, double>
        {
            ["gamma"] = 0.5,
            ["tau"] = 0.7,
            ["eta"] = -0.3,
        };
        panel = new(
            new Simulation(DynamicFits.TwoWay)
            {
                Weights = weights,
                Periods = 24,
                Parameters = truth,
            }.Draw(),
            "unit",
            "time"
        );
    }

    [Benchmark]
    public object OnLattice() => DynamicFits.TwoWay.Fit(panel, weights.Fresh(), "y ~ x + slag(., W)");

    [Benchmark]
    public object TracesAlone() => Spatial.PowerTraces.Of(weights.Matrix, null, 48);
}
