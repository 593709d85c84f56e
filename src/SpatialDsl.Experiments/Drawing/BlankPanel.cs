using SpatialDsl.Spatial;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>The part of a simulated panel that no draw changes: units, periods and groups. Row i·T + t is unit i in period t.</summary>
internal static class BlankPanel
{
    private const long MostCells = 100_000_000;

    public static Panel Create(Simulation simulation, int laterPeriods)
    {
        var maps = simulation
            .Weights?.Bound.OrderBy(pair => pair.Key, StringComparer.Ordinal)
            .Select(pair => pair.Value)
            .Distinct()
            .ToList()
            ?? [];
        var units = CountUnits(simulation.Units, maps.FirstOrDefault());
        var periods = CountPeriods(units, simulation.Periods, laterPeriods);
        IEnumerable<T> OverTime<T>(IEnumerable<T> byUnit) => byUnit.SelectMany(value => Enumerable.Repeat(value, periods));
        var table = new Table("the simulated data", [], row => Say.Text($"simulated row {row + 1}"))
            .With("unit", OverTime(maps.FirstOrDefault()?.OrderedIds ?? Enumerable.Range(1, units).Select(i => Say.Text($"{i}"))))
            .With("time", Enumerable.Range(0, units * periods).Select(row => (row % periods) + 1));
        foreach (var (column, sizes) in simulation.Groups.OrderBy(pair => pair.Key, StringComparer.Ordinal))
        {
            RequireGroups(table, column, sizes, units);
            table = table.With(column, OverTime(GroupOfUnit(sizes)).Select(group => group + 1));
        }

        var panel = new Panel(table, "unit", "time");
        maps.ForEach(weights => WeightsJoin.Check(weights, panel));
        return panel;
    }

    public static int[] GroupOfUnit(IReadOnlyList<int> sizes) =>
        [.. sizes.SelectMany((size, group) => Enumerable.Repeat(group, size))];

    private static int CountUnits(int? given, Weights? map) =>
        (given, map?.OrderedIds.Length) switch
        {
            (null, null) => throw new InputException("A simulation needs its units. Give weights, or the number of units."),
            ( < 1, _) => throw Say.BadInput($"units cannot be {given}. Give a whole number from 1 up."),
            ({ } count, { } mapped) when count != mapped => throw Say.BadInput(
                $"units is {count}, but there are {mapped} in {map!.Source}. Leave units out."
            ),
            var (count, mapped) => count ?? mapped!.Value,
        };

    private static int CountPeriods(int units, int sample, int later)
    {
        var cells = units * ((long)sample + later);
        if (sample < 1 || cells > MostCells)
        {
            throw sample < 1
                ? Say.BadInput($"periods cannot be {sample}. Give a whole number from 1 up.")
                : Say.BadInput(
                    $"A simulated panel of {cells:N0} cells is past the limit of {MostCells:N0}. Use fewer units or periods."
                );
        }

        MemoryBudget.Require(120.0 * cells, Say.Text($"A simulated panel of {cells:N0} cells"), "Use fewer units or periods.");
        return sample + later;
    }

    private static void RequireGroups(Table table, string column, IReadOnlyList<int> sizes, int units)
    {
        if (table.Find(column) is { } taken)
        {
            throw Say.BadInput(
                $"The groups cannot be called '{column}', as there is a column '{taken.Name}' already. Choose another name."
            );
        }

        if (sizes.Sum(size => (long)size) is var total && (total != units || sizes.Any(size => size < 1)))
        {
            throw Say.BadInput(
                $"The sizes of the groups in '{column}' add up to {total}. Give sizes from 1 up that add up to the {units} units."
            );
        }
    }
}
