using SpatialDsl.Data;

namespace SpatialDsl;

/// <summary>Named columns of equal length. A table never changes: <c>With</c> returns a new one.</summary>
/// <example><code>new Table().With("state", states).With("year", years).With("sales", sales)</code></example>
public sealed partial class Table
{
    private readonly Column[] columns;
    private readonly Func<int, string> locate;

    /// <summary>Starts a table without columns.</summary>
    public Table()
        : this("the data", [], row => Say.Text($"row {row + 1}")) { }

    /// <summary><paramref name="locate"/> names a row for a message, as in "sales.csv, line 12".</summary>
    internal Table(string source, Column[] columns, Func<int, string> locate) =>
        (Source, this.columns, this.locate) = (source, columns, locate);

    /// <summary>The number of rows.</summary>
    public int RowCount => columns.Length == 0 ? 0 : columns[0].Count;

    /// <summary>The columns' names, in order.</summary>
    public IReadOnlyList<string> ColumnNames => [.. columns.Select(column => column.Name)];

    /// <summary>What the file's reader had to assume. A fit repeats it in its own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; internal set; } = [];

    internal string Source { get; }

    internal IReadOnlyList<Column> Columns => columns;

    /// <summary>Adds or replaces a column of numbers. NaN is a missing value.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">One value for each row.</param>
    public Table With(string name, IEnumerable<double> values) => With(new Column(name, [.. values]));

    /// <summary>Adds or replaces a column of whole numbers.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">One value for each row.</param>
    public Table With(string name, IEnumerable<int> values) => With(name, values.Select(value => (double)value));

    /// <summary>Adds or replaces a column of text. Null or blank is a missing value.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="values">One value for each row.</param>
    public Table With(string name, IEnumerable<string?> values)
    {
        string?[] texts = [.. values.Select(value => string.IsNullOrWhiteSpace(value) ? null : value.Trim())];
        return With(new Column(name, texts, stored: null, reader: null, locate));
    }

    /// <summary>A column as numbers, with NaN where a value is missing.</summary>
    /// <param name="name">The column's name.</param>
    public IReadOnlyList<double> Numbers(string name) => Array.AsReadOnly(Get(name).Numbers);

    /// <summary>A column as text, with null where a value is missing.</summary>
    /// <param name="name">The column's name.</param>
    public IReadOnlyList<string?> Texts(string name) => [.. Enumerable.Range(0, RowCount).Select(Get(name).Written)];

    internal Table With(Column column)
    {
        if (columns.Length > 0 && column.Count != RowCount)
        {
            throw Say.BadInput($"Column '{column.Name}' has {column.Count} values, but the table has {RowCount} rows.");
        }

        Column[] all = columns.Any(old => old.Name == column.Name)
            ? [.. columns.Select(old => old.Name == column.Name ? column : old)]
            : [.. columns, column];
        return new(Source, all, locate) { Warnings = Warnings, IsReshaped = IsReshaped };
    }

    /// <summary>The table with each column replaced, or itself if none changes.</summary>
    internal Table Changing(Converter<Column, Column> change) =>
        Array.ConvertAll(columns, change) is var all && all.SequenceEqual(columns)
            ? this
            : new(Source, all, locate) { Warnings = Warnings, IsReshaped = IsReshaped };

    /// <summary>The table with some more warnings.</summary>
    internal Table Warning(params IEnumerable<string> warnings) =>
        new(Source, columns, locate) { Warnings = [.. Warnings.Union(warnings)], IsReshaped = IsReshaped };

    /// <summary>Some of the rows, which are distinct and ascending. Messages still name their places in the source.</summary>
    internal Table Subset(int[] rows) =>
        rows.Length == RowCount
            ? this
            : new(Source, Array.ConvertAll(columns, column => column.Subset(rows)), row => locate(rows[row]))
            {
                Warnings = Warnings,
            };

    internal string Locate(int row) => locate(row);

    /// <summary>The column of that name, or the only one that differs from it in letter case.</summary>
    internal Column? Find(string name)
    {
        var matches = Array.FindAll(columns, column => column.Name == name);
        if (matches.Length == 0)
        {
            matches = Array.FindAll(columns, column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
        }

        return matches.Length <= 1
            ? matches.FirstOrDefault()
            : throw Say.BadInput($"There are {matches.Length} columns named '{name}' in {Source}. Rename all but one.");
    }

    internal Column Get(string name) =>
        Find(name)
        ?? throw Say.BadInput(
            $"There is no column '{name}' in {Source}.{Say.DidYouMean(name, ColumnNames)}{LayoutHints.ForAbsent(this, name)} The columns are {Say.List(ColumnNames, 30)}."
        );
}
