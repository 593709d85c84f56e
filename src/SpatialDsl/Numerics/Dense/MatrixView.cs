using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>A view of pinned memory as a matrix with contiguous rows. The stride may be negative.</summary>
internal readonly unsafe struct MatrixView(double* origin, nint stride)
{
    public readonly double* Origin = origin;
    public readonly nint Stride = stride;

    public StridedView Transposed => new(Origin, 1, Stride);

    public static implicit operator StridedView(MatrixView block) => new(block.Origin, block.Stride, 1);

    public double* Row(nint row) => Origin + row * Stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public MatrixView From(nint row, nint column) => new(Origin + row * Stride + column, Stride);

    /// <summary>Writes the transpose of the leading rows x columns to another block.</summary>
    public void TransposeTo(MatrixView target, int rows, int columns)
    {
        // A band of eight rows fills whole cache lines of the target.
        for (var band = 0; band < rows; band += 8)
        {
            var end = Math.Min(rows, band + 8);
            for (var j = 0; j < columns; j++)
            {
                var to = target.Row(j);
                for (var i = band; i < end; i++)
                {
                    to[i] = Row(i)[j];
                }
            }
        }
    }
}

/// <summary>A view with any steps between rows and between columns: for operands that are read an entry at a time.</summary>
internal readonly unsafe struct StridedView(double* origin, nint rowStep, nint columnStep)
{
    public readonly double* Origin = origin;
    public readonly nint RowStep = rowStep;
    public readonly nint ColumnStep = columnStep;

    public double this[nint row, nint column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Origin[row * RowStep + column * ColumnStep];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public StridedView From(nint row, nint column) => new(Origin + row * RowStep + column * ColumnStep, RowStep, ColumnStep);
}
