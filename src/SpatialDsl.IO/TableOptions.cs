using System.Text;

namespace SpatialDsl.IO;

/// <summary>How to read a table. Whatever is left null is worked out from the file.</summary>
public sealed record TableOptions
{
    /// <summary>The character between cells.</summary>
    public char? Delimiter { get; init; }

    /// <summary>A point or a comma. The other one may then separate thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The encoding of text without a byte-order mark. The default is UTF-8 if it is valid, or else Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The number of lines above the header.</summary>
    public int? SkipRows { get; init; }

    /// <summary>The cells that mean a missing value, in place of <c>NA</c>, <c>.</c> and the like. An empty cell always does.</summary>
    /// <remarks>A number also stands for its other spellings, as <c>-999</c> does for <c>-999.0</c>.</remarks>
    public IReadOnlyList<string>? MissingValues { get; init; }

    /// <summary>Whether 01/02/2001 is the first of February, and not the second of January.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>A workbook's sheet, or a GeoPackage's layer. The default is the first visible sheet that holds a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>Told at once of what the reader had to assume, which may explain an error that follows.</summary>
    public Action<string>? Warn { get; init; }

    /// <summary>The decimal mark of the data that this table goes with. It counts where the table shows none.</summary>
    internal char? UsualMark { get; init; }

    /// <summary>The encoding of a name or a code page's number, or null. It knows the code pages without their being registered.</summary>
    /// <param name="name">Such as <c>windows-1250</c>, <c>shift_jis</c> or <c>cp850</c>.</param>
    public static Encoding? FindEncoding(string name) => Files.TextFile.FindEncoding(name);

    /// <summary>Weights files are read as the data is.</summary>
    internal WeightsOptions ForWeights(WeightsStyle style) =>
        new()
        {
            Style = style,
            Encoding = Encoding,
            DecimalMark = DecimalMark,
            Warn = Warn,
        };
}
