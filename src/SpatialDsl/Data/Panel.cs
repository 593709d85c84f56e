using SpatialDsl.Data;

namespace SpatialDsl;

/// <summary>A table whose rows are units observed in periods. Rows may come in any order, and some may be absent.</summary>
public sealed partial class Panel
{
    private const long MostCells = 500_000_000;

    // The table's row for unit i in period t is at i·T + t, or −1.
    private readonly int[] rows;

    /// <summary>Indexes a table by unit and period.</summary>
    /// <param name="table">The data, one row for each unit and period.</param>
    /// <param name="unit">The column of unit ids. They are matched with the ids of the weights.</param>
    /// <param name="time">The column of periods, or several such as <c>year,month</c>, or null for one cross-section.</param>
    /// <exception cref="InputException">A column or an id is missing, or a unit and period repeat.</exception>
    public Panel(Table table, string unit, string? time = null)
        : this(table, unit, time, like: null) { }

    /// <summary>For periods that go on from another panel's, such as <paramref name="like"/>.</summary>
    internal Panel(Table table, string unit, string? time, Period? like)
    {
        var keys = new PanelKeys(table, unit, time, like);
        (Origin, UnitColumn, TimeColumn) = (keys.Table, keys.UnitColumn, keys.TimeColumn);
        var (units, unitOfRow, periods, periodOfRow) = (keys.Units, keys.UnitOfRow, keys.Periods, keys.PeriodOfRow);
        if ((long)units.Length * periods.Length > Math.Min(MostCells, Math.Max(1_000_000, 100L * table.RowCount)))
        {
            throw Say.BadInput(
                $"'{unit}' has {units.Length:N0} ids and '{time}' has {periods.Length:N0} periods, far more cells than the {table.RowCount:N0} rows of {table.Source}. Check that these are the unit and time columns."
            );
        }

        (Ids, Timeline) = (units, periods);
        rows = new int[units.Length * periods.Length];
        Array.Fill(rows, -1);
        for (var row = 0; row < table.RowCount; row++)
        {
            var cell = (unitOfRow[row] * periods.Length) + periodOfRow[row];
            rows[cell] = rows[cell] < 0 ? row : throw Repeated(cell, row);
        }
    }

    private Panel(Panel source, string[] ids, Period[] periods, int[] rows, Table? table = null) =>
        (Origin, UnitColumn, TimeColumn, Ids, Timeline, this.rows) = (
            table ?? source.Origin,
            source.UnitColumn,
            source.TimeColumn,
            ids,
            periods,
            rows
        );

    /// <summary>The units' ids: whole numbers by value, then the others by character code.</summary>
    public IReadOnlyList<string> Units => Array.AsReadOnly(Ids);

    /// <summary>The periods as written, in time order. A cross-section has none.</summary>
    public IReadOnlyList<string> Periods => [.. Timeline.Select(period => period.Label).OfType<string>()];

    /// <summary>The panel's own rows, in the order they were given. A part of a holdout has only those of its periods.</summary>
    public Table Table => field ??= Origin.Subset([.. rows.Where(row => row >= 0).Order()]);

    /// <summary>The name of the column of unit ids.</summary>
    public string UnitColumn { get; }

    /// <summary>The name of the column of periods, or null for a cross-section.</summary>
    public string? TimeColumn { get; }

    /// <summary>The whole table that was indexed, whose rows <see cref="RowOf"/> counts. Slices share it.</summary>
    internal Table Origin { get; }

    internal string[] Ids { get; }

    internal Period[] Timeline { get; }

    internal int CellCount => rows.Length;

    /// <summary>Splits off the last periods, to fit on the first part and forecast the second.</summary>
    /// <param name="periods">How many periods to hold out. Only those that have rows count.</param>
    public (Panel Training, Panel Future) Holdout(int periods)
    {
        if (periods < 1 || periods >= Timeline.Length)
        {
            var mend = TimeColumn is null
                ? "A cross-section has none to spare: name a time column."
                : "Hold out at least one, and leave some to fit.";
            throw Say.BadInput($"Cannot hold out {Say.Count(periods, "period")} of {Timeline.Length}. {mend}");
        }

        new TimeAxis(Timeline, Origin.Source).RequireOrder();
        return (Slice(0, Timeline.Length - periods), Slice(Timeline.Length - periods, periods));
    }

    /// <summary>A table of later rows as a panel, with its ids and levels spelled as this one's are.</summary>
    internal Panel Later(Table table)
    {
        table = PanelKeys.Complete(table, UnitColumn, TimeColumn);
        var (ids, times) = (table.Get(UnitColumn), TimeColumn is null ? null : table.Get(TimeColumn));
        var spellings = IdSpellings.Like(ids.Distinct(), Ids);
        var alike = table.Changing(column =>
            column == times
                ? column
                : column.Respelled(() =>
                    column == ids
                        ? spellings
                        : EqualLevels.Spellings(
                            column,
                            Origin.Columns.FirstOrDefault(own => own.Name.Equals(column.Name, StringComparison.OrdinalIgnoreCase))
                        )
                )
        );
        return new(
            alike.Warning(IdSpellings.Warnings(spellings, table.Source)),
            UnitColumn,
            TimeColumn,
            Timeline[^1]
        );
    }

