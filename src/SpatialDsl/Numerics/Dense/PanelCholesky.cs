using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>
/// Turns the leading rows of a symmetric A into those of the upper triangular U with A = U' diag(signs) U.
/// Entries below the diagonal are scratch.
/// </summary>
internal static unsafe class PanelCholesky
{
    private const int TileRows = ProductKernel.TileRows;
    private const int LeafRows = 32;

    /// <summary>False if a pivot has the wrong sign or is not finite. Null signs are all +1.</summary>
    public static bool Factor(MatrixView panel, int rows, int columns, double* signs, Processor processor)
    {
        if (rows > LeafRows)
        {
            var half = TriangularSolve.Half(rows);
            if (!Factor(panel, half, columns, signs, processor))
            {
                return false;
            }

            SubtractEarlierRows(panel, half, rows - half, columns, signs, processor);
            return Factor(panel.From(half, half), rows - half, columns - half, signs == null ? null : signs + half, processor);
        }

        for (var row = 0; row < rows; row += TileRows)
        {
            var count = Math.Min(TileRows, rows - row);
            if (row > 0)
            {
                SubtractEarlierRows(panel, row, count, columns, signs, processor.Alone);
            }

            if (!FactorTile(panel.From(row, row), count, columns - row, signs == null ? null : signs + row, processor))
            {
                return false;
            }
        }

        return true;
    }

    private static void SubtractEarlierRows(MatrixView panel, int done, int rows, int columns, double* signs, Processor processor)
    {
        var above = panel.From(0, done);
        new Product(above.Transposed, above, panel.From(done, done), rows, done, columns - done)
        {
            Scale = -1,
            Signs = signs,
            UpperOnly = true,
        }.Compute(processor);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool FactorTile(MatrixView tile, int rows, int columns, double* signs, Processor processor)
    {
        for (var i = 0; i < rows; i++)
        {
            var row = tile.Row(i);
            var sign = signs == null ? 1 : signs[i];
            var pivot = sign * row[i];
            if (!(pivot > 0 && pivot <= double.MaxValue))
            {
                return false;
            }

            // The next pivot waits only for the division; the square root runs beside it.
            var inverse = 1 / row[i];
            var root = Math.Sqrt(pivot);
            for (var j = i + 1; j < rows; j++)
            {
                var below = tile.Row(j);
                var multiplier = row[j] * inverse;
                for (var k = j; k < rows; k++)
                {
                    below[k] -= multiplier * row[k];
                }

                row[j] = multiplier * root;
            }

            row[i] = root;
        }

        // U₁₂ = diag(signs) U₁₁⁻ᵀ A₁₂
        TriangularSolve.Lower(tile.Transposed, rows, tile.From(0, rows), columns - rows, processor);
        for (var i = 0; signs != null && i < rows; i++)
        {
            if (signs[i] < 0)
            {
                var row = tile.Row(i);
                for (var j = rows; j < columns; j++)
                {
                    row[j] = -row[j];
                }
            }
        }

        return true;
    }
}
