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

    /// <inheritdoc/>
    public override string ToString() => Render();
}
