namespace SpatialDsl.Data;

/// <summary>
/// The one order of ids that panels and weights share, so that no result depends on the order of rows:
/// whole numbers by value, then all other ids by character code.
/// </summary>
internal static class UnitIds
{
    public static IComparer<string> Order { get; } = Comparer<string>.Create(Compare);

    /// <summary>The id without leading zeros if it is a whole number; otherwise the id itself.</summary>
    public static ReadOnlySpan<char> Key(string id) =>
        !IsWholeNumber(id) ? id
        : id.AsSpan().TrimStart('0') is { IsEmpty: false } digits ? digits
        : "0";

    private static bool IsWholeNumber(string id)
    {
        foreach (var c in id)
        {
            if (!char.IsAsciiDigit(c))
            {
                return false;
            }
        }

        return id.Length > 0;
    }

    private static int Compare(string a, string b)
    {
        var (aIsNumber, bIsNumber) = (IsWholeNumber(a), IsWholeNumber(b));
        if (aIsNumber != bIsNumber)
        {
            return aIsNumber ? -1 : 1;
        }

        var order = 0;
        if (aIsNumber)
        {
            var left = a.AsSpan().TrimStart('0');
            var right = b.AsSpan().TrimStart('0');
            order = left.Length != right.Length ? left.Length - right.Length : left.SequenceCompareTo(right);
        }

        return order != 0 ? order : string.CompareOrdinal(a, b);
    }
}
