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
        Column[] keys = time is null ? [table.Get(unit)] : [table.Get(unit), table.Get(time)];
        var names = table.Get(indicator);
        var numbers = values is null ? ValueColumn(table, [names, .. keys]) : table.Get(values);
        if (keys.Contains(names) || keys.Contains(numbers) || names == numbers)
        {
            throw Say.BadInput(
                $"--spread needs a column of indicators and one of values, other than those of the units and the periods."
            );
        }

        var (indicators, indicatorOf) = PanelKeys.Distinct(table, names);
        var (firsts, cellOf) = Cells(table, keys);
        MemoryBudget.Require(
            (double)BytesForCell * firsts.Length * indicators.Length,
            $"Spreading the {indicators.Length:N0} values of '{names.Name}'",
            "Keep fewer of them with --where."
        );
        var rows = Array.ConvertAll(indicators, _ => Enumerable.Repeat(-1, firsts.Length).ToArray());
        for (var row = 0; row < table.RowCount; row++)
        {
            ref var taken = ref rows[indicatorOf[row]][cellOf[row]];
            taken = taken < 0 ? row : throw Repeated(table, [names, .. keys], numbers, taken, row);
        }

        // Another column stays if it describes the unit or the period, and not the indicator.
        string Locate(int cell) => table.Locate(firsts[cell]);
        var kept = table
            .Columns.Where(column =>
                column != names
                && column != numbers
                && Enumerable.Range(0, table.RowCount).All(row => column.Written(row) == column.Written(firsts[cellOf[row]]))
            )
            .ToList();
        if (keys.FirstOrDefault(key => indicators.Contains(key.Name)) is { } clash)
        {
            throw Say.BadInput(
                $"'{clash.Name}' is both a column of {table.Source} and a value of '{names.Name}'. Rename one, or leave its rows out with --where."
            );
        }

        return table.Reshaped(
            [
                .. kept.Where(column => !indicators.Contains(column.Name)).Select(column => column.Gather(firsts, Locate)),
                .. indicators.Select(
                    (name, k) =>
                        Column.Gather(
                            name,
                            [numbers],
                            firsts.Length,
                            cell => (0, rows[k][cell]),
                            cell => rows[k][cell] < 0 ? Locate(cell) : table.Locate(rows[k][cell])
                        )
                ),
            ],
            Locate
        );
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
