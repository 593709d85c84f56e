using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks;

[WarmupCount(4)]
[IterationCount(10)]
public class SmallTrends
{
    private readonly Panel cigarettes = new(TableFile.Read(Workloads.Example("cigarettes.csv")), "state", "year");
    private readonly Weights states = WeightsFile.Read(Workloads.Example("states46.gal"));

    [Benchmark]
    public object LocalTrendOnCigarettes() => LocalTrend.Fit(cigarettes, states.Fresh(), "log(sales) ~ 1");

    [Benchmark]
    public object TheSameWithRegressors() =>
        LocalTrend.Fit(cigarettes, states.Fresh(), "log(sales) ~ log(price/cpi) + log(ndi/cpi)");
}

/// <summary>US unemployment, from the Bureau of Labor Statistics: 3,082 counties in 24 years, and 48 states in 240 months.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 3, iterationCount: 5)]
public class UnemploymentTrends
{
    public const string Variable = "SPATIALDSL_PANELS";
    private static readonly string Folder = Environment.GetEnvironmentVariable(Variable);
    private readonly (Panel Panel, Weights W) counties = Read("us_county_unemployment");
    private readonly (Panel Panel, Weights W) states = Read("us_state_unemployment");

    public static bool AreAvailable => !string.IsNullOrEmpty(Folder);

    [Benchmark]
    public object LocalTrendOnCountiesWithGaps() => LocalTrend.Fit(counties.Panel, counties.W.Fresh(), "y ~ 1");

    [Benchmark]
    public object MonthlyTrendOnStates() => MonthlyTrend.Fit(states.Panel, states.W.Fresh(), "y ~ 1");

    [Benchmark]
    public object TwoWayDynamicOnCounties() =>
        DynamicFits.TwoWay.Fit(counties.Panel, counties.W.Fresh(), "y ~ 1", new() { Missing = MissingResponses.Drop });

    private static (Panel, Weights) Read(string name) =>
        (
            new(TableFile.Read(Path.Join(Folder, name + ".csv")), "unit", "time"),
            WeightsFile.Read(Path.Join(Folder, name + ".gal"))
        );
}

/// <summary>LocalTrend on panels that are drawn from it, each with ten times the periods of the one before.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 3, iterationCount: 5)]
public class LongTrends
{
    // The work varies with the data, so a figure is the mean over several draws.
    private const int Draws = 5;
    private readonly Weights lattice = Weights.Lattice(7, 7);
    private Panel[] draws;

    [Params(30, 300, 3000)]
    public int Periods { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        var truth = new Experiments.Simulation(LocalTrend.Estimator)
        {
            Weights = lattice,
            Periods = Periods,
            Formula = "y ~ 1",
            Parameters = new Dictionary<string, double>
            {
                ["lambda"] = 0.4,
                ["sigma2_slope"] = 0.05,
                ["common_sigma2_slope"] = 0.05,
            },
        };
        draws = [.. Enumerable.Range(1, Draws).Select(seed => new Panel(truth.Draw(seed), "unit", "time"))];
    }

    [Benchmark(OperationsPerInvoke = Draws)]
    public object LocalTrendOnLattice() => Array.ConvertAll(draws, panel => LocalTrend.Fit(panel, lattice.Fresh(), "y ~ 1"));
}
