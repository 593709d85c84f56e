namespace SpatialDsl.IO.Delimited;

/// <summary>Decides which cells stand for a missing value.</summary>
internal static class MissingCells
{
    /// <summary>Replaces them with null, in place.</summary>
    public static string?[] Blank(string?[] cells, IReadOnlyList<string>? markers)
    {
        bool? holdsCodes = null;
        for (var row = 0; row < cells.Length; row++)
        {
            if (cells[row] is { } cell && IsMissing(cell))
            {
                cells[row] = null;
            }
        }

        return cells;

        bool IsMissing(string cell) =>
            markers?.Contains(cell) ?? (cell == "NA" ? !(holdsCodes ??= HoldsCodes(cells)) : IsUsualMarker(cell));
    }

    private static bool IsUsualMarker(string cell) =>
        cell is "NA" or "N/A" or "n/a" or "#N/A" or "." or ".." or "NaN" or "nan" or "NULL" or "null";

    /// <summary>Among codes such as ZA and EMEA, NA is Namibia or North America.</summary>
    private static bool HoldsCodes(string?[] cells)
    {
        var others = cells.OfType<string>().Where(cell => !IsUsualMarker(cell));
        return others.Any() && others.All(cell => cell.Length is >= 2 and <= 5 && cell.All(char.IsAsciiLetterUpper));
    }
}
