namespace SpatialDsl;

/// <summary>One part of what a job needs, what it is for, and a sentence on how to do without it.</summary>
internal readonly record struct MemoryUse(double Bytes, string Purpose, string Mend);

/// <summary>Refuses a job before it takes more memory than the process may have.</summary>
internal static class MemoryBudget
{
    public const string SparserWeights = "Use weights with fewer neighbours, a simpler filter, or a machine with more memory.";

    // Asking the runtime costs more than a small fit, so small requests pass unasked.
    private const double AlwaysAvailable = 32 << 20;
    private const double Gigabyte = 1 << 30;

    // The collector cannot fill the heap to the brim.
    private const double UsableShare = 0.9;

    private static long Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Whether there is room for so much more without collecting any garbage.</summary>
    public static bool HasRoomFor(double bytes) => bytes <= AlwaysAvailable || Total(bytes, collect: false) <= Available;

    public static bool Allows(double bytes) => Excess(bytes) is null;

    public static void Require(double bytes, string what, string mend)
    {
        if (Excess(bytes) is { } total)
        {
            throw new InputException($"{what} {Needs(total, "about")} {mend}");
        }
    }

    /// <summary>For a whole job. The refusal names its largest parts, as many as would have to go.</summary>
    /// <param name="parts">All that it needs.</param>
    /// <param name="what">The job.</param>
    /// <param name="isComplete">False if there was not even room to work out the size of some part.</param>
    public static void Require(IReadOnlyList<MemoryUse> parts, string what, bool isComplete)
    {
        if (Excess(parts.Sum(part => part.Bytes)) is not { } total)
        {
            return;
        }

        var (rest, causes) = (total, new List<string>());
        foreach (
            var part in parts
                .OrderByDescending(part => part.Bytes)
                .TakeWhile(part => causes.Count == 0 || (rest > Available && part.Bytes > total / 20))
        )
        {
            causes.Add(Say.Text($"Of the need, {100 * part.Bytes / UsableShare / total:0}% is for {part.Purpose}. {part.Mend}"));
            rest -= part.Bytes / UsableShare;
        }

        throw new InputException($"{what} {Needs(total, isComplete ? "about" : "at least")} {string.Join(' ', causes)}");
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

    /// <summary>The limit under which the process could take so much more, beside what it holds.</summary>
    private static double Total(double bytes, bool collect) => (bytes + GC.GetTotalMemory(collect)) / UsableShare;

    /// <summary>That total if it is too much. Garbage is collected before it can tip the balance.</summary>
    private static double? Excess(double bytes) =>
        !HasRoomFor(bytes) && Total(bytes, collect: true) is var total && total > Available ? total : null;

    /// <summary>The need is rounded up and the limit down, so the two never read as if the job fitted.</summary>
    private static string Needs(double total, string precision) =>
        Say.Text(
            $"needs {precision} {Math.Ceiling(100 * total / Gigabyte) / 100:#,0.##} GB of memory in all, and this process may use {Math.Floor(100 * Available / Gigabyte) / 100:#,0.##} GB."
        );
}
