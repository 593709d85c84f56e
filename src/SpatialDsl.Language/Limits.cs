namespace SpatialDsl.Language;

/// <summary>Bounds that keep reading linear in time and within a 256 KB stack, since it runs inside the compiler.</summary>
internal static class Limits
{
    public const int Characters = 20_000;

    public const int Statements = 64;

    /// <summary>Parentheses inside one another. Only these make the grammar recurse.</summary>
    public const int Nesting = 10;

    /// <summary>Operators in one top-level summand, which bounds the depth of an expression's tree.</summary>
    public const int Operators = 100;

    /// <summary>Terms of a formula, once products are expanded.</summary>
    public const int Terms = 500;

    /// <summary>Pairs of terms that a formula multiplies, repeats included, which bounds the work of expanding it.</summary>
    public const int Products = 2_000;

    public const int RandomEffects = 8;

    /// <summary>p or q of an ARIMA.</summary>
    public const int SerialOrder = 12;

    public const int SeasonLength = 366;

    public const int TimeLag = 1_000;

    /// <summary>Distinct filters among the units' terms, where no filter counts as one.</summary>
    public const int UnitFilters = 2;

    public const int Diagnostics = 20;
}
