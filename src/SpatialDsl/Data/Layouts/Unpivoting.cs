namespace SpatialDsl.Data;

/// <summary>Turns the columns that are headed by periods into rows.</summary>
internal static class Unpivoting
{
    private const int BytesForCell = 16;

    public static Table Apply(Table table, string name, string time)
    {
        var wide = WideColumn.Of(table);
        if (wide.Count == 0)
        {
            throw Say.BadInput(
                $"No columns of {table.Source} are headed by periods, such as 2001 or 2001Q3, so it is not wide. Leave out --wide, or point to the header with --skip-rows. The columns are {Say.List(table.ColumnNames, 30)}."
            );
        }

        // Offices head a column with every period of their database, also those that this table lacks.
        var byPeriod = wide.GroupBy(each => each.Label).ToList();
        var periods = byPeriod.Where(period => !period.All(each => each.IsEmpty)).Select(period => period.Key).ToArray();
        var empty = byPeriod.Select(period => period.Key).Except(periods).ToList();
        var others = table.Columns.Except(wide.Select(each => each.Column)).ToList();
        var variables = Variables(wide, name, table.Source);
        RequireFreeNames([time, .. variables.Select(variable => variable.Name)], others, table.Source);
        if (periods.Length == 0 && table.RowCount > 0)
        {
            throw Say.BadInput($"All the columns of periods in {table.Source} are empty. Check the file, and any --where.");
        }

        var count = (long)table.RowCount * periods.Length;
        MemoryBudget.RequireEntries(
            count,
            BytesForCell * (others.Count + variables.Count + 1),
            $"The long form of {table.Source}",
            "Keep fewer rows with --where."
        );
        int[] rows = [.. Enumerable.Range(0, (int)count).Select(at => at / periods.Length)];
        string Locate(int at) => $"{table.Locate(rows[at])}, under {periods[at % periods.Length]}";
        Column Values((string Name, Dictionary<string, Column> ByPeriod) variable)
        {
            var sources = variable.ByPeriod.Values.ToList();
            var positions = variable.ByPeriod.Keys.Index().ToDictionary(period => period.Item, period => period.Index);
            var sourceOf = Array.ConvertAll(periods, period => positions.GetValueOrDefault(period, -1));
            return Column.Gather(
                variable.Name,
                sources,
                rows.Length,
                at => sourceOf[at % periods.Length] is >= 0 and var source ? (source, rows[at]) : (0, -1),
                Locate
            );
        }

        var times = new Column(time, [.. rows.Select((_, at) => periods[at % periods.Length])], null, null, Locate)
        {
            DayFirst = table.Columns.Select(column => column.DayFirst).FirstOrDefault(order => order is not null),
        };
        var longer = table.Reshaped(
            [.. others.Select(column => column.Gather(rows, Locate)), times, .. variables.Select(Values)],
            Locate
        );
        return empty.Count == 0
            ? longer
            : longer.Warning(
                $"{table.Source} has no values under {Say.List(empty, 4)}, so {(empty.Count == 1 ? "that period is" : "those periods are")} left out."
            );
    }

    /// <summary>Each stub is a variable. A lone one takes the given name.</summary>
    private static List<(string Name, Dictionary<string, Column> ByPeriod)> Variables(
        List<WideColumn> wide,
        string name,
        string source
    )
    {
        if (wide.CountBy(each => (each.Stub, each.Label)).FirstOrDefault(each => each.Value > 1) is { Value: > 1 } twice)
        {
            var mend =
                ClockChanges.ForRepeat(Timestamps.Read(twice.Key.Label) ?? default)
                ?? $"If they are different variables, head them like sales{twice.Key.Label} and price{twice.Key.Label}.";
            throw Say.BadInput($"{twice.Value} columns of {source} are headed {twice.Key.Stub}{twice.Key.Label}. {mend}");
        }

        var stubs = wide.GroupBy(each => each.Stub).ToList();
        return stubs.Count == 1 || stubs.Exists(stub => stub.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? stubs.ConvertAll(stub =>
                (stubs.Count == 1 ? name : stub.Key, stub.ToDictionary(each => each.Label, each => each.Column))
            )
            : throw Say.BadInput(
                $"{source} has columns of periods for {Say.List(stubs.Select(stub => stub.Key), 30)}. Give --wide with any one of these names, and all are read."
            );
    }

    private static void RequireFreeNames(string[] names, List<Column> others, string source)
    {
        var taken = others.Select(column => column.Name).ToHashSet();
        if (Array.Find(names, name => string.IsNullOrWhiteSpace(name) || !taken.Add(name)) is { } clash)
        {
            throw Say.BadInput(
                $"'{clash}' cannot name a new column of {source}, as the name is taken or empty. Give --wide and --time two new names."
            );
        }
    }
}
