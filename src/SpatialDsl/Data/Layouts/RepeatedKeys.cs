namespace SpatialDsl.Data;

/// <summary>Fills in an id or a period that is written only where it changes, as a pivot table prints it.</summary>
internal static class RepeatedKeys
{
    /// <summary>A stray empty cell is left to be refused: most cells must be empty, and none may repeat the one above.</summary>
    public static Table Fill(Table table, IEnumerable<Column> keys) => table.IsReshaped ? table : keys.Aggregate(table, Fill);

    private static Table Fill(Table table, Column key)
    {
        var empty = Enumerable.Range(0, key.Count).Count(key.IsMissing);
        if (2 * empty < key.Count || key.Count - empty < 2 || key.IsMissing(0))
        {
            return table;
        }

        var above = new int[table.RowCount];
        for (var row = 1; row < above.Length; row++)
        {
            if (key.Written(row) == key.Written(above[row - 1]))
            {
                return table;
            }

            above[row] = key.IsMissing(row) ? above[row - 1] : row;
        }

        return table
            .With(key.Gather(above, table.Locate))
            .Warning(
                $"In {table.Source}, the {Say.Count(empty, "empty cell")} of column '{key.Name}' are taken to repeat the cell above."
            );
    }
}
