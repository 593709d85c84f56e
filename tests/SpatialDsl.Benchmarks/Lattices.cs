using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Engines;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Benchmarks;

/// <summary>ReSarAr1 on a rook lattice, with forecast intervals one period ahead.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 1, iterationCount: 2)]
public class Lattices
{
    private Weights weights;
    private (Panel Training, Panel Future) data;

    /// <summary>The side and T: a base case, ten times the periods, and ten times the units.</summary>
    public static IEnumerable<(int, int)> Sizes => [(100, 10), (100, 100), (316, 10)];

    [ParamsSource(nameof(Sizes))]
    public (int Side, int Periods) Size { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        weights = Weights.Lattice(Size.Side, Size.Side);
        data = Workloads.Draw(weights, Size.Periods + 1, seed: 1).Holdout(1);
    }

    [Benchmark]
    public object FitAndForecast() => ReSarAr1.Fit(data.Training, weights.Fresh(), Workloads.Formula).Forecast(data.Future);
}

/// <summary>The numeric phase alone, for B'B with B = I − W/2 on a 316 x 316 rook lattice.</summary>
[SimpleJob(RunStrategy.Monitoring, warmupCount: 5, iterationCount: 15)]
public class LatticeCholesky
{
    private NumericCholesky factor;
    private double[] values;

    [GlobalSetup]
    public void Analyse()
    {
        var w = WeightsProduct.Of(Weights.Lattice(316, 316).Matrix);
        WeightsProduct[] words = [WeightsProduct.Empty, w, w.Transpose(), w.Transpose().Times(w)];
        var layout = new SparseLayout(316 * 316, [.. words.Select(word => new PlacedProduct(0, 0, word))], [1]);
        (factor, values) = (new(layout.Analysis), new double[layout.Pattern.Count]);
        layout.Assemble([1, -0.5, -0.5, 0.25], values);
    }

    [Benchmark]
    public bool Factor() => factor.Factor(values);
}
