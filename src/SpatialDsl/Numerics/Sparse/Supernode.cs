namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// Consecutive columns of L that share one pattern. They are stored transposed, as a dense Width x Height panel whose
/// columns are the supernode's own indices followed by its border.
/// </summary>
internal struct Supernode
{
    /// <summary>The first column, in elimination order.</summary>
    public int First;

    public int Width;

    /// <summary>The number of rows below the diagonal block.</summary>
    public int Border;

    /// <summary>Links in the assembly tree; −1 for none.</summary>
    public int Parent,
        FirstChild,
        NextSibling;

    /// <summary>Where its rows start in <see cref="FrontIndex.Rows"/>.</summary>
    public int RowStart;

    /// <summary>Where its panel starts in the factor.</summary>
    public int PanelStart;

    public readonly int Height => Width + Border;

    /// <summary>The time that it takes, in flops of the dense kernels.</summary>
    public readonly double Cost => WorkOf(Width, Border) + OverheadOf(Border);

    /// <summary>Σ (column count)², the usual measure of a Cholesky factorisation.</summary>
    public static double FlopsOf(double width, double border) =>
        width * (border * (border + width + 1) + (width + 1) * (2 * width + 1) / 6);

    /// <summary>The part of the cost that stored zeros add to: arithmetic, and filling and solving with the panel.</summary>
    public static double WorkOf(double width, double border) => FlopsOf(width, border) + 24 * width * (width / 2 + border);

    /// <summary>The part that merging with the parent saves: passing on the update matrix, and setting up the loops.</summary>
    public static double OverheadOf(double border) => 10 * border * border + 3000;
}
