namespace SpatialDsl.Data;

/// <summary>The distinct units and periods of a table, in order, and the place of each row among them.</summary>
internal sealed class PanelKeys
{
    /// <summary>The periods may go on from another panel's, such as <paramref name="like"/>.</summary>
    public PanelKeys(Table table, string unit, string? time, Period? like)
    {
        Table = Complete(table, unit, time);
        var (ids, times) = (Table.Get(unit), time is null ? null : Table.Get(time));
        (UnitColumn, TimeColumn) = (ids.Name, times?.Name);
        if (Table.RowCount == 0)
        {
            throw Say.BadInput(
                $"There are no rows in {Table.Source}.{(Table.IsReshaped ? " Check the file, and any --where." : "")}"
            );
        }

        var written = Distinct(Table, ids);
        (Periods, PeriodOfRow) = times is null
            ? ([default], new int[Table.RowCount])
            : ReadPeriods(times, written.ValueOfRow, like);
        if (ids is { Reader: not null, IsSettled: false })
        {
            var spellings = IdSpellings.Within(ids, written.Values, PeriodOfRow);
            ids = ids.Respelled(() => spellings);
            Table = Table.With(ids).Warning(IdSpellings.Warnings(spellings, Table.Source));
            written = spellings.Count == 0 ? written : Distinct(Table, ids);
        }

        (Units, UnitOfRow) = Sorted(written.Values, written.ValueOfRow);
        Table = Table.Changing(column =>
            column is { Reader: not null, IsSettled: false } ? column.Respelled(() => EqualLevels.Spellings(column)) : column
        );
    }

    /// <summary>The table with its keys filled in, and with one spelling for each id, period and level.</summary>
    public Table Table { get; private set; }

    public string UnitColumn { get; }

    public string? TimeColumn { get; }

    public string[] Units { get; }

    public int[] UnitOfRow { get; }

    public Period[] Periods { get; }

    public int[] PeriodOfRow { get; }

    /// <summary>Fills in keys that are written only where they change, and joins a period that is in several columns.</summary>
    public static Table Complete(Table table, string unit, string? time)
    {
        var ids = table.Get(unit);
        if (time is null)
        {
            return table;
        }

        var parts = PeriodParts.Named(table, time);
        var filled = RepeatedKeys.Fill(table, [ids, .. parts ?? [table.Get(time)]]);
        return parts is null
            ? filled
            : filled.With(PeriodParts.Join(filled, time, Array.ConvertAll(parts, part => filled.Get(part.Name))));
    }

    /// <summary>How a panel's dates were read, where that made a difference. Its later periods should be read the same way.</summary>
    public static bool? DayFirst(Panel panel) =>
        panel.TimeColumn is { } time && panel.Origin.Get(time) is var column
            ? PeriodColumn.Parse([.. column.Distinct()], column.DayFirst, _ => time).DayFirst
            : null;

    public static (string[] Values, int[] ValueOfRow) Distinct(Table table, Column column)
    {
        var index = new Dictionary<string, int>(StringComparer.Ordinal);
        var values = new List<string>();
        var valueOfRow = new int[table.RowCount];
        for (var row = 0; row < valueOfRow.Length; row++)
        {
            var text = column.Text(row) ?? throw Empty(table, column, row);
            if (!index.TryGetValue(text, out valueOfRow[row]))
            {
                valueOfRow[row] = index[text] = values.Count;
                values.Add(text);
            }
        }

        return ([.. values], valueOfRow);
    }

    public static InputException Empty(Table table, Column column, int row) =>
        Say.BadInput(
            $"{table.Locate(row)}: column '{column.Name}' is empty. Fill it in, or remove the row, as --where \"{column.Name}!=\" does."
        );

    private static (string[] Units, int[] UnitOfRow) Sorted(string[] ids, int[] idOfRow)
    {
        var order = Enumerable.Range(0, ids.Length).ToArray();
        Array.Sort(ids, order, UnitIds.Order);
        var rank = new int[ids.Length];
        for (var i = 0; i < order.Length; i++)
        {
            rank[order[i]] = i;
        }

        return (ids, Array.ConvertAll(idOfRow, id => rank[id]));
    }

    private (Period[] Periods, int[] PeriodOfRow) ReadPeriods(Column times, int[] unitOfRow, Period? like)
    {
        // A panel that stood alone may have dropped the one time of day that all its rows have.
        var followsClock = like is { HasClock: true };
        times = followsClock ? times.AsWritten() : times;
        var (labels, labelOfRow) = Distinct(Table, times);
        string Where(int label) =>
            $"{Table.Locate(Array.IndexOf(labelOfRow, label))}: '{labels[label]}' in column '{times.Name}'";
        var full = like is { Kind: PeriodKind.Instant } && times.WithOffsets is { } withOffsets
            ? Array.ConvertAll(labels, label => withOffsets.GetValueOrDefault(label, label))
            : labels;
        var (parsed, _, warning) = PeriodColumn.Parse(full, times.DayFirst, Where, like);

        // A saved fit then holds labels that can be read again without the file's options.
        if (followsClock || (!times.IsSettled && (times.Reader is not null || times.DayFirst is not null || parsed[0].HasClock)))
        {
            var spellings = labels
                .Zip(parsed)
                .Where(each => each.First != each.Second.Label)
                .ToDictionary(each => each.First, each => each.Second.Label!);
            Table = Table.With(times.Respelled(() => spellings));
        }

        Table = warning is null ? Table : Table.Warning(warning);

        // Two spellings of one period, such as 2001Q3 and 2001q3, are that one period.
        Period[] periods = [.. parsed.DistinctBy(period => period.Position).OrderBy(period => period.Position)];
        var positions = Array.ConvertAll(periods, period => period.Position);
        var rank = Array.ConvertAll(parsed, period => Array.BinarySearch(positions, period.Position));
        var periodOfRow = Array.ConvertAll(labelOfRow, label => rank[label]);
        if (parsed[0].HasClock && !followsClock && !Timestamps.AreSteps(periods, periodOfRow, unitOfRow))
        {
            var other = Math.Max(0, Array.FindIndex(parsed, period => period.Clock.TimeOfDay != parsed[0].Clock.TimeOfDay));
            throw Say.BadInput(
                $"{Where(other)} has another time of day than '{labels[0]}', but no unit has two rows within a day. Write each period as its date."
            );
        }

        return (periods, periodOfRow);
    }
}
