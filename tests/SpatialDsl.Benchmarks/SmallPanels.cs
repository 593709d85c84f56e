using BenchmarkDotNet.Attributes;
using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks;

[WarmupCount(4)]
[IterationCount(10)]
public class SmallPanels
{
    // The work varies with the data, so a ring's figure is the mean over many draws.
    private const int Draws = 50;
    private readonly Panel productivity = new(TableFile.Read(Workloads.Example("productivity.csv")), "state", "year");
    private readonly Weights states = WeightsFile.Read(Workloads.Example("states48.gal"));
    private readonly Weights ring = Weights.Ring(49, 5);
    private readonly Panel[] draws;

    public SmallPanels() => draws = [.. Enumerable.Range(0, Draws).Select(seed => Workloads.Draw(ring, 10, seed))];

    [Benchmark]
    public object ReSarOnProductivity() =>
        ReSar.Fit(productivity, states.Fresh(), "log(gsp) ~ log(pcap) + log(pc) + log(emp) + unemp");

    [Benchmark(OperationsPerInvoke = Draws)]
    public object ReSarAr1OnRing() => Array.ConvertAll(draws, panel => ReSarAr1.Fit(panel, ring, Workloads.Formula));

    [Benchmark(OperationsPerInvoke = Draws)]
    public object GeneralOnRing() => Array.ConvertAll(draws, panel => General.Fit(panel, ring, formula: Workloads.Formula));
}
