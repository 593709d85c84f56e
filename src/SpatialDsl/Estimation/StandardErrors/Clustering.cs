using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>One way to put the cells into clusters, which are numbered from 0.</summary>
/// <param name="OfCell">Each cell's cluster.</param>
/// <param name="Noun">What a cluster is.</param>
/// <param name="Sign">Two-way clustering adds those by unit and by period, and takes away what they share.</param>
internal sealed record Clusters(int[] OfCell, string Noun, int Sign = 1);

/// <summary>The covariance of some sums over the cells, from the products of their parts within each cluster.</summary>
internal sealed class Clustering
{
    private const int Few = 30;

    private readonly Problem problem;
    private readonly StandardErrors kind;
    private readonly Clusters[] ways;
    private readonly int lags;

    public Clustering(Problem problem)
    {
        (this.problem, kind) = (problem, problem.Options.StandardErrors);
        var cells = Enumerable.Range(0, problem.Panel.CellCount).ToArray();
        Clusters byCell = new(cells, "cell"), byUnit = new(Array.ConvertAll(cells, cell => cell / problem.Periods), "unit");
        Clusters byPeriod = new(Array.ConvertAll(cells, cell => cell % problem.Periods), "period");
        ways =
            kind.Column is { } column ? [ByColumn(column)]
            : kind == StandardErrors.Cell ? [byCell]
            : kind == StandardErrors.Unit ? [byUnit]
            : kind == StandardErrors.TwoWay ? [byUnit, byPeriod, byCell with { Sign = -1 }]
            : [byPeriod];
        var counts = ways.Where(way => way.Sign > 0)
            .Select(way => (way.Noun, Count: way.OfCell.Where((_, cell) => problem.Design.Observed[cell]).Distinct().Count()))
            .ToList();
        var fewest = counts.MinBy(each => each.Count);
        if (fewest.Count < 2)
        {
            throw Say.BadInput(
                $"--se {kind} needs at least 2 {fewest.Noun}s, and the sample has 1. Choose another kind, such as cell."
            );
        }

        lags = kind.IsDriscollKraay ? LagsFor(fewest.Count) : 0;
        var sizes = Say.List(counts.Select(each => Say.Count(each.Count, each.Noun)));
        Description =
            kind == StandardErrors.Cell ? "robust to heteroskedasticity"
            : kind.IsDriscollKraay ? $"Driscoll-Kraay with {Say.Count(lags, "lag")} ({sizes})"
            : $"clustered by {kind.Column ?? Say.List(counts.Select(each => each.Noun))} ({sizes})";
        Warnings =
            fewest.Count < Few
                ?
                [
                    $"The standard errors rest on only {Say.Count(fewest.Count, fewest.Noun)}. With fewer than {Few} they tend to be too small, and the p-values too.",
                ]
                : [];
    }

    public string Description { get; }

    public List<string> Warnings { get; }

    /// <summary>Whether each cluster is a whole period, or some are.</summary>
    public bool UsesPeriods => ways.Any(way => way.Noun == "period");

    /// <summary>The parts are a block with a row for each cell and a column for each sum. They may depend on the clusters.</summary>
    public Matrix<double> Covariance(Func<Clusters, Block> parts)
    {
        var covariance = ways.Select(way => way.Sign * Products(way, parts)).Aggregate((sum, next) => sum + next);
        if (covariance.Diagonal().Minimum() >= 0)
        {
            return covariance;
        }

        // Scaled to a unit diagonal first, so that the result does not depend on the units of the regressors.
        Warnings.Add(
            "The two-way covariance had a negative variance, so its negative eigenvalues were set to zero. One-way clusters may suit better."
        );
        var scale = Matrix<double>.Build.DenseOfDiagonalVector(Products(ways[^1], parts).Diagonal().PointwiseSqrt());
        var split = (scale.Inverse() * covariance * scale.Inverse()).Evd(Symmetricity.Symmetric);
        return scale * split.EigenVectors * split.D.PointwiseMaximum(0) * split.EigenVectors.Transpose() * scale;
    }

    private Matrix<double> Products(Clusters way, Func<Clusters, Block> parts)
    {
        using var scope = Workspace.Open();
        var ofCells = parts(way);
        var sums = Workspace.Zeros(way.OfCell.Max() + 1, ofCells.Columns);
        for (var cell = 0; cell < ofCells.Rows; cell++)
        {
            TensorPrimitives.Add<double>(sums.Row(way.OfCell[cell]), ofCells.Row(cell), sums.Row(way.OfCell[cell]));
        }

        // Bartlett's weights, by the distance in time.
        var steps = lags == 0 ? [] : Array.ConvertAll(problem.Panel.Timeline, period => problem.Axis.IndexOf(period)!.Value);
        var weighted =
            lags == 0
                ? sums
                : Block.Product(
                    Block.Of(sums.Rows, sums.Rows, (t, s) => Math.Max(0, 1 - (Math.Abs(steps[t] - steps[s]) / (lags + 1.0)))),
                    sums
                );
        var products = Block.InnerProduct(sums, weighted, sums.Rows);
        return Matrix<double>.Build.Dense(products.Rows, products.Columns, (i, j) => (products[i, j] + products[j, i]) / 2);
    }

    private int LagsFor(int periods) =>
        (kind.Lags ?? (int)Math.Sqrt(Math.Sqrt(periods))) switch
        {
            var count when count >= periods => throw Say.BadInput(
                $"Driscoll-Kraay errors cannot have {count} lags in a sample of {periods} periods. Give far fewer, or leave the number out."
            ),
            > 0 when problem.Axis.Fault is { } fault => throw Say.BadInput(
                $"Driscoll-Kraay errors need to know how far apart the periods are. {fault} Or give --se period."
            ),
            var count => count,
        };

    /// <summary>A cell that is not observed goes with its unit's first cluster.</summary>
    private Clusters ByColumn(string name)
    {
        var (panel, column, numbers) = (problem.Panel, problem.Panel.Origin.Get(name), new Dictionary<string, int>());
        int Read(int cell) =>
            (panel.RowOf(cell) is >= 0 and var row ? column.Text(row) : null) is { } text
                ? numbers.TryAdd(text, numbers.Count)
                    ? numbers.Count - 1
                    : numbers[text]
                : problem.Design.Observed[cell]
                    ? throw Say.BadInput($"{panel.Locate(cell)}: '{name}' is empty, so the row has no cluster. Fill it in.")
                    : -1;
        var units = Enumerable.Range(0, panel.CellCount).Select(Read).Chunk(problem.Periods);
        return new(
            [
                .. units.SelectMany(unit =>
                    unit.Select(cluster => cluster >= 0 ? cluster : unit.FirstOrDefault(other => other >= 0))
                ),
            ],
            "cluster"
        );
    }
}
