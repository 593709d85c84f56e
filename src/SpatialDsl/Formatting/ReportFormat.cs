namespace SpatialDsl;

/// <summary>The kinds of text that a report renders to. In all of them, lines end in a line feed.</summary>
public enum ReportFormat
{
    /// <summary>Aligned plain text.</summary>
    Table,

    /// <summary>Markdown, with GitHub's tables.</summary>
    Markdown,

    /// <summary>A LaTeX fragment that needs no packages.</summary>
    Latex,

    /// <summary>One table of comma-separated values, in which no cell is a spreadsheet formula.</summary>
    Csv,

    /// <summary>One JSON object.</summary>
    Json,
}
