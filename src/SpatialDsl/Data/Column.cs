using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>One column of a table. Text is read as numbers only when a formula asks, so ids keep their spelling.</summary>
internal sealed class Column
{
    /// <summary>NaN is a missing value.</summary>
    public Column(string name, double[] values) =>
        (Name, Count, Stored, Parsed) = (name, values.Length, values, new(new ParsedNumbers(values, [])));

    /// <summary>Null is a missing value. The parser throws an <see cref="InputException"/> at a cell that is no number.</summary>
    public Column(string name, string?[] texts, Func<double[]> parse) =>
        (Name, Count, Texts, Parsed) = (name, texts.Length, texts, new(() => new(parse(), [])));

    /// <summary>A cell is a text, a stored number, or missing. One that is both shows its text, and counts as its number.</summary>
    /// <param name="name">The column's name.</param>
    /// <param name="texts">Null where a cell has none.</param>
    /// <param name="stored">NaN where a cell has none.</param>
    /// <param name="reader">The rules of the file that the texts are from, if they are from one.</param>
    /// <param name="locate">Names a row for a message.</param>
    public Column(string name, string?[] texts, double[]? stored, INumberReader? reader, Func<int, string> locate) =>
        (Name, Count, Texts, Stored, Reader, Parsed) = (
            name,
            texts.Length,
            texts,
            stored,
            reader,
            new(() => Parse(name, locate))
        );

    private Column(Column source) =>
        (Name, Heading, Count, Texts, Stored, Reader, Parsed, Settled, DayFirst, WithOffsets, IsLabel) = (
            source.Name,
            source.Heading,
            source.Count,
            source.Texts,
            source.Stored,
            source.Reader,
            source.Parsed,
            source.Settled,
            source.DayFirst,
            source.WithOffsets,
            source.IsLabel
        );

    public string Name { get; private init; }

    /// <summary>The name that the user knows it by, where it has been renamed.</summary>
    public string Heading { get => field ?? Name; private init; }

    public int Count { get; private init; }

    public bool IsText => Texts is not null;

    public double[] Numbers => Parsed.Value.Values;

    /// <summary>The numbers with what was assumed in reading them, or null if some cell is no number.</summary>
    public ParsedNumbers? AsNumbers
    {
        get
        {
            try
            {
                return Parsed.Value;
            }
            catch (InputException)
            {
                // Only the column's own parser knows its file's decimal mark, and this is how it says no.
                return null;
            }
        }
    }

    /// <summary>Null unless the column is text from a file. Text that was given in code, or in a saved fit, is never respelled.</summary>
    public INumberReader? Reader { get; }

    /// <summary>Whether 01/02/2001 is in February, or null to work that out from the column.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Each text with its offset from UTC, where the column was made of values that had one and shows none.</summary>
    public IReadOnlyDictionary<string, string>? WithOffsets { get; init; }

    /// <summary>Whether the text names things, and so stays text when it is exported.</summary>
    public bool IsLabel { get; init; }

    /// <summary>Whether a panel has settled which spellings mean the same.</summary>
    public bool IsSettled => Settled is not null;

    /// <summary>For each text that stands for another, as 1.0 does for 1, that other.</summary>
    public IReadOnlyDictionary<string, string>? Spellings => Settled?.Value;

    private string?[]? Texts { get; init; }

    private double[]? Stored { get; init; }

    private Lazy<ParsedNumbers> Parsed { get; init; }

    private Lazy<IReadOnlyDictionary<string, string>>? Settled { get; init; }

    /// <summary>A number as an id or a label: a whole one has neither a point nor an exponent.</summary>
    public static string? Spell(double number) =>
        double.IsNaN(number)
            ? null
            : number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : "R", CultureInfo.InvariantCulture);

    /// <summary>A new column of some columns' cells, whose text is read as numbers afresh. Row −1 is a missing value.</summary>
    public static Column Gather(
        string name,
        IReadOnlyList<Column> sources,
        int count,
        Func<int, (int Source, int Row)> cellAt,
        Func<int, string> locate
    )
    {
        var texts = sources.Any(source => source.IsText) ? new string?[count] : null;
        var stored = sources.Any(source => source.Stored is not null) ? new double[count] : null;
        for (var at = 0; at < count; at++)
        {
            var (source, row) = cellAt(at);
            texts?[at] = row < 0 ? null : sources[source].Texts?[row];
            stored?[at] = row < 0 ? double.NaN : sources[source].Stored?[row] ?? double.NaN;
        }

        return sources.FirstOrDefault(source => source.IsText) is { } first
            ? new(name, texts!, stored, first.Reader, locate)
            {
                DayFirst = first.DayFirst,
                WithOffsets = first.WithOffsets,
                IsLabel = first.IsLabel,
            }
            : new(name, stored!);
    }

    public bool IsMissing(int row) => Texts?[row] is null && (Stored is null || double.IsNaN(Stored[row]));

    /// <summary>The cell as it was given.</summary>
    public string? Written(int row) => Texts?[row] ?? (Stored is null ? null : Spell(Stored[row]));

    /// <summary>The cell as an id, a period or a level.</summary>
    public string? Text(int row) =>
        Written(row) is not { } text ? null
        : Spellings is { Count: > 0 } spellings ? spellings.GetValueOrDefault(text, text)
        : text;

    /// <summary>The distinct cells as they were given, in the order of their first rows.</summary>
    public IEnumerable<string> Distinct() => Enumerable.Range(0, Count).Select(Written).OfType<string>().Distinct();

    /// <summary>Some rows, read as they are in the whole column.</summary>
    public Column Subset(int[] rows)
    {
        T[]? Pick<T>(T[]? values) => values is null ? null : Array.ConvertAll(rows, row => values[row]);
        return new(this)
        {
            Count = rows.Length,
            Texts = Pick(Texts),
            Stored = Pick(Stored),
            Parsed = new(() => Parsed.Value with { Values = Pick(Numbers)! }),
        };
    }

    /// <summary>Some rows as a column of their own, so that a fault in the others does not count.</summary>
    public Column Gather(int[] rows, Func<int, string> locate) => Gather(Name, [this], rows.Length, at => (0, rows[at]), locate);

    public Column Renamed(string name) => new(this) { Name = name };

    /// <summary>The spellings are worked out only if the column is used as text.</summary>
    public Column Respelled(Func<IReadOnlyDictionary<string, string>> spellings) => new(this) { Settled = new(spellings) };

    /// <summary>With every spelling settled as itself.</summary>
    public Column AsWritten() => Respelled(() => new Dictionary<string, string>());

    private ParsedNumbers Parse(string name, Func<int, string> locate)
    {
        var reader = Reader ?? PlainNumbers.Reader;
        if (Stored is not { } stored || Array.TrueForAll(stored, double.IsNaN))
        {
            return reader.Read(name, Texts!, isWhole: true, locate);
        }

        var parsed = reader.Read(
            name,
            [.. Texts!.Select((text, row) => double.IsNaN(stored[row]) ? text : null)],
            isWhole: false,
            locate
        );
        return parsed with { Values = [.. parsed.Values.Select((value, row) => double.IsNaN(value) ? stored[row] : value)] };
    }
}
