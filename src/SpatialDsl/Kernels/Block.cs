using System.ComponentModel;
using System.Numerics.Tensors;
using SpatialDsl.Numerics.Dense;
using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Kernels;

/// <summary>A dense row-major matrix, usually with one row for each unit. Operators return scratch blocks.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Block
{
    private double[] storage;

    internal Block(int rows, int columns)
        : this(rows, columns, new double[checked(rows * columns)]) { }

    internal Block(int rows, int columns, double[] values) => (Rows, Columns, storage) = (rows, columns, values);

    internal int Rows { get; private set; }

    internal int Columns { get; private set; }

    internal Span<double> Values => storage.AsSpan(0, Rows * Columns);

    internal int Capacity => storage.Length;

    internal ref double this[int row, int column] => ref storage[(row * Columns) + column];

    /// <summary>The sum.</summary>
    public static Block operator +(Block a, Block b)
    {
        var sum = Workspace.Rent(a.Rows, a.Columns);
        TensorPrimitives.Add(a.Values, b.Values, sum.Values);
        return sum;
    }

    /// <summary>The difference.</summary>
    public static Block operator -(Block a, Block b)
    {
        var difference = Workspace.Rent(a.Rows, a.Columns);
        TensorPrimitives.Subtract(a.Values, b.Values, difference.Values);
        return difference;
    }

    /// <summary>A multiple.</summary>
    public static Block operator *(double factor, Block x)
    {
        var multiple = Workspace.Rent(x.Rows, x.Columns);
        TensorPrimitives.Multiply(x.Values, factor, multiple.Values);
        return multiple;
    }

    /// <summary>a'b, where each row is cut into pieces of the given width and the pieces are stacked.</summary>
    internal static Block Cross(Block a, Block b, int width) =>
        a.Values.Length == 0 ? Workspace.Zeros(width, width) : InnerProduct(a, b, a.Values.Length / width);

    internal static Block Of(int rows, int columns, Func<int, int, double> entry)
    {
        var block = Workspace.Rent(rows, columns);
        for (var i = 0; i < rows; i++)
        {
            for (var j = 0; j < columns; j++)
            {
                block[i, j] = entry(i, j);
            }
        }

        return block;
    }

    /// <summary>ab.</summary>
    internal static Block Product(Block a, Block b)
    {
        var product = Workspace.Zeros(a.Rows, b.Columns);
        DenseKernels.MultiplyAdd(a.Values, b.Values, product.Values, a.Rows, a.Columns, b.Columns);
        return product;
    }

    /// <summary>A sparse matrix times a block.</summary>
    internal static Block SparseProduct(SparseMatrix matrix, Block x)
    {
        var product = Workspace.Rent(x.Rows, x.Columns);
        SparseAlgebra.Multiply(matrix, x.Values, x.Columns, product.Values, 1, 0);
        return product;
    }

    /// <summary>a'b, where the values of each are cut into so many rows.</summary>
    internal static Block InnerProduct(Block a, Block b, int rows)
    {
        var product = Workspace.Zeros(a.Values.Length / rows, b.Values.Length / rows);
        DenseKernels.TransposeMultiplyAdd(a.Values, b.Values, product.Values, rows, product.Rows, product.Columns);
        return product;
    }

    internal static Block Ones(int rows)
    {
        var ones = Workspace.Rent(rows, 1);
        ones.Values.Fill(1);
        return ones;
    }

    internal static Block Identity(int size) => Of(size, size, (i, j) => i == j ? 1 : 0);

    /// <summary>The columns of the identity at the given positions.</summary>
    internal static Block Indicators(int rows, ReadOnlySpan<int> positions)
    {
        var block = Workspace.Zeros(rows, positions.Length);
        for (var j = 0; j < positions.Length; j++)
        {
            block[positions[j], j] = 1;
        }

        return block;
    }

    internal Span<double> Row(int row) => storage.AsSpan(row * Columns, Columns);

    internal double[] Column(int column)
    {
        var values = new double[Rows];
        for (var i = 0; i < Rows; i++)
        {
            values[i] = this[i, column];
        }

        return values;
    }

    /// <summary>A scratch copy of some adjacent columns.</summary>
    internal Block Slice(int firstColumn, int count)
    {
        var slice = Workspace.Rent(Rows, count);
        for (var i = 0; i < Rows; i++)
        {
            Row(i).Slice(firstColumn, count).CopyTo(slice.Row(i));
        }

        return slice;
    }

    /// <summary>A scratch copy of some rows.</summary>
    internal Block RowsAt(ReadOnlySpan<int> rows)
    {
        var selected = Workspace.Rent(rows.Length, Columns);
        for (var k = 0; k < rows.Length; k++)
        {
            Row(rows[k]).CopyTo(selected.Row(k));
        }

        return selected;
    }

    /// <summary>A scratch copy with each row times its factor.</summary>
    internal Block ScaledRows(ReadOnlySpan<double> factors)
    {
        var scaled = Workspace.Rent(Rows, Columns);
        for (var i = 0; i < Rows && Columns > 1; i++)
        {
            TensorPrimitives.Multiply(Row(i), factors[i], scaled.Row(i));
        }

        if (Columns == 1)
        {
            TensorPrimitives.Multiply(Values, factors, scaled.Values);
        }

        return scaled;
    }

    /// <summary>The transpose, as a scratch block.</summary>
    internal Block Transposed()
    {
        const int Band = 16;
        var result = Workspace.Rent(Columns, Rows);
        var (from, to, rows, columns) = (storage, result.storage, Rows, Columns);
        for (var first = 0; first < rows; first += Band)
        {
            for (var j = 0; j < columns; j++)
            {
                for (var i = first; i < Math.Min(rows, first + Band); i++)
                {
                    to[(j * rows) + i] = from[(i * columns) + j];
                }
            }
        }

        return result;
    }

    /// <summary>Adds to each sum the squares of its equal share of the values.</summary>
    internal void AddSquaresTo(Span<double> sums)
    {
        var share = Values.Length / sums.Length;
        for (var i = 0; i < sums.Length; i++)
        {
            sums[i] += TensorPrimitives.SumOfSquares<double>(Values.Slice(i * share, share));
        }
    }

    /// <summary>Takes the shape and the values of another block.</summary>
    internal Block Assign(Block source)
    {
        source.Values.CopyTo(Resize(source.Rows, source.Columns).Values);
        return this;
    }

    /// <summary>A copy that outlives the workspace scope.</summary>
    internal Block Keep() => new(Rows, Columns, Values.ToArray());

    internal Block Resize(int rows, int columns)
    {
        var entries = (long)rows * columns;
        if (entries > storage.Length)
        {
            MemoryBudget.RequireEntries(entries, sizeof(double), "A working matrix", "Use fewer regressors or periods.");
            storage = GC.AllocateUninitializedArray<double>((int)entries);
        }

        (Rows, Columns) = (rows, columns);
        return this;
    }
}
