namespace SpatialDsl.IO.Delimited;

/// <summary>Decides which cells stand for a missing value.</summary>
internal static class MissingCells
{
    /// <summary>Replaces them with null, in place.</summary>
    public static string?[] Blank(string?[] cells, IReadOnlyList<string>? markers)
    {
        bool? holdsCodes = null;
        var given = markers?.Select(marker => WithoutZeros(marker.Trim()).ToString()).ToHashSet();
        for (var row = 0; row < cells.Length; row++)
        {
            if (cells[row] is { } cell && IsMissing(cell))
            {
                cells[row] = null;
            }
        }

        return cells;

        bool IsMissing(string cell) =>
            given?.GetAlternateLookup<ReadOnlySpan<char>>().Contains(WithoutZeros(cell))
            ?? (cell == "NA" ? !(holdsCodes ??= HoldsCodes(cells)) : IsUsualMarker(cell));
    }

    /// <summary>Replaces the numbers that equal a given marker with NaN, in place. Stored ones may be <paramref name="inSingle"/> precision.</summary>
    public static void Blank(double[] numbers, TableOptions options, bool inSingle = false)
    {
        var mark = options.DecimalMark ?? '.';
        foreach (var marker in options.MissingValues ?? [])
        {
            if (
                NumberText.TryParse(marker, mark, out var code)
                || NumberText.TryParse(marker, NumberText.OtherMark(mark), out code)
            )
            {
                foreach (ref var number in numbers.AsSpan())
                {
                    number = number == code || (inSingle && number == (float)code) ? double.NaN : number;
                }
            }
        }
    }

    /// <summary>-999 for -999.0 and -999,00. Three zeros may be thousands, and are left until the decimal mark is known.</summary>
    private static ReadOnlySpan<char> WithoutZeros(string cell) =>
        cell.AsSpan().TrimEnd('0') is [.. var whole, '.' or ',']
        && cell.Length - whole.Length is 2 or 3 or > 4
        && whole is [.., >= '0' and <= '9']
            ? whole
            : cell;

    private static bool IsUsualMarker(string cell) =>
        cell is "NA" or "N/A" or "n/a" or "#N/A" or "." or ".." or "NaN" or "nan" or "NULL" or "null";

    /// <summary>Among codes such as ZA and EMEA, NA is Namibia or North America.</summary>
    private static bool HoldsCodes(string?[] cells)
    {
        var others = cells.OfType<string>().Where(cell => !IsUsualMarker(cell));
        return others.Any() && others.All(cell => cell.Length is >= 2 and <= 5 && cell.All(char.IsAsciiLetterUpper));
    }
}
