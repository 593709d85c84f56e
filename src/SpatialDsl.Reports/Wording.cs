namespace SpatialDsl.Reports;

/// <summary>The phrases of the libraries' own messages, for a program that adds messages of its own. None depends on the culture.</summary>
public static class Wording
{
    /// <summary>"a, b and c", or the first few "and 12 more".</summary>
    /// <param name="items">What to list.</param>
    /// <param name="most">How many to name.</param>
    public static string List(IEnumerable<string> items, int most = 8) => Say.List(items, most);

    /// <summary>"1 unit" or "2,000 units".</summary>
    /// <param name="count">How many.</param>
    /// <param name="noun">In the singular. Its plural must end in a plain s.</param>
    public static string Count(long count, string noun) => Say.Count(count, noun);

    /// <summary>" Did you mean 'fit'?", with its leading space, or nothing when no candidate is near.</summary>
    /// <param name="word">What was written.</param>
    /// <param name="candidates">What would have been valid.</param>
    public static string DidYouMean(string word, IEnumerable<string> candidates) => Say.DidYouMean(word, candidates);

    /// <summary>One line that is safe to print: line breaks, escapes and changes of direction are spelled out, as in \u001B.</summary>
    /// <param name="text">Such as a warning, which may quote ids from a file.</param>
    public static string Escape(string text) => Printable.Line(text);
}
