namespace SpatialDsl.Data;

/// <summary>Fills in an id or a period that is written only where it changes, as a pivot table prints it.</summary>
internal static class RepeatedKeys
{
    /// <summary>A stray empty cell is left to be refused: most cells must be empty, and none may repeat the one above.</summary>
    public static Table Fill(Table table, IEnumerable<Column> keys) => table.IsReshaped ? table : keys.Aggregate(table, Fill);

    private static Table Fill(Table table, Column key)
    {
        if (table.RowCount < 2 || key.Written(0) is null || (key.Written(1) is { } second && second == key.Written(0)))
        {
            return table;
        }

        var (above, empty) = (new int[table.RowCount], 0);
        for (var row = 1; row < above.Length; row++)
        {
            var text = key.Written(row);
            if (text == key.Written(above[row - 1]))
            {
                return table;
            }

            (above[row], empty) = text is null ? (above[row - 1], empty + 1) : (row, empty);
        }

        return 2 * empty < above.Length || 2 > above.Length - empty
            ? table
            : table
                .With(key.Gather(above, table.Locate))
                .Warning(
                    $"In {table.Source}, the {Say.Count(empty, "empty cell")} of column '{key.Name}' are taken to repeat the cell above."
                );
    }
}
