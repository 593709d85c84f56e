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

    private Column(string name, Column source) => (Name, Count, texts, numbers) = (name, source.Count, source.texts, source.numbers);

    public string Name { get; }

    public int Count { get; }

    public bool IsText => texts is not null;

    public double[] Numbers => numbers.Value;

    public string? Text(int row) =>
        texts is not null ? texts[row]
        : double.IsNaN(Numbers[row]) ? null
        : Numbers[row].ToString("R", CultureInfo.InvariantCulture);

    public Column Renamed(string name) => new(name, this);
}
