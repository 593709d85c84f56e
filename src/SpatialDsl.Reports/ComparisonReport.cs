using SpatialDsl.Reports.Html;

namespace SpatialDsl.Reports;

/// <summary>A comparison as <c>compare</c> reports it, with warnings of the caller's choice.</summary>
/// <param name="comparison">The comparison.</param>
public sealed class ComparisonReport(Comparison comparison)
{
    /// <summary>Those to show. The default is the comparison's and its models', each said once.</summary>
    public IReadOnlyList<string> Warnings
    {
        get => field ?? [.. comparison.AllWarnings()];
        init;
    }

    /// <inheritdoc cref="Comparison.Render(ReportFormat, int)"/>
    public string Render(ReportFormat format = ReportFormat.Table, int digits = 4) => comparison.Render(format, digits, Warnings);

    /// <summary>One self-contained page, with the models' errors, forecasts, maps, tables and equations.</summary>
    /// <param name="options">A map, and the credit for the data.</param>
    /// <param name="digits">The significant digits of the tables, from 1 to 17.</param>
    public string ToHtml(PageOptions? options = null, int digits = 4)
    {
        Report.Checked(ReportFormat.Table, digits);
        return ComparisonPage.Of(comparison, digits, Warnings, options ?? new()).Html;
    }

    /// <inheritdoc/>
    public override string ToString() => Render();
}
