using System.CommandLine;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that say how to print a report.</summary>
internal sealed class ReportOptions
{
    public const int UsualDigits = 4;
    private const int AllDigits = 17;
    private const string Formats = "table, markdown, latex, csv or json";
    private readonly TextOption format = new("--format", "FORMAT", $"{Formats}. The default is table.");
    private readonly TextOption digits = new(
        "--digits",
        "N",
        "Significant digits, from 1 to 17. The default is 4, and all for csv and json."
    );

    public IEnumerable<Option> All => [format, digits];

    public bool HasDigits(ParseResult parsed) => digits.Text(parsed) is not null;

    public (ReportFormat Format, int Digits) Read(ParseResult parsed, bool asJson)
    {
        var chosen = format.Choice<ReportFormat>(parsed, Formats) ?? (asJson ? ReportFormat.Json : ReportFormat.Table);
        if (asJson && chosen != ReportFormat.Json)
        {
            throw new InputException($"--json and --format {format.Text(parsed)} disagree. Keep one.");
        }

        var count = digits.WholeNumber(parsed) ?? (chosen is ReportFormat.Csv or ReportFormat.Json ? AllDigits : UsualDigits);
        return count is >= 1 and <= AllDigits
            ? (chosen, count)
            : throw new InputException($"Cannot show {count} digits. Ask for 1 to {AllDigits}.");
    }

    /// <summary>A table is read beside standard error. The other formats travel alone, and so carry the warnings too.</summary>
    public static string[] WarningsWithin(ReportFormat format, Terminal terminal) =>
        format == ReportFormat.Table ? [] : [.. terminal.Warnings];

    public static void Print(string report, ReportFormat format, Terminal terminal)
    {
        // JSON escapes its own control characters. A CSV cell keeps its line breaks, except on a screen.
        if (format == ReportFormat.Json || (format == ReportFormat.Csv && !terminal.OutputIsScreen))
        {
            terminal.Output.Write(report);
        }
        else
        {
            terminal.Print(report.TrimEnd('\n').Split('\n'));
        }
    }
}
