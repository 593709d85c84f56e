namespace SpatialDsl.Data;

/// <summary>In a file's column of numbers, 1 and 1.0 are one level of a factor, and one group.</summary>
internal static class EqualLevels
{
    // Longer codes may be different, and yet be one double.
    private const int LongestExact = 15;

    /// <summary>Equal numbers take their shortest spelling, or the one that they have in a sample's column.</summary>
    public static Dictionary<string, string> Spellings(Column column, Column? sample = null)
    {
        var known = (sample is null ? [] : Values(sample))
            .DistinctBy(each => each.Value)
            .ToDictionary(each => each.Value, each => sample!.Text(each.Row)!);
        var spellings = new Dictionary<string, string>();
        foreach (var equal in Values(column).GroupBy(each => each.Value, each => column.Written(each.Row)!))
        {
            var kept =
                known.GetValueOrDefault(equal.Key)
                ?? equal.OrderBy(text => text.Length).ThenBy(text => text, UnitIds.Order).First();

            foreach (var text in equal.Where(text => text != kept))
            {
                spellings[text] = kept;
            }
        }

        return spellings;
    }

    /// <summary>The first row of each spelling, and its number. There are none unless the whole column is plain numbers.</summary>
    private static List<(int Row, double Value)> Values(Column column)
    {
        static bool IsPlain(string text) =>
            text.Length <= LongestExact && text.All(c => char.IsAsciiDigit(c) || c is '.' or ',' or '-' or '+');
        var rows = Enumerable
            .Range(0, column.Count)
            .DistinctBy(column.Written)
            .Where(row => column.Written(row) is { } text && !MissingMarks.Has(text))
            .ToList();
        if (!rows.TrueForAll(row => IsPlain(column.Written(row)!)))
        {
            return [];
        }

        // Only a file's own rules tell what its commas and points mean.
        var numbers = column.Reader is null ? null : column.AsNumbers?.Values;
        double ValueOf(int row) =>
            (column.Reader is null ? Period.AsNumber(column.Written(row)!)?.Position : numbers?[row]) ?? double.NaN;
        return [.. rows.Select(row => (Row: row, Value: ValueOf(row))).Where(each => !double.IsNaN(each.Value))];
    }
}
