using System.Globalization;

namespace SpatialDsl.Formatting;

/// <summary>Writes rows of CSV that a spreadsheet opens as data.</summary>
internal static class CsvWriter
{
    /// <summary>Cells are text, numbers or null. Numbers keep their full precision.</summary>
    public static void WriteRow(TextWriter writer, IEnumerable<object?> cells) =>
        writer.WriteLine(string.Join(',', cells.Select(Format)));

    private static string Format(object? cell) =>
        cell switch
        {
            string text => Quoted(IsFormula(text) ? "'" + text : text),
            double number when !double.IsFinite(number) => "",
            _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
        };

    private static bool IsFormula(string text) =>
        text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
        && !(double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number));

    // Semicolons and tabs too, since some spreadsheets split at them, and what follows could be a formula.
    private static string Quoted(string text) =>
        text.Any(c => c is ',' or ';' or '\t' or '"' or '\r' or '\n') ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
}
