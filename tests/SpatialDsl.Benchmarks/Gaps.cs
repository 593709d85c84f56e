using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using SpatialDsl.Scripting;

namespace SpatialDsl.Benchmarks;

/// <summary>3,000 and 30,000 units on a rook lattice over 20 periods. Three in ten enter in the eleventh.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 2, iterationCount: 3)]
public class LateEntry
{
    private Weights lattice;
    private Panel panel;

    [Params(3_000, 30_000)]
    public int Units { get; set; }

    [GlobalSetup]
    public void Draw() => (panel, lattice) = UnbalancedWork.LateEntry(Units);

    [Benchmark]
    public object FixedEffects() => Fe.Fit(panel, Workloads.Formula);

    [Benchmark]
    public object RandomEffects() => Re.Fit(panel, Workloads.Formula);

    [Benchmark]
    public object WithSar() => ReSar.Fit(panel, lattice.Fresh(), Workloads.Formula);

    [Benchmark]
    public object WithSarAndAr1() => ReSarAr1.Fit(panel, lattice.Fresh(), Workloads.Formula);
}

[SimpleJob(RunStrategy.Monitoring, warmupCount: 2, iterationCount: 5)]
public class LongPanels
{
    private readonly Estimator twoWay = SpecCompiler.Compile("u = FE + FE(time)");
    private readonly (Panel Panel, Weights W) halfMissing = UnbalancedWork.HalfMissing();
    private readonly Panel daily = UnbalancedWork.Daily();

    [Benchmark]
    public object ReSarAr1WithHalfMissing() => ReSarAr1.Fit(halfMissing.Panel, halfMissing.W.Fresh(), Workloads.Formula);

    [Benchmark]
    public object PeriodEffects() => twoWay.Fit(daily, null, Workloads.Formula);
}

/// <summary>What gaps cost each kind of term, on 400 units over 20 periods. The last two have a dense system.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 2)]
public class GapsByTerm
{
    private readonly Weights lattice = Weights.Lattice(20, 20);
    private readonly Estimator twoFilters = SpecCompiler.Compile("u = FE + RW(SAR(W)) + IID");
    private Panel panel;

    /// <summary>Each of these units lacks its first ten periods.</summary>
    [Params(0, 30, 120)]
    public int LateUnits { get; set; }

    [GlobalSetup]
    public void Draw() =>
        panel = UnbalancedWork.Without(
            Workloads.Draw(lattice, 20, seed: 1),
            (unit, t) => unit * LateUnits % 400 < LateUnits && t < 10
        );

    [Benchmark]
    public object Sar() => ReSar.Fit(panel, lattice.Fresh(), Workloads.Formula);

    [Benchmark]
    public object Trend() => LocalTrend.Fit(panel, lattice.Fresh(), Workloads.Formula);

    [Benchmark]
    public object MovingAverage() => ReSma.Fit(panel, lattice.Fresh(), Workloads.Formula);

    [Benchmark]
    public object TwoFilters() => twoFilters.Fit(panel, lattice.Fresh(), Workloads.Formula);
}
