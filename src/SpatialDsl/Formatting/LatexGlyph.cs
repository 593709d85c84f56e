using System.Globalization;
using System.Text;

namespace SpatialDsl.Formatting;

/// <summary>One character with its marks, as pdflatex can set it without packages.</summary>
/// <param name="Source">The character.</param>
/// <param name="Latex">Its code.</param>
/// <param name="Width">In em of Computer Modern, rounded up.</param>
internal sealed record LatexGlyph(string Source, string Latex, double Width)
{
    private const string Either = "\\unicodeor";

    /// <summary>Defines the command for what only a Unicode engine can set.</summary>
    public static string[] Definition =>
        [
            "% XeLaTeX and LuaLaTeX set the first argument, and pdflatex the second.",
            $"\\providecommand{{{Either}}}[2]{{\\ifdefined\\Umathchar#1\\else#2\\fi}}",
        ];

    public static bool NeedsDefinition(string latex) => latex.Contains(Either, StringComparison.Ordinal);

    public static List<LatexGlyph> All(string text)
    {
        var (glyphs, runes) = (new List<LatexGlyph>(), Printable.Line(text).EnumerateRunes().ToArray());
        foreach (var (i, rune) in runes.Index())
        {
            var isSign =
                rune.Value == '-'
                && i + 1 < runes.Length
                && Rune.IsDigit(runes[i + 1])
                && (i == 0 || runes[i - 1].Value is ' ' or '(' or '[');
            if (rune.Value is >= 0x300 and < 0x370 && glyphs is [.., { Latex: not " " } letter])
            {
                glyphs[^1] = letter.With((char)rune.Value);
            }
            else if (Rune.GetUnicodeCategory(rune) != UnicodeCategory.Format)
            {
                glyphs.Add(isSign ? Of('−') : rune.IsBmp ? Of((char)rune.Value) : Foreign(rune));
            }
        }

        return glyphs;
    }

    private static LatexGlyph Of(char c) =>
        c switch
        {
            _ when char.IsWhiteSpace(c) => new(" ", " ", 0.4),

            // At the start of a row, these would be read as arguments of the line break before it.
            '[' or '*' => new($"{c}", $"{{{c}}}", WidthOf(c)),
            _ when LatexAlphabet.Mathematics.TryGetValue(c, out var code) => new($"{c}", $"${code}$", WidthOf(c)),
            _ when LatexAlphabet.Symbols.TryGetValue(c, out var code) => new($"{c}", code, WidthOf(c)),
            _ when LatexAlphabet.Composed.TryGetValue(c, out var parts) => Of(parts.Letter).With(parts.Mark),
            _ when char.IsAscii(c) => new($"{c}", $"{c}", WidthOf(c)),
            _ => Foreign(new(c)),
        };

    private static LatexGlyph Foreign(Rune rune)
    {
        var small = Rune.ToLowerInvariant(rune);
        var stand =
            !small.IsBmp || !LatexAlphabet.Romanised.TryGetValue((char)small.Value, out var latin)
                ? Say.Text($"[U+{rune.Value:X4}]")
            : small == rune ? latin
            : char.ToUpperInvariant(latin[0]) + latin[1..];
        return new($"{rune}", $"{Either}{{{rune}}}{{{stand}}}", stand.Sum(WidthOf));
    }

    private static double WidthOf(char c) =>
        c switch
        {
            _ when "il.,:;!'`[]|".Contains(c) => 0.28,
            _ when "fj-".Contains(c) => 0.34,
            _ when "rst()I".Contains(c) => 0.4,
            _ when "cez".Contains(c) => 0.45,
            _ when char.IsAsciiDigit(c) || "ago/*{}$\\^_?".Contains(c) => 0.5,
            _ when "mM%#".Contains(c) => 0.92,
            _ when "WÆŒ—→←∞№©®".Contains(c) => 1.12,
            '…' or '‰' => 1.2,
            'w' => 0.73,
            >= 'a' and <= 'z' => 0.56,
            >= 'α' and <= 'ω' => 0.69,
            _ => 0.79,
        };

    /// <summary>A mark that LaTeX lacks is left off.</summary>
    private LatexGlyph With(char mark) =>
        this with
        {
            Latex =
                Latex.Length > 1 && LatexAlphabet.MathAccents.TryGetValue(mark, out var above) ? $"${above}{{\\mbox{{{Latex}}}}}$"
                : LatexAlphabet.TextAccents.TryGetValue(mark, out var accent)
                    ? $"{accent}{{{(Latex is "i" or "j" && mark < '\u0310' ? "\\" : "")}{Latex}}}"
                : Latex,
        };
}
