namespace SpatialDsl.Data;

/// <summary>Finds the distinct units and periods of a table, in order, and the place of each row among them.</summary>
internal static class PanelKeys
{
    public static (string[] Units, int[] UnitOfRow) Units(Table table, Column column)
    {
        var (ids, idOfRow) = Distinct(table, column);
        var order = Enumerable.Range(0, ids.Length).ToArray();
        Array.Sort(ids, order, UnitIds.Order);
        var rank = new int[ids.Length];
        for (var i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
        }

        return (ids, Array.ConvertAll(idOfRow, id => rank[id]));
    }

    public static (Period[] Periods, int[] PeriodOfRow) Periods(Table table, string? time)
    {
        if (time is null)
        {
            return ([default], new int[table.RowCount]);
        }

        var (labels, labelOfRow) = Distinct(table, table.Get(time));
        string Where(int label) => $"{table.Locate(Array.IndexOf(labelOfRow, label))}: '{labels[label]}' in column '{time}'";
        var parsed = PeriodColumn.Parse(labels, table.Get(time).DayFirst, Where).Periods;

        // Two spellings of one period, such as 2001Q3 and 2001q3, are that one period.
        Period[] periods = [.. parsed.DistinctBy(period => period.Position).OrderBy(period => period.Position)];
        var positions = Array.ConvertAll(periods, period => period.Position);
        var rank = Array.ConvertAll(parsed, period => Array.BinarySearch(positions, period.Position));
        return (periods, Array.ConvertAll(labelOfRow, label => rank[label]));
    }

    /// <summary>How a panel's dates were read, where that made a difference. Its later periods should be read the same way.</summary>
    public static bool? DayFirst(Panel panel) =>
        panel.TimeColumn is { } time && panel.Origin.Get(time) is var column
            ? PeriodColumn.Parse(Distinct(panel.Origin, column).Values, column.DayFirst, _ => time).DayFirst
            : null;

    private static (string[] Values, int[] ValueOfRow) Distinct(Table table, Column column)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        var values = new List<string>();
        var valueOfRow = new int[table.RowCount];
        for (var row = 0; row < valueOfRow.Length; row++)
        {
            var text = column.Text(row)
                ?? throw Say.BadInput($"{table.Locate(row)}: column '{column.Name}' is empty. Fill it in, or remove the row.");
            if (!index.TryGetValue(text, out valueOfRow[row]))
            {
                valueOfRow[row] = index[text] = values.Count;
                values.Add(text);
            }
        }

        return ([.. values], valueOfRow);
    }
}
