using SpatialDsl.Data;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Delimited;

/// <summary>Reads CSV and its relatives. Cells stay text until a column is asked for as numbers.</summary>
internal sealed class DelimitedReader
{
    private readonly DelimitedText source;
    private readonly Header header;
    private readonly int[] named;
    private readonly string?[][] cells;
    private readonly List<int> lines = [];

    // Rows with too many or too few cells are errors, unless they turn out to be notes.
    private readonly SortedDictionary<int, string[]> misfits = [];

    private DelimitedReader(DelimitedText source, Header header)
    {
        (this.source, this.header) = (source, header);
        named = [.. Enumerable.Range(0, header.Names.Length).Where(j => header.Names[j].Length > 0)];
        var lists = Array.ConvertAll(named, _ => new CellList());
        using var records = new Records(source);
        while (records.Next())
        {
            if (records.Line > header.Line)
            {
                Add(records, lists);
            }
        }

        cells = Array.ConvertAll(lists, list => list.ToArray());
    }

    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        var text = TextFile.Decode(bytes, name, options.Encoding, options.Warn);
        if (KnownFormat.OfMarkup(text) is { } markup)
        {
            throw markup.Refusal(name);
        }

        var source = DelimitedText.From(text, name, options, mayHaveSpaces: true);
        return new DelimitedReader(source, Header.Find(source, isFirst: options.SkipRows is not null)).ToTable(options);
    }

    private void Add(Records row, CellList[] lists)
    {
        var fits = Fits(row);
        if (!fits)
        {
            misfits.Add(lines.Count, row.ToArray());
        }

        lines.Add(row.Line);
        if (
            misfits.Count > 0
            && (misfits.Count > TableBody.MostNotes || lines.Count - misfits.Keys.First() > TableBody.MostNotes)
        )
        {
            throw Misfit();
        }

        for (var j = 0; j < named.Length; j++)
        {
            lists[j].Add(fits ? row[named[j]] : default);
        }
    }

    /// <summary>Even an empty cell too many is refused, as an unquoted delimiter may have shifted the others.</summary>
    private bool Fits(Records row)
    {
        var fits = row.Count == header.RowWidth;
        for (var j = header.Names.Length; fits && j < row.Count; j++)
        {
            fits = row[j].IsEmpty;
        }

        return fits;
    }

    private Table ToTable(TableOptions options)
    {
        var (names, name, numbers) = (Array.ConvertAll(named, j => header.Names[j]), source.Name, lines);
        var body = new TableBody(
            names,
            lines.Count,
            row =>
                misfits.TryGetValue(row, out var own)
                    ? new(lines[row], own, Fits: false)
                    : new(lines[row], Array.ConvertAll(cells, column => column[row] ?? ""))
        );
        if (misfits.Count > 0 && misfits.Keys.First() < body.End)
        {
            throw Misfit();
        }

        options.Warn.Each(body.Warnings(row => Say.Text($"{name}, line {numbers[row]}")));
        var (first, isAll) = (body.First, body.End - body.First == lines.Count);
        var columns = Array.ConvertAll(
            PackedKeys.Split([.. names.Zip(cells, (column, all) => new TextColumn(column, isAll ? all : all[first..body.End]))]),
            column => column with { Cells = MissingCells.Blank(column.Cells, options.MissingValues) }
        );
        var reader = new TableNumbers(
            columns,
            source.Delimiter == ' ' && options.Delimiter is null ? ',' : source.Delimiter,
            options
        );
        var locate = Locator(name, numbers, first);
        return new(
            name,
            Array.ConvertAll(
                columns,
                column => new Column(column.Name, column.Cells, null, reader, locate) { DayFirst = options.DayFirst }
            ),
            locate
        );
    }

    /// <summary>It keeps the lines' numbers alive, and not the file's text.</summary>
    private static Func<int, string> Locator(string name, List<int> lines, int first) =>
        row => Say.Text($"{name}, line {lines[first + row]}");

    private InputException Misfit()
    {
        var (row, own) = misfits.First();
        var expected =
            own.Length == header.Names.Length
                ? Say.Text($"the other rows have {header.RowWidth}")
                : Say.Text($"the header on line {header.Line} has {header.Names.Length}");
        var mend =
            own.Length < header.RowWidth
                ? "Complete the row, or remove it if it is a note"
                : $"Put quotes around any cell that holds {Delimiters.Describe(source.Delimiter)}";
        return Say.BadInput(
            $"{source.Name}, line {lines[row]}: the row has {Say.Count(own.Length, "cell")}, but {expected}. {mend}. If the header or the delimiter was mistaken, give --skip-rows or --delimiter."
        );
    }
}
