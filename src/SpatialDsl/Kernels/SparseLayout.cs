using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Kernels;

/// <summary>A product of weights in one block of a partitioned matrix.</summary>
internal readonly record struct PlacedProduct(int BlockRow, int BlockColumn, WeightsProduct Product);

/// <summary>
/// The pattern of a weighted sum of products, where the entries of each fall in it, and its Cholesky analysis.
/// Blocks are interleaved: row i of block b is row i·blocks + b.
/// </summary>
internal sealed class SparseLayout
{
    private readonly SparseMatrix[] matrices;
    private readonly int[][] positions;
    private readonly Lazy<SymbolicCholesky> analysis;

    public SparseLayout(int size, IReadOnlyList<PlacedProduct> summands, sbyte[] blockSigns)
    {
        var products = new Dictionary<WeightsProduct, SparseMatrix>();
        matrices = [.. summands.Select(placed => placed.Product.Evaluate(size, products))];
        positions = Array.ConvertAll(matrices, matrix => new int[matrix.Count]);
        Pattern = Merge(size, summands, blockSigns.Length);
        var signs =
            blockSigns.Length == 1
                ? null
                : Enumerable.Range(0, Pattern.Rows).Select(i => blockSigns[i % blockSigns.Length]).ToArray();
        analysis = new(() => SymbolicCholesky.Analyze(Pattern, signs, blockSigns.Length));
    }

    /// <summary>Holds no values.</summary>
    public SparseMatrix Pattern { get; }

    public SymbolicCholesky Analysis => analysis.Value;

    /// <summary>The memory of one factor, with its matrix and selected inverse.</summary>
    public double Bytes => Analysis.FactorBytes + (2.0 * sizeof(double) * Pattern.Count);

    public void Assemble(ReadOnlySpan<double> coefficients, Span<double> sum)
    {
        sum.Clear();
        for (var summand = 0; summand < matrices.Length; summand++)
        {
            var (at, values, coefficient) = (positions[summand], matrices[summand].Values, coefficients[summand]);
            for (var p = 0; p < at.Length; p++)
            {
                sum[at[p]] += coefficient * values[p];
            }
        }
    }

    /// <summary>The sum of a summand's entries times the matching entries on the pattern.</summary>
    public double Inner(int summand, ReadOnlySpan<double> onPattern)
    {
        var (at, values, sum) = (positions[summand], matrices[summand].Values, 0.0);
        for (var p = 0; p < at.Length; p++)
        {
            sum += values[p] * onPattern[at[p]];
        }

        return sum;
    }

    private SparseMatrix Merge(int size, IReadOnlyList<PlacedProduct> summands, int blocks)
    {
        var order = size * blocks;
        var most = order + matrices.Sum(matrix => (long)matrix.Count);
        MemoryBudget.RequireEntries(most, 28, "The sparse system of this model", MemoryBudget.SparserWeights);
        var (start, columns, position, count) = (
            new int[order + 1],
            GC.AllocateUninitializedArray<int>((int)most),
            new int[order],
            0
        );
        Array.Fill(position, -1);
        var inBlockRow = Enumerable
            .Range(0, blocks)
            .Select(block => Enumerable.Range(0, summands.Count).Where(summand => summands[summand].BlockRow == block).ToArray())
            .ToArray();
        var blockColumn = summands.Select(placed => placed.BlockColumn).ToArray();
        for (var row = 0; row < order; row++)
        {
            var (i, first) = (row / blocks, count);
            (position[row], columns[count++]) = (first, row);
            foreach (var summand in inBlockRow[row % blocks])
            {
                foreach (var j in matrices[summand].ColumnsOf(i))
                {
                    var column = (j * blocks) + blockColumn[summand];
                    if (position[column] < first)
                    {
                        (position[column], columns[count++]) = (first, column);
                    }
                }
            }

            columns.AsSpan(first..count).Sort();
            for (var p = first; p < count; p++)
            {
                position[columns[p]] = p;
            }

            foreach (var summand in inBlockRow[row % blocks])
            {
                var matrix = matrices[summand];
                for (var p = matrix.RowStart[i]; p < matrix.RowStart[i + 1]; p++)
                {
                    positions[summand][p] = position[(matrix.ColumnIndex[p] * blocks) + blockColumn[summand]];
                }
            }

            start[row + 1] = count;
        }

        return new(order, order, start, columns[..count], []);
    }
}
