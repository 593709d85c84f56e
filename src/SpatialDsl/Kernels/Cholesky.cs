using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>
/// The sparse Cholesky factor of a polynomial. Its pattern is analysed once, on first use, and its numbers follow the
/// scalars. Where the matrix cannot be factored the results are NaN, which the optimiser reads as an infeasible point.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Cholesky
{
    private readonly (int Row, int Column, Polynomial Matrix)[] blocks;
    private readonly sbyte[] signs;

    /// <summary>Factors a positive definite matrix.</summary>
    public Cholesky(Polynomial matrix)
        : this([(0, 0, matrix)], [1]) { }

    private Cholesky((int, int, Polynomial)[] blocks, sbyte[] signs) => (this.blocks, this.signs) = (blocks, signs);

    /// <summary>log |det|.</summary>
    public double LogDet => Factor.LogDeterminant();

    internal LiveFactor Factor => field ??= new(blocks[0].Matrix.Size, blocks, signs);

    /// <summary>Factors [V, B; B', 0]. The zero block's part of the inverse is −B⁻¹VB⁻ᵀ.</summary>
    public static Cholesky Saddle(Polynomial v, Polynomial b) => new([(0, 0, v), (0, 1, b), (1, 0, b.T)], [1, -1]);

    /// <summary>
    /// Factors [V₂, B₂, 0; B₂', 0, B₁'; 0, B₁, V₁]. In this order, unit by unit, no pivot vanishes even where V₁ = 0.
    /// The zero block's part of the inverse is −(B₂'V₂⁻¹B₂ + B₁'V₁⁻¹B₁)⁻¹.
    /// </summary>
    public static Cholesky Saddle(Polynomial v2, Polynomial b2, Polynomial v1, Polynomial b1) =>
        new([(0, 0, v2), (0, 1, b2), (1, 0, b2.T), (1, 2, b1.T), (2, 1, b1), (2, 2, v1)], [1, -1, 1]);

    /// <summary>
    /// Factors [V₁, 0, B₁; 0, V₂, B₂; B₁', B₂', 0]. In this order no pivot vanishes even where one B is 0.
    /// The zero block's part of the inverse is −(B₁'V₁⁻¹B₁ + B₂'V₂⁻¹B₂)⁻¹.
    /// </summary>
    public static Cholesky Harmonic(Polynomial v1, Polynomial b1, Polynomial v2, Polynomial b2) =>
        new([(0, 0, v1), (0, 2, b1), (2, 0, b1.T), (1, 1, v2), (1, 2, b2), (2, 1, b2.T)], [1, 1, -1]);

    /// <summary>One diagonal block of a saddle's inverse, times x.</summary>
    public Block SolveBlock(Block x, int block) => Solve(x, block, block);

    /// <summary>K⁻¹x. For a saddle, x and the result are the first block, and the rest of the right side is zero.</summary>
    public Block Solve(Block x) => Solve(x, from: 0, block: 0);

    /// <summary>The zero block's part of a saddle's solution for (x, 0, 0). For x = B₂ū it is the predicted effect Gū.</summary>
    public Block SolveMiddle(Block x) => Solve(x, from: 0, block: 1);

    /// <summary>L⁻¹x, with the rows in the factor's order, so that its cross product is x'K⁻¹x.</summary>
    public Block HalfSolve(Block x)
    {
        var half = Workspace.Copy(x);
        if (Factor.Current() is { } numeric)
        {
            numeric.SolveLower(half.Values, x.Columns);
        }
        else
        {
            half.Values.Fill(double.NaN);
        }

        return half;
    }

    /// <summary>The diagonal of K⁻¹, by selected inversion. For a saddle, minus that of the zero block.</summary>
    public Block InverseDiagonal()
    {
        var (inverse, pattern) = (Factor.SelectedInverse(), Factor.Layout.Pattern);
        var block = Math.Max(0, Array.IndexOf(signs, (sbyte)-1));
        var diagonal = Workspace.Rent(pattern.Rows / signs.Length, 1);
        for (var i = 0; i < diagonal.Rows; i++)
        {
            var row = (i * signs.Length) + block;
            diagonal[i, 0] = signs[block] * inverse[pattern.Find(row, row)];
        }

        return diagonal;
    }

    private Block Solve(Block x, int from, int block)
    {
        var stacked = signs.Length == 1 ? Workspace.Copy(x) : Workspace.Zeros(x.Rows, signs.Length * x.Columns);
        for (var i = 0; i < x.Rows && signs.Length > 1; i++)
        {
            x.Row(i).CopyTo(stacked.Row(i)[(from * x.Columns)..]);
        }

        if (Factor.Current() is { } numeric)
        {
            numeric.Solve(stacked.Values, x.Columns);
        }
        else
        {
            stacked.Values.Fill(double.NaN);
        }

        return signs.Length == 1 ? stacked : stacked.Slice(block * x.Columns, x.Columns);
    }
}
