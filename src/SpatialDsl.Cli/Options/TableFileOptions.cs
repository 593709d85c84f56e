using System.CommandLine;
using SpatialDsl.IO;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that settle what a data file leaves ambiguous.</summary>
internal sealed class TableFileOptions
{
    private readonly TextOption delimiter = new(
        "--delimiter",
        "CHARACTER",
        "Between cells: comma, semicolon, tab, space or a character. Detected by default."
    );
    private readonly TextOption decimalMark = new("--decimal", "point|comma", "The decimal mark. Detected by default.");
    private readonly TextOption encoding = new(
        "--encoding",
        "NAME",
        "Of data and weights that are not Unicode, such as windows-1250."
    );
    private readonly TextOption skipRows = new("--skip-rows", "N", "The number of lines above the header. Detected by default.");
    private readonly RepeatedOption missing = new(
        "--na",
        "TEXT",
        "A cell that means a missing value, in place of NA, . and the like."
    );
    private readonly TextOption dateOrder = new(
        "--date-order",
        "dmy|mdy",
        "How to read a date such as 01/02/2001, if its column does not show."
    );
    private readonly TextOption sheet = new("--sheet", "NAME", "The sheet of a workbook. The default is the first.");

    public IEnumerable<Option> All => [delimiter, decimalMark, encoding, skipRows, missing, dateOrder, sheet];

    public TableOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Delimiter = delimiter.Text(parsed) switch
            {
                null => null,
                "comma" => ',',
                "semicolon" => ';',
                "tab" or "\\t" => '\t',
                "space" => ' ',
                [var character] => character,
                var other => throw delimiter.Refuse(other, "comma, semicolon, tab, space or one character"),
            },
            DecimalMark = decimalMark.Text(parsed) switch
            {
                null => null,
                "point" or "." => '.',
                "comma" or "," => ',',
                var other => throw decimalMark.Refuse(other, "point or comma"),
            },
            Encoding = encoding.Text(parsed) is { } name
                ? TableOptions.FindEncoding(name)
                    ?? throw encoding.Refuse(name, "a name such as utf-8, windows-1250 or shift_jis")
                : null,
            SkipRows = skipRows.WholeNumber(parsed),
            MissingValues = missing.Texts(parsed) is { Length: > 0 } markers ? markers : null,
            DayFirst = dateOrder.Text(parsed) switch
            {
                null => null,
                "dmy" => true,
                "mdy" => false,
                var other => throw dateOrder.Refuse(other, "dmy for the day first, or mdy for the month first"),
            },
            Sheet = sheet.Text(parsed),
            Warn = terminal.Warn,
        };
}
