using SpatialDsl.Formatting;

namespace SpatialDsl;

public sealed partial class Comparison
{
    /// <summary>The whole comparison as text that depends on neither culture, platform nor threads, and so suits a snapshot test.</summary>
    /// <param name="format">The kind of text.</param>
    /// <param name="digits">The significant digits of estimates and errors, from 1 to 17.</param>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => Render(format, digits, AllWarnings());

    /// <inheritdoc/>
    public override string ToString() => Render();

    /// <summary>The tool has warnings of its own to add, and another place to print them.</summary>
    internal string Render(ReportFormat format, int digits, IEnumerable<string> warnings) =>
        Report.Checked(format, digits) switch
        {
            ReportFormat.Json => ComparisonJson.Text(this, digits, warnings),
            ReportFormat.Csv => Report.Csv(ComparisonRows.Of(this, digits)),
            _ => new ComparisonTables(this, digits).Report(warnings).Text(format),
        };
}
