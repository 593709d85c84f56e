using System.Globalization;
using System.Text.Json;

namespace SpatialDsl.Formatting;

/// <summary>A title, a table unless there are no rows, and some lines below it. All text is plain, and each format escapes it.</summary>
internal sealed record Section(string Title, params string[] Headings)
{
    public string[][] Rows { get; init; } = [];

    public string[] Notes { get; init; } = [];

    /// <summary>The columns that hold numbers.</summary>
    public Range Numbers { get; init; } = 1..;

    /// <summary>A section of lines alone, or none if there are no lines.</summary>
    public static Section[] Listing(string title, IEnumerable<string> lines) =>
        lines.ToArray() is { Length: > 0 } notes ? [new(title) { Notes = notes }] : [];

    public bool IsNumber(int column) =>
        column >= Numbers.Start.GetOffset(Headings.Length) && column < Numbers.End.GetOffset(Headings.Length);
}

/// <summary>Sections, and the text that they make.</summary>
internal sealed class Report(Section[] sections)
{
    public IReadOnlyList<Section> Sections => sections;

    public static ReportFormat Checked(ReportFormat format, int digits) =>
        !Enum.IsDefined(format) ? throw new ArgumentOutOfRangeException(nameof(format))
        : digits is < 1 or > Rounding.AllDigits
            ? throw Say.BadInput($"Cannot show {digits} digits. Ask for 1 to {Rounding.AllDigits}.")
        : format;

    public static string Csv(IEnumerable<object?[]> rows) =>
        Written(writer => rows.ToList().ForEach(row => CsvWriter.WriteRow(writer, row)));

    // JSON has no raw carriage returns but those of a platform's line ends.
    public static string Json(Action<Utf8JsonWriter> writeFields) =>
        Written(writer => JsonOutput.Write(writer, writeFields)).Replace("\r", "");

    public string Text(ReportFormat format)
    {
        Func<Section, IEnumerable<string[]>> paragraphs = format switch
        {
            ReportFormat.Markdown => Markdown.Paragraphs,
            ReportFormat.Latex => Latex.Paragraphs,
            _ => Plain,
        };
        return string.Join(
                "\n\n",
                sections.SelectMany(paragraphs).Where(lines => lines.Length > 0).Select(lines => string.Join('\n', lines))
            ) + "\n";
    }

    private static string[][] Plain(Section section)
    {
        var (title, notes) = (Printable.Line(section.Title), Array.ConvertAll(section.Notes, Printable.Line));
        if (section.Rows.Length == 0)
        {
            return
            [
                [title, .. notes.Select(note => "  " + note)],
            ];
        }

        var table = new TextTable(section.Headings, section.Numbers);
        Array.ForEach(section.Rows, table.Add);
        return
        [
            [title],
            table.Lines(),
            notes,
        ];
    }

    public static string Written(Action<TextWriter> write)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        write(writer);
        return writer.ToString();
    }
}
