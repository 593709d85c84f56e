using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>One column of a table. Text is read as numbers only when a formula asks, so ids keep their spelling.</summary>
internal sealed class Column
{
    private readonly string?[]? texts;
    private readonly Lazy<double[]> numbers;

    /// <summary>NaN is a missing value.</summary>
    public Column(string name, double[] values) => (Name, Count, numbers) = (name, values.Length, new(values));

    /// <summary>Null is a missing value. The parser throws an <see cref="InputException"/> at a cell that is no number.</summary>
    public Column(string name, string?[] texts, Func<double[]> parse) =>
        (Name, Count, this.texts, numbers) = (name, texts.Length, texts, new(parse));

    private Column(string name, Column source) =>
        (Name, Count, texts, numbers) = (name, source.Count, source.texts, source.numbers);

    public string Name { get; }

    public int Count { get; }

    public bool IsText => texts is not null;

    public double[] Numbers => numbers.Value;

    /// <summary>Whether 01/02/2001 is in February, or null to work that out from the column.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether the text names things, and so stays text when it is exported.</summary>
    public bool IsLabel { get; init; }

    /// <summary>A number as an id or a label: a whole one has neither a point nor an exponent.</summary>
    public static string? Spell(double number) =>
        double.IsNaN(number)
            ? null
            : number.ToString(double.IsInteger(number) && Math.Abs(number) < 1e18 ? "F0" : "R", CultureInfo.InvariantCulture);

    public string? Text(int row) => texts is not null ? texts[row] : Spell(Numbers[row]);

    public Column Subset(int[] rows)
    {
        T[] Pick<T>(T[] values) => Array.ConvertAll(rows, row => values[row]);
        return texts is null
            ? new(Name, Pick(Numbers))
            : new(Name, Pick(texts), () => Pick(Numbers)) { DayFirst = DayFirst, IsLabel = IsLabel };
    }

    public Column Renamed(string name) => new(name, this) { DayFirst = DayFirst, IsLabel = IsLabel };
}
