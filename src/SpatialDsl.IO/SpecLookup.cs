using SpatialDsl.IO.Files;

namespace SpatialDsl.IO;

/// <summary>Finds specs as the tool does. SpatialDsl.Scripting compiles them.</summary>
public static class SpecLookup
{
    private const string Extension = ".spatial";

    /// <summary>What a word refers to: a catalogue model, a file, or the text itself, in that order. A file comes before a
    /// model that is not a spec.</summary>
    /// <param name="word">Such as <c>ReSar</c>, <c>Demand.spatial</c> or <c>u = RE + SAR(W)</c>.</param>
    /// <exception cref="InputException">It is none of these, or the file cannot be read.</exception>
    public static SpecSource Find(string word)
    {
        if (Catalogue.Find(word) is { } known && (known.HasSpec || !File.Exists(word)))
        {
            return new(known.Spec) { Name = known.Name };
        }

        if (LooksLikeText(word) && !File.Exists(word))
        {
            return new(word);
        }

        if (!Path.Exists(word) && word.AsSpan().IndexOfAny("./\\") < 0)
        {
            var advice = File.Exists(word + Extension)
                ? $" Did you mean '{word}{Extension}'?"
                : Say.DidYouMean(word, Catalogue.Names);
            throw Say.BadInput(
                $"There is no model or file '{word}'.{advice} See 'spatialdsl list', or write a spec such as \"u = RE + SAR(W)\"."
            );
        }

        using var stream = InputFile.Open(word);
        return new(TextFile.Read(stream, word, encoding: null, warn: null, mostMegabytes: 1))
        {
            Name = Path.GetFileNameWithoutExtension(word),
            Path = word,
        };
    }

    private static bool LooksLikeText(string word) =>
        word.AsSpan().ContainsAny("=~+(\n") && !word.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
