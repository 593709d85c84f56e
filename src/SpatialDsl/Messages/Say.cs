using System.Globalization;
using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>Builds messages that read the same in every culture.</summary>
internal static class Say
{
    public static string Text(FormattableString text) => text.ToString(CultureInfo.InvariantCulture);

    public static InputException BadInput(FormattableString message) => new(Text(message));

    /// <summary>"a, b and c", or the first few "and 12 more".</summary>
    public static string List(IEnumerable<string> items, int most = 8)
    {
        var all = items.ToList();
        return all.Count <= 1 ? string.Concat(all)
            : all.Count <= most ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
            : Text($"{string.Join(", ", all[..most])} and {all.Count - most} more");
    }

    /// <summary>"1 unit" or "2 units".</summary>
    public static string Count(long count, string noun) => Text($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A sentence with a leading space, or nothing when no candidate is near.</summary>
    public static string DidYouMean(string word, IEnumerable<string> candidates) =>
        Suggestions.Closest(word, candidates) is { } near ? $" Did you mean '{near}'?" : "";
}
