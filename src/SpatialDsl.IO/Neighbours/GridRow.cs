namespace SpatialDsl.IO.Neighbours;

/// <summary>A row of cells that is not blank.</summary>
internal sealed record GridRow(int Line, string[] Cells)
{
    /// <summary>For a workbook, the cells that are numbers and not text; NaN for the others.</summary>
    public double[]? Numbers { get; init; }

    /// <summary>A cell as an id, without the apostrophe that keeps it from being a spreadsheet formula.</summary>
    public string Id(int column) =>
        Cells[column] is ['\'', .. var rest] && rest.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            ? rest
            : Cells[column];

    /// <summary>The row with only one cell and a range of others after it.</summary>
    public GridRow Keep(int first, Range others) =>
        new(Line, [Cells[first], .. Cells[others]]) { Numbers = Numbers is null ? null : [Numbers[first], .. Numbers[others]] };
}
