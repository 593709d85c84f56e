using SpatialDsl.IO.Files;
using SpatialDsl.Language.Plans;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Input;

/// <summary>What a SPEC argument refers to: a catalogue model, a file, or the text itself.</summary>
internal sealed record SpecSource(string Text, string? Name = null, string? Path = null, Estimator? Known = null)
{
    private const string Extension = ".spatial";

    private string Origin => Path ?? "spec";

    public static SpecSource Find(string word)
    {
        if (Catalogue.Find(word) is { } known)
        {
            return new(known.Spec, known.Name, Known: known);
        }

        if (LooksLikeText(word) && !File.Exists(word))
        {
            return new(word);
        }

        if (!System.IO.Path.Exists(word) && word.AsSpan().IndexOfAny("./\\") < 0)
        {
            var advice = File.Exists(word + Extension)
                ? $" Did you mean '{word}{Extension}'?"
                : Say.DidYouMean(word, Catalogue.Names);
            throw Say.BadInput(
                $"There is no model or file '{word}'.{advice} See '{Tool.Name} list', or write a spec such as \"u = RE + SAR(W)\"."
            );
        }

        using var stream = InputFile.Open(word);
        return new(
            TextFile.Read(stream, word, encoding: null, warn: null, mostMegabytes: 1),
            System.IO.Path.GetFileNameWithoutExtension(word),
            word
        );
    }

    public Plan Lower() => SpecCompiler.Lower(Text, Origin);

    public Estimator Compile() => Known ?? SpecCompiler.Compile(Text, Name, Origin);

    private static bool LooksLikeText(string word) =>
        word.AsSpan().ContainsAny("=~+(\n") && !word.EndsWith(Extension, StringComparison.OrdinalIgnoreCase);
}
