using System.Globalization;

namespace SpatialDsl.Formatting;

/// <summary>Writes the text of a report.</summary>
internal static class TextOutput
{
    public static void Write(TextWriter writer, IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            writer.WriteLine(Printable.Line(line));
        }
    }

    /// <summary>For a <c>ToString</c>: with line feeds, and without the last.</summary>
    public static string Of(IReport report)
    {
        using var writer = new StringWriter(CultureInfo.InvariantCulture) { NewLine = "\n" };
        report.WriteText(writer);
        return writer.ToString().TrimEnd('\n');
    }
}
