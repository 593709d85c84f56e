namespace SpatialDsl.IO.Delimited;

/// <summary>A column as written, with null for a missing value.</summary>
internal sealed record TextColumn(string Name, string?[] Cells);