    /// <summary>Reads a later panel again if this one has timestamps, and alone that one seemed to have dates.</summary>
    internal Panel OnSameClock(Panel later)
    {
        if (!Timeline[0].HasClock || later.Timeline[0].Kind != PeriodKind.Date)
        {
            return later;
        }

        var table = later.Table.Warning();
        table.Warnings = [.. table.Warnings.Where(warning => !TimesOfDay.Gave(warning))];
        return new(table, later.UnitColumn, later.TimeColumn, Timeline[^1]);
    }

    internal Panel Slice(int firstPeriod, int count) =>
        count == Timeline.Length ? this : During([.. Enumerable.Range(firstPeriod, count)]);

    /// <summary>The panel in the periods at some ascending positions.</summary>
    internal Panel During(int[] periods) =>
        periods.Length == Timeline.Length ? this : Select(Ids, Every(Ids), Array.ConvertAll(periods, t => Timeline[t]), periods);

    /// <summary>The panel with some more periods, which have no rows.</summary>
    internal Panel Including(Period[] absent)
    {
        var all = Timeline
            .Index()
            .Concat(absent.Select(period => (Index: -1, Item: period)))
            .OrderBy(each => each.Item.Position)
            .ToList();
        return absent.Length == 0
            ? this
            : Select(Ids, Every(Ids), [.. all.Select(each => each.Item)], [.. all.Select(each => each.Index)]);
    }

    /// <summary>The panel over other ids: unit i is this panel's unit <c>sources[i]</c>, or absent where that is −1.</summary>
    internal Panel Over(string[] ids, int[] sources) => Select(ids, sources, Timeline, Every(Timeline));

    /// <summary>The panel over the units at some ascending positions.</summary>
    internal Panel Among(int[] units) => units.Length == Ids.Length ? this : Over(Array.ConvertAll(units, i => Ids[i]), units);

    /// <summary>The same, for some of its own ids in their order.</summary>
    internal Panel Among(string[] ids) => ids.Length == Ids.Length ? this : Among(Array.ConvertAll(ids, new IdIndex(Ids).Find));

    /// <summary>Adds or replaces a column other than the unit and time, without indexing the rows again.</summary>
    internal Panel With(string column, double[] valueOfRow) =>
        new(this, Ids, Timeline, rows, Origin.With(new Column(column, valueOfRow)));

    /// <summary>The columns that put the units in groups, such as their region. A cross-section has none.</summary>
    internal IEnumerable<Column> GroupingColumns() => Origin.Columns.Where(column => Timeline.Length > 1 && Groups(column));

    internal int RowOf(int cell) => rows[cell];

    /// <summary>"unit 'AL' in 1970".</summary>
    internal string Describe(int cell) =>
        $"unit '{Ids[cell / Timeline.Length]}'" + (TimeColumn is null ? "" : $" in {Timeline[cell % Timeline.Length].Label}");

    /// <summary>"sales.csv, line 12 (unit 'AL' in 1970)".</summary>
    internal string Locate(int cell) => rows[cell] < 0 ? Describe(cell) : $"{Origin.Locate(rows[cell])} ({Describe(cell)})";

    private bool Groups(Column column)
    {
        var groups = new List<string>();
        foreach (var unit in rows.Chunk(Timeline.Length))
        {
            var own = unit.Where(row => row >= 0).Select(column.Written).OfType<string>().Distinct().Take(2).ToList();
            if (own.Count > 1)
            {
                return false;
            }

            groups.AddRange(own);
        }

        return groups.Distinct().Count() < groups.Count && Origin.Columns.Count(other => other.Name == column.Name) == 1;
    }

    private static int[] Every<T>(T[] items) => [.. Enumerable.Range(0, items.Length)];

    /// <summary>Each new unit and period comes with its position in this panel, or −1.</summary>
    private Panel Select(string[] ids, int[] units, Period[] timeline, int[] periods)
    {
        var (selected, cell) = (new int[ids.Length * periods.Length], 0);
        foreach (var i in units)
        {
            foreach (var t in periods)
            {
                selected[cell++] = i < 0 || t < 0 ? -1 : rows[(i * Timeline.Length) + t];
            }
        }

        return new(this, ids, timeline, selected);
    }

    private InputException Repeated(int cell, int row)
    {
        var mend = TimeColumn is null
            ? "If the data has periods, name their column."
            : LayoutHints.ForRepeat(Origin, Origin.Get(UnitColumn), Origin.Get(TimeColumn), rows[cell], row)
                ?? ClockChanges.ForRepeat(Timeline[cell % Timeline.Length])
                ?? "Keep one row for each unit and period.";
        return Say.BadInput(
            $"{Origin.Locate(row)}: {Describe(cell)} is repeated; it is also at {Origin.Locate(rows[cell])}. {mend}"
        );
    }
}
