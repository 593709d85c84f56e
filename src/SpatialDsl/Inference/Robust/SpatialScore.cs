using System.Numerics.Tensors;
using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Inference;

/// <summary>
/// The quadratic part of a spatial parameter's score, Σ_t e_t'Qe_t, split among the cells. Q has its mean diagonal taken out, which
/// makes the score orthogonal to the variances. A pair of cells in two clusters gives half its product to each, so their squares would
/// add up to half its variance: those halves are multiplied by √2. It takes one solve for each unit.
/// </summary>
internal sealed class SpatialScore
{
    private readonly Func<Block, Block> times;
    private readonly Block e;
    private readonly double[] diagonal;
    private readonly double mean;
    private readonly CancellationToken cancellation;

    /// <param name="parameter">λ or δ of the filter F, or γ.</param>
    /// <param name="disturbance">At the estimates.</param>
    /// <param name="filter">F.</param>
    /// <param name="innovations">e over time, which is white under the model.</param>
    /// <param name="cancellation">Stops the solves.</param>
    public SpatialScore(
        Parameter parameter,
        Disturbance disturbance,
        TermFilter filter,
        Block innovations,
        CancellationToken cancellation
    )
    {
        Block Spread(Block x) => disturbance.Sample.Times(parameter.Weights!, x);
        times =
            parameter.Kind == ParameterKind.Gamma
                ? x => filter.Undo(Spread(disturbance.Reduced(filter.Apply(x))))
                : x => filter.RelativeSlope(x, parameter.Kind == ParameterKind.Lambda, Spread);
        (e, diagonal, this.cancellation) = (innovations, new double[innovations.Rows], cancellation);

        var sum = times(e).Keep();
        ForColumns((units, columns) =>
        {
            var transposed = Block.InnerProduct(columns, e, e.Rows);
            foreach (var (k, unit) in units.Index())
            {
                diagonal[unit] = columns[unit, k];
                TensorPrimitives.Add<double>(sum.Row(unit), transposed.Row(k), sum.Row(unit));
            }
        });
        mean = diagonal.Average();
        Product = ((0.5 * sum) - (mean * e)).Keep();
    }

    /// <summary>½(Q + Q')e.</summary>
    public Block Product { get; }

    /// <summary>By cell, each with a mean of zero.</summary>
    public double[] Parts(Clusters clusters)
    {
        using var scope = Workspace.Open();
        var own = clusters.Noun switch
        {
            "period" => Product,
            "cell" or "unit" => e.ScaledRows(Array.ConvertAll(diagonal, entry => entry - mean)),
            _ => Within(clusters.OfCell) - (mean * e),
        };
        var variance = TensorPrimitives.SumOfSquares<double>(e.Values) / e.Values.Length;
        var parts = (own + (Math.Sqrt(2) * (Product - own))).Values.ToArray();
        return [.. parts.Select((part, cell) => (e.Values[cell] * part) - ((diagonal[cell / e.Columns] - mean) * variance))];
    }

    /// <summary>The product with only those entries of Q that join two cells of one cluster.</summary>
    private Block Within(int[] clusters)
    {
        var (sum, periods) = (Workspace.Zeros(e.Rows, e.Columns), e.Columns);
        ForColumns((units, columns) =>
        {
            for (var i = 0; i < e.Rows; i++)
            {
                for (var k = 0; k < units.Length; k++)
                {
                    for (int t = 0, j = units[k]; t < periods; t++)
                    {
                        if (clusters[(i * periods) + t] == clusters[(j * periods) + t])
                        {
                            sum[i, t] += columns[i, k] * e[j, t] / 2;
                            sum[j, t] += columns[i, k] * e[i, t] / 2;
                        }
                    }
                }
            }
        });
        return sum;
    }

    private void ForColumns(Action<int[], Block> use)
    {
        foreach (var batch in Enumerable.Range(0, e.Rows).Chunk(Disturbance.ColumnsAtOnce))
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = Workspace.Open();
            use(batch, times(Block.Indicators(e.Rows, batch)));
        }
    }
}
