namespace SpatialDsl.Data;

/// <summary>Names the layout of a table that is not one row for each unit and period, and the option that reads it.</summary>
internal static class LayoutHints
{
    private const int LeastWideColumns = 2;

    /// <summary>For a column that is not there: sentences with a leading space, or nothing.</summary>
    public static string ForAbsent(Table table, string name)
    {
        var wide = WideColumn.Of(table);
        var holder = table.Columns.FirstOrDefault(column =>
            column.IsText
            && Enumerable.Range(0, column.Count).Any(row => name.Equals(column.Written(row), StringComparison.OrdinalIgnoreCase))
        );
        return (
                wide.Count >= LeastWideColumns
                    ? $" The table is wide, with a column for each period from {wide[0].Label} to {wide[^1].Label}: give --wide {(wide[0].Stub.Length > 0 ? wide[0].Stub : "NAME")} to read them as rows of that variable (Table.Unpivot)."
                    : ""
            )
            + (
                holder is null
                    ? ""
                    : $" '{name}' is a value of column '{holder.Name}': if the table has a row for each indicator, give --spread \"{holder.Name}\" (Table.Spread)."
            );
    }

    /// <summary>For two rows of one unit and period: the mend, if many rows repeat and a column tells them apart. Otherwise null.</summary>
    public static string? ForRepeat(Table table, Column unit, Column time, int first, int row)
    {
        int Combinations(Column? third) =>
            Enumerable
                .Range(0, table.RowCount)
                .DistinctBy(at => (unit.Written(at), time.Written(at), third?.Written(at)))
                .Count();
        var differing = 4L * Combinations(null) > 3L * table.RowCount ? [] : Differing(table, [unit, time], first, row);
        if (differing.Find(PeriodParts.IsPart) is { } part)
        {
            return $"If the periods are in two columns, give --time {time.Name},{part.Name}.";
        }

        var splitter = differing.Find(column => Combinations(column) == table.RowCount) ?? differing.FirstOrDefault();
        return splitter is null
            ? null
            : $"The table has a row for each value of '{splitter.Name}'. Give --spread \"{splitter.Name}\" to make a column of each (Table.Spread), or keep one, as with --where \"{splitter.Name}={splitter.Written(first)}\".";
    }

    /// <summary>The columns of categories in which two rows differ, those of words first.</summary>
    public static List<Column> Differing(Table table, Column[] except, int first, int row) =>
        [
            .. table
                .Columns.Except(except)
                .Where(column =>
                    column.Written(first) is { } one
                    && column.Written(row) is { } other
                    && one != other
                    && 2 * column.Distinct().Count() <= table.RowCount
                )
                .OrderBy(column => column.AsNumbers is not null),
        ];
}
