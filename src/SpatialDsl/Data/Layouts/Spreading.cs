namespace SpatialDsl.Data;

/// <summary>Turns one row for each indicator into one column for each.</summary>
internal static class Spreading
{
    private const int BytesForCell = 20;
    private static readonly string[] UsualNames =
    [
        "OBS_VALUE",
        "value",
        "values",
        "DataValue",
        "ObsValue",
        "valeur",
        "valor",
        "Wert",
    ];

    public static Table Apply(Table table, string indicator, string? values, string unit, string? time)
    {
        table = PanelKeys.Complete(table, unit, time);
        string[] keys = time is null ? [table.Get(unit).Name] : [table.Get(unit).Name, table.Get(time).Name];
        indicator = table.Get(indicator).Name;
        values = (values is null ? ValueColumn(table, [.. keys.Prepend(indicator).Select(table.Get)]) : table.Get(values)).Name;
        if (keys.Contains(indicator) || keys.Contains(values) || indicator == values)
        {
            throw Say.BadInput(
                $"--spread needs a column of indicators and one of values, other than those of the units and the periods."
            );
        }

        table = WithoutHeadings(table, table.Get(indicator), table.Get(values));
        table = WithOneSpelling(WithOneSpelling(table, keys[0], [indicator, .. keys[1..]]), indicator, keys);
        return Spread(table, table.Get(indicator), table.Get(values), Array.ConvertAll(keys, table.Get));
    }

    private static Table Spread(Table table, Column names, Column numbers, Column[] keys)
    {
        var (indicators, indicatorOf) = PanelKeys.Distinct(table, names);
        if (keys.FirstOrDefault(key => indicators.Contains(key.Name)) is { } clash)
        {
            throw Say.BadInput(
                $"'{clash.Name}' is both a column of {table.Source} and a value of '{names.Name}'. Rename one, or leave its rows out with --where."
            );
        }

        var (firsts, cellOf) = Cells(table, keys);
        MemoryBudget.Require(
            (double)BytesForCell * firsts.Length * indicators.Length,
            $"Spreading the {Say.Count(indicators.Length, "value")} of '{names.Name}'",
            "Keep fewer of them with --where."
        );
        var rows = Array.ConvertAll(indicators, _ => Enumerable.Repeat(-1, firsts.Length).ToArray());
        for (var row = 0; row < table.RowCount; row++)
        {
            ref var taken = ref rows[indicatorOf[row]][cellOf[row]];
            taken = taken < 0 ? row : throw Repeated(table, [names, .. keys], numbers, taken, row);
        }

        // Another column stays if it describes the unit or the period, and not the indicator.
        bool Stays(Column column) =>
            !indicators.Contains(column.Name)
            && Enumerable.Range(0, table.RowCount).All(row => column.Text(row) == column.Text(firsts[cellOf[row]]));
        string Locate(int cell) => table.Locate(firsts[cell]);
        Column Values(string name, int[] own) =>
            Column.Gather(
                name,
                [numbers],
                own.Length,
                cell => (0, own[cell]),
                cell => own[cell] < 0 ? Locate(cell) : table.Locate(own[cell])
            );
        var kept = table.Columns.Except([names, numbers]).Where(Stays).Select(column => column.Gather(firsts, Locate));
        return table
            .Reshaped([.. kept, .. indicators.Zip(rows, Values)], Locate)
            .Warning(SplitLevels.Warnings(names.Gather(Array.ConvertAll(rows, own => own.Max()), table.Locate), table.Source));
    }

    /// <summary>A row with neither an indicator nor a value heads a section of the table.</summary>
    private static Table WithoutHeadings(Table table, Column names, Column numbers) =>
        table.Keeping([.. Enumerable.Range(0, table.RowCount).Where(row => !names.IsMissing(row) || !numbers.IsMissing(row))]);

    /// <summary>As in a panel, two spellings in a file are one if they never come with the same other keys.</summary>
    private static Table WithOneSpelling(Table table, string name, string[] others)
    {
        var column = table.Get(name);
        if (column.Reader is null)
        {
            return table;
        }

        var spellings = IdSpellings.Within(
            column,
            [.. column.Distinct()],
            Cells(table, Array.ConvertAll(others, table.Get)).CellOfRow
        );
        return table.With(column.Respelled(() => spellings)).Warning(IdSpellings.Warnings(spellings, table.Source));
    }

    /// <summary>The first row of each unit and period, and the place of each row's among them.</summary>
    private static (int[] Firsts, int[] CellOfRow) Cells(Table table, Column[] keys)
    {
        var (units, periods) = (PanelKeys.Distinct(table, keys[0]).ValueOfRow, PanelKeys.Distinct(table, keys[^1]).ValueOfRow);
        var (index, firsts, cellOf) = (new Dictionary<(int, int), int>(), new List<int>(), new int[table.RowCount]);
        for (var row = 0; row < cellOf.Length; row++)
        {
            if (index.TryAdd((units[row], periods[row]), firsts.Count))
            {
                firsts.Add(row);
            }

            cellOf[row] = index[(units[row], periods[row])];
        }

        return ([.. firsts], cellOf);
    }

    /// <summary>The one that offices call the value, or else the only other column of numbers.</summary>
    private static Column ValueColumn(Table table, Column[] taken)
    {
        var others = table.Columns.Except(taken).ToList();
        var named = others.FindAll(column => UsualNames.Contains(column.Name, StringComparer.OrdinalIgnoreCase));
        var likely =
            named.Count > 0 ? named
            : others.Count == 1 ? others
            : others.FindAll(column => column.AsNumbers?.Values.Any(double.IsFinite) == true);
        return likely is [var only]
            ? only
            : throw Say.BadInput(
                $"Name the column of values in {table.Source}, as in --spread \"{taken[0].Name}={likely.Concat(others).FirstOrDefault()?.Name ?? "VALUES"}\". The columns are {Say.List(table.ColumnNames, 30)}."
            );
    }

    private static InputException Repeated(Table table, Column[] keys, Column numbers, int first, int row)
    {
        var mend = LayoutHints.Differing(table, [numbers], first, row).FirstOrDefault() is { } other
            ? $"They differ in column '{other.Name}': keep one kind, as with --where \"{other.Name}={other.Written(first)}\"."
            : "Keep one row for each indicator, unit and period.";
        return Say.BadInput(
            $"{table.Locate(row)}: {Say.List(keys.Select(key => $"'{key.Written(row)}'"))} come together twice; they are also at {table.Locate(first)}. {mend}"
        );
    }
}
