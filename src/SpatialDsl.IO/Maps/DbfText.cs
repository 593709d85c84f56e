using System.Text;
using System.Text.Unicode;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Decodes the text of a dBASE file, and notices when it is not in the encoding that was given or declared for it.</summary>
internal sealed class DbfText
{
    private readonly string name;
    private readonly Encoding strict;
    private readonly bool isDeclared;

    /// <summary>The user's word comes first, and then that of the .cpg file.</summary>
    public DbfText(ReadOnlySpan<byte> records, byte language, string name, TableOptions options, Encoding? declared)
    {
        (this.name, isDeclared) = (name, options.Encoding is null && declared is not null);
        Encoding = options.Encoding ?? declared ?? Detect(records, language, options.Warn);
        strict = (Encoding)Encoding.Clone();
        strict.DecoderFallback = DecoderFallback.ExceptionFallback;

        // Any bytes are valid in a code page, but its accents hardly ever spell UTF-8.
        if (isDeclared && Encoding.IsSingleByte && !Ascii.IsValid(records) && Utf8.IsValid(records))
        {
            options.Warn?.Invoke(
                $"{name} was read as {Encoding.WebName}, as its .cpg file says, but its text looks like UTF-8. If names look wrong, give --encoding utf-8."
            );
        }
    }

    public Encoding Encoding { get; }

    /// <summary>Null if the cell is valid text.</summary>
    public string? Fault(ReadOnlySpan<byte> cell, string field, int record)
    {
        try
        {
            strict.GetCharCount(cell);
            return null;
        }
        catch (DecoderFallbackException)
        {
            return Say.Text(
                $"{name}, record {record}: the text of '{field}' is not valid {Encoding.WebName}{(isDeclared ? ", which its .cpg file names" : "")}. Give another --encoding, such as {(Encoding.IsSingleByte ? "utf-8" : "windows-1252")}, or export the layer again."
            );
        }
    }

    /// <summary>The content comes before the header's language byte, which many writers leave at its default.</summary>
    private Encoding Detect(ReadOnlySpan<byte> records, byte language, Action<string>? warn)
    {
        if (TextFile.IsMostlyUtf8(records))
        {
            return Encoding.UTF8;
        }

        var page = language switch
        {
            0x01 => "437",
            0x02 => "850",
            0x03 => "1252",
            0x13 => "932",
            0x26 or 0x65 => "866",
            0x4D => "936",
            0x4E => "949",
            0x4F => "950",
            0x64 => "852",
            0xC8 => "1250",
            0xC9 => "1251",
            0xCA => "1254",
            0xCB => "1253",
            _ => null,
        };
        if (page is null)
        {
            warn?.Invoke($"{name}: the text is not UTF-8, and was read as Windows-1252. If names look wrong, give --encoding.");
        }

        return TextFile.FindEncoding(page ?? "1252")!;
    }
}
