namespace SpatialDsl;

/// <summary>Refuses a job before it takes more memory than the process may have.</summary>
internal static class MemoryBudget
{
    public const string SparserWeights = "Use weights with fewer neighbours, a simpler filter, or a machine with more memory.";

    // Asking the runtime costs more than a small fit, so small requests pass unasked.
    private const double AlwaysAvailable = 32 << 20;
    private const double Gigabyte = 1 << 30;

    public static void Require(double bytes, string what, string mend)
    {
        if (bytes > AlwaysAvailable && GC.GetGCMemoryInfo().TotalAvailableMemoryBytes is var available && bytes > 0.8 * available)
        {
            throw Say.BadInput($"{what} needs about {bytes / Gigabyte:G3} GB of memory, and this process may use {available / Gigabyte:G3} GB in all. {mend}");
        }
    }

    /// <summary>For one array, whose length is limited too.</summary>
    public static void RequireEntries(long entries, int bytesEach, string what, string mend)
    {
        Require((double)entries * bytesEach, what, mend);
        if (entries > Array.MaxLength)
        {
            throw Say.BadInput($"{what} has {entries:N0} entries, and one array holds at most {Array.MaxLength:N0}. {mend}");
        }
    }
}
