using System.Globalization;

namespace SpatialDsl.Data;

/// <summary>A column's numbers, with NaN for a missing one, and what had to be assumed to read them.</summary>
internal sealed record ParsedNumbers(double[] Values, IReadOnlyList<string> Warnings);

/// <summary>The rules by which a table's text is read as numbers.</summary>
internal interface INumberReader
{
    /// <summary>The decimal mark that was given, or that the table's cells show. Null if they show none, or both.</summary>
    char? DecimalMark { get; }

    /// <summary>Throws an <see cref="InputException"/> at a cell that is no number.</summary>
    /// <param name="column">The column's name.</param>
    /// <param name="cells">Null is a missing value.</param>
    /// <param name="isWhole">False if the column also has cells that are stored as numbers.</param>
    /// <param name="locate">Names a row for a message.</param>
    ParsedNumbers Read(string column, string?[] cells, bool isWhole, Func<int, string> locate);
}

/// <summary>For text that is given in code: a decimal point, and nothing else.</summary>
internal sealed class PlainNumbers : INumberReader
{
    public static PlainNumbers Reader { get; } = new();

    public char? DecimalMark => '.';

    public ParsedNumbers Read(string column, string?[] cells, bool isWhole, Func<int, string> locate)
    {
        double Parse(string? text, int row) =>
            text is null ? double.NaN
            : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value
            : throw Say.BadInput(
                $"{locate(row)}: '{text}' in column '{column}' is not a number. For categories, write factor({column})."
            );
        return new([.. cells.Select(Parse)], []);
    }
}
