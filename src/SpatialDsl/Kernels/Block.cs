using System.ComponentModel;
using System.Numerics.Tensors;
using SpatialDsl.Numerics.Dense;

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
    internal static Block Cross(Block a, Block b, int width)
    {
        var product = Workspace.Zeros(width, width);
        DenseKernels.TransposeMultiplyAdd(a.Values, b.Values, product.Values, a.Values.Length / width, width, width);
        return product;
    }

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
