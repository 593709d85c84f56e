using SpatialDsl.Data;

namespace SpatialDsl;

public sealed partial class Table
{
    /// <summary>Whether rows were dropped or moved, so that an empty cell no longer repeats the one above it.</summary>
    internal bool IsReshaped { get; private init; }

    /// <summary>
    /// The rows in which a column has one of some values. A value that no cell is spelled as also meets cells that differ from it in
    /// case or accents, or that are the same number.
    /// </summary>
    /// <param name="column">The column's name.</param>
    /// <param name="values">The values to keep. An empty one stands for a missing cell.</param>
    /// <exception cref="InputException">No row has one of the values.</exception>
    public Table Where(string column, params IEnumerable<string> values) => Filter(column, values, keep: true, isStrict: true);

    /// <summary>The rows in which a column has none of some values. A value that no row has is a warning.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="values">The values to drop, which meet cells as in <see cref="Where"/>.</param>
    public Table WhereNot(string column, params IEnumerable<string> values) =>
        Filter(column, values, keep: false, isStrict: true);

    /// <summary>
    /// Makes a wide table long: the columns that are headed by periods, such as 2001 or 2001Q3, become rows. Headers such as
    /// sales2001 and price2001 give one column for each name.
    /// </summary>
    /// <param name="values">The name of the new column of values.</param>
    /// <param name="time">The name of the new column of periods.</param>
    /// <exception cref="InputException">No column is headed by a period, or a name is taken.</exception>
    public Table Unpivot(string values, string time) => Unpivoting.Apply(this, values, time);

    /// <summary>
    /// Turns one row for each indicator into one column for each. Other columns stay if they do not change with the indicator.
    /// </summary>
    /// <param name="indicator">The column whose cells name the new columns.</param>
    /// <param name="unit">The column of unit ids.</param>
    /// <param name="time">The column of periods, or null for one cross-section.</param>
    /// <param name="values">The column of values. The default is one named like <c>OBS_VALUE</c>, or the only other one of numbers.</param>
    /// <exception cref="InputException">A column is missing, or an indicator comes twice for a unit and period.</exception>
    public Table Spread(string indicator, string unit, string? time = null, string? values = null) =>
        Spreading.Apply(this, indicator, values, unit, time);

    /// <summary>Unless it <paramref name="isStrict"/>, a value that no row has passes without a word.</summary>
    internal Table Filter(string name, IEnumerable<string> values, bool keep, bool isStrict)
    {
        var (column, table, chosen) = (Get(name), this, new HashSet<string>());
        var cells = Enumerable.Range(0, RowCount).Select(row => column.Written(row) ?? "").Distinct().ToList();
        foreach (var value in values.Select(value => value.Trim()))
        {
            var met = Meeting(value, cells);
            chosen.UnionWith(met);
            if (met.Count == 0 && isStrict)
            {
                var fault = $"No row of {Source} has '{value}' in column '{column.Name}'";
                var near = Say.DidYouMean(value, cells);
                table = keep
                    ? throw Say.BadInput($"{fault}.{near} Its values are {Say.List(cells.Where(cell => cell.Length > 0), 20)}.")
                    : table.Warning($"{fault}, so none is left out for that.{near}");
            }
        }

        return table.Keeping([.. Enumerable.Range(0, RowCount).Where(row => chosen.Contains(column.Written(row) ?? "") == keep)]);
    }

    /// <summary>Some ascending rows as a table of their own, so that a fault in the others does not count.</summary>
    internal Table Keeping(int[] rows)
    {
        string Place(int row) => locate(rows[row]);
        return rows.Length == RowCount ? this : Reshaped(Array.ConvertAll(columns, each => each.Gather(rows, Place)), Place);
    }

    internal Table Reshaped(Column[] others, Func<int, string> place) =>
        new(Source, others, place) { Warnings = Warnings, IsReshaped = true };

    private static List<string> Meeting(string value, List<string> cells)
    {
        static double? Number(string text) => text.Length <= 15 ? Period.AsNumber(text)?.Position : null;
        var (plain, number) = (IdFolding.Plain(value), Number(value));
        return cells.Contains(value)
            ? [value]
            : cells.FindAll(cell => number is null ? IdFolding.Plain(cell) == plain : Number(cell) == number);
    }
}
