using System.Text;
using System.Text.Unicode;

namespace SpatialDsl.IO.Files;

/// <summary>Turns the bytes of any text file into a string whose lines end in line feeds.</summary>
internal static class TextFile
{
    /// <summary>Just under the length of the longest string.</summary>
    public const int MostMegabytes = 1_000;

    // A cell of a few bytes becomes a string of a few dozen.
    private const int MemoryPerByte = 10;
    private const char EndOfDosFile = '\u001A';

    public static string Read(
        Stream stream,
        string name,
        Encoding? encoding,
        Action<string>? warn,
        int mostMegabytes = MostMegabytes
    ) => Decode(InputFile.ReadAll(stream, name, mostMegabytes), name, encoding, warn);

    public static string Decode(ReadOnlySpan<byte> bytes, string name, Encoding? encoding, Action<string>? warn)
    {
        if (KnownFormat.Of(bytes) is { } format)
        {
            throw format.Refusal(name);
        }

        MemoryBudget.Require(
            (double)bytes.Length * MemoryPerByte,
            $"Reading {name}",
            "Leave out the columns that the model does not use."
        );
        var known = Marked(bytes) ?? encoding ?? UnmarkedUtf16(bytes) ?? (IsMostlyUtf8(bytes) ? Encoding.UTF8 : null);
        var text = (known ?? FindEncoding("windows-1252")!).GetString(bytes).TrimStart('\uFEFF').TrimEnd(EndOfDosFile);
        if (text.Contains('\0'))
        {
            throw Say.BadInput(
                $"{name} is not a text file, nor in another format that is read here. Check that it is the right file, or save it as text."
            );
        }

        text = text.Contains('\r') ? text.Replace("\r\r\n", "\n").Replace("\r\n", "\n").Replace('\r', '\n') : text;
        if (known is null)
        {
            var line = LineAt(text, text.AsSpan().IndexOfAnyExceptInRange('\0', '\u007F'));
            warn?.Invoke(
                Say.Text(
                    $"{name}, line {line}: the text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding."
                )
            );
        }
        else if (text.IndexOf('\uFFFD') is >= 0 and var at && !(known is UTF8Encoding && Utf8.IsValid(bytes)))
        {
            throw Say.BadInput(
                $"{name}, line {LineAt(text, at)}: the text is not valid {known.WebName}. Save the file again, or give another --encoding."
            );
        }

        return text;
    }

    /// <summary>The encoding of a name or a code page's number, or null.</summary>
    public static Encoding? FindEncoding(string name)
    {
        try
        {
            var pages = CodePagesEncodingProvider.Instance;
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var page)
                ? pages.GetEncoding(page) ?? Encoding.GetEncoding(page)
                : pages.GetEncoding(name)
                    ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static int LineAt(string text, int position) => text.AsSpan(0, position).Count('\n') + 1;

    /// <summary>A stray byte in UTF-8 is damage to report: a code page would garble every other accent.</summary>
    public static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes)
        || Encoding
            .UTF8.GetString(bytes)
            .Sum(c =>
                c == '\uFFFD' ? -1
                : char.IsAscii(c) ? 0
                : 1
            ) > 0;

    private static Encoding? Marked(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
}
