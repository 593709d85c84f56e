namespace SpatialDsl.Spatial;

/// <summary>The largest weights that are read or built.</summary>
internal static class LinkLimits
{
    public const int MostUnits = 10_000_000;
    public const int MostLinks = 100_000_000;

    // A link is held as an entry, as given, and as scaled.
    private const int BytesEach = 48;

    /// <summary>Refuses so many links, or at least so many, before they are made.</summary>
    public static void Require(long links, string what, string mend)
    {
        if (links > MostLinks)
        {
            throw Say.BadInput($"{what} would have more links than the limit of {MostLinks:N0}. {mend}");
        }

        MemoryBudget.Require((double)links * BytesEach, what, mend);
    }
}
