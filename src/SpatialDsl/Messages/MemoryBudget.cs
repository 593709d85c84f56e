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
        if (bytes <= AlwaysAvailable)
        {
            return;
        }

        // What is already held counts too, but garbage is collected before it can tip the balance.
        var available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        bool Exceeds(bool collect) => bytes + GC.GetTotalMemory(collect) > 0.9 * available;
        if (Exceeds(collect: false) && Exceeds(collect: true))
        {
            throw Say.BadInput(
                $"{what} needs about {bytes / Gigabyte:#,0.##} GB of memory. This process may use {available / Gigabyte:#,0.##} GB in all, and holds {GC.GetTotalMemory(false) / Gigabyte:#,0.##} GB. {mend}"
            );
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
