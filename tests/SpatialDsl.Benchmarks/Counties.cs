using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks;

/// <summary>Homicides in 3,085 US counties over four decades (GeoDa's NAT sample), which may not be bundled.</summary>
public abstract class Counties
{
    public const string Variable = "SPATIALDSL_COUNTIES";
    protected const string Formula = "hr ~ rd + ps + ue + dv + ma";
    private static readonly string Folder = Environment.GetEnvironmentVariable(Variable);

    public static bool AreAvailable => !string.IsNullOrEmpty(Folder);

    protected Panel Decades { get; } = new(TableFile.Read(Path.Join(Folder, "counties.csv")), "fips", "year");

    protected Weights Queen { get; } = WeightsFile.Read(Path.Join(Folder, "counties.gal"));

    /// <summary>Empties the response in some cells, drawn at random.</summary>
    protected static Panel Blank(Panel panel, int cells)
    {
        int[] rows = [.. Enumerable.Range(0, panel.CellCount).Select(panel.RowOf)];
        new Random(1).Shuffle(rows);
        var response = panel.Origin.Numbers("hr").ToArray();
        Array.ForEach(rows[..cells], row => response[row] = double.NaN);
        return panel.With("hr", response);
    }
}

[WarmupCount(6)]
[IterationCount(10)]
public class QuickCountyFits : Counties
{
    [Benchmark]
    public object PooledSarIn1990() => PooledSar.Fit(Decades.Slice(3, 1), Queen.Fresh(), Formula);

    [Benchmark]
    public object ReSarOnCounties() => ReSar.Fit(Decades, Queen.Fresh(), Formula);
}

[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 2)]
public class SlowCountyFits : Counties
{
    [Benchmark]
    public object GeneralOnCounties() => General.Fit(Decades, Queen.Fresh(), formula: Formula);

    [Benchmark]
    [Arguments(500)]
    [Arguments(2000)]
    public object ReSarWithGaps(int gaps) => ReSar.Fit(Blank(Decades, gaps), Queen.Fresh(), Formula).PredictMissing();

    [Benchmark]
    public object LagIn1990WithGaps() => Lag.Fit(Blank(Decades.Slice(3, 1), 308), Queen.Fresh(), Formula).PredictMissing();
}
