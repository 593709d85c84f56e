namespace SpatialDsl.IO.Delimited;

/// <summary>Eurostat puts all of a row's keys in its first cell, under a header such as <c>freq,unit,geo\TIME_PERIOD</c>.</summary>
internal static class PackedKeys
{
    /// <summary>The columns, with such a first one split into its keys.</summary>
    public static TextColumn[] Split(TextColumn[] columns)
    {
        if (
            columns is not [var (header, cells), _, ..]
            || header.Split('\\') is not [var list, var across]
            || !across.StartsWith("time", StringComparison.OrdinalIgnoreCase)
        )
        {
            return columns;
        }

        var (names, keys) = (
            list.Split(',', StringSplitOptions.TrimEntries),
            Array.ConvertAll(cells, cell => cell?.Split(',', StringSplitOptions.TrimEntries))
        );
        return Array.TrueForAll(keys, row => row?.Length == names.Length)
            ?
            [
                .. names.Select(
                    (name, j) => new TextColumn(name, Array.ConvertAll(keys, row => row![j].Length == 0 ? null : row[j]))
                ),
                .. columns[1..],
            ]
            : columns;
    }
}
