namespace SpatialDsl.Data;

/// <summary>Spots a code for a missing value, such as −999, that lies far from a column's true numbers.</summary>
internal static class SentinelValues
{
    // A high code must be this many ranges from the rest, as skewed data can reach 999 by itself.
    private const double RangesAbove = 3;
    private const int MostCodes = 4;

    // Fill values of GIS programs and of climate data.
    private static readonly double[] Fills = [-32767, -32768, 32767, int.MinValue, int.MaxValue, -9998, -998, -997, 998, 9998];

    public static IEnumerable<string> Warnings(Column column, Table table)
    {
        var numbers = column.Numbers;
        var (least, most) = Range(numbers, _ => true);
        if (!IsCode(least) && !IsCode(most))
        {
            return [];
        }

        var codes = numbers.Distinct().Where(IsCode).ToHashSet();
        var (low, high) = Range(numbers, value => !codes.Contains(value));
        bool IsApart(double code) =>
            code < 0
                ? low - code > high - low || (low >= 0 && code <= -99)
                : code - high > RangesAbove * (high - low);

        return low < high
            ? codes.Where(IsApart).Order().Take(MostCodes).Select(code => Warning(column, table, code, low, high))
            : [];
    }

    private static string Warning(Column column, Table table, double code, double low, double high)
    {
        var (row, count) = (Array.IndexOf(column.Numbers, code), column.Numbers.Count(code.Equals));
        var others = count > 1 ? $", as in {Say.Count(count - 1, "more row")}" : "";
        return Say.Text(
            $"{table.Locate(row)}: '{column.Name}' is {Column.Spell(code)}{others}, and its other values run from {low:G6} to {high:G6}. If that is a code for a missing value, give --na {Column.Spell(code)}."
        );
    }

    private static (double Least, double Most) Range(double[] numbers, Func<double, bool> counts)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (var value in numbers)
        {
            if ((value < least || value > most) && counts(value))
            {
                (least, most) = (Math.Min(least, value), Math.Max(most, value));
            }
        }

        return (least, most);
    }

    /// <summary>One digit over and over, as in −9, 999, −99.9 and −666666666; or a fill value.</summary>
    private static bool IsCode(double value)
    {
        var size = Math.Abs(value);
        if (!(size >= 9) || double.IsInfinity(size))
        {
            return false;
        }

        var digits = Say.Text($"{(double.IsInteger(size) ? size : Math.Round(size, 3))}").Replace(".", "");
        var isRepeated = digits.All(digit => digit == digits[0]);
        return size >= 1e20
            || Fills.Contains(value)
            || (
                isRepeated
                && (digits[0] == '9' ? value < 0 || size >= 99 : digits.Length >= (value < 0 && digits[0] >= '6' ? 2 : 4))
            );
    }
}
