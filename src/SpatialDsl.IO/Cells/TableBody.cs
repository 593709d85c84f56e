using System.Text.RegularExpressions;
using SpatialDsl.Data;
using SpatialDsl.IO.Delimited;

namespace SpatialDsl.IO.Cells;

/// <summary>A row below the header, as text.</summary>
/// <param name="Number">Its line or row in the file.</param>
/// <param name="Cells">Those of the named columns, or all of them if it does not fit.</param>
/// <param name="Fits">Whether it has as many cells as the table.</param>
internal sealed record BodyRow(int Number, string[] Cells, bool Fits = true)
{
    public string[] Filled { get; } = Array.FindAll(Cells, cell => cell.Length > 0);
}

/// <summary>Finds the rows of data, between any rows of units below the header and any notes at the end.</summary>
internal sealed partial class TableBody
{
    public const int MostNotes = 1_000;
    private const int MostLabelRows = 3;
    private const int SampledRows = 50;
    private const int LongestQuote = 60;

    private readonly string[] names;
    private readonly Func<int, BodyRow> rowAt;
    private readonly int count;

    public TableBody(string[] names, int count, Func<int, BodyRow> rowAt)
    {
        (this.names, this.count, this.rowAt) = (names, count, rowAt);
        var sample = Enumerable.Range(0, Math.Min(count, SampledRows)).Select(rowAt).ToList();
        while (
            First < Math.Min(MostLabelRows, count - 1)
            && HoldsLabels(sample[First], sample[(First + 1)..].FindAll(row => row.Fits))
        )
        {
            First++;
        }

        var start = count;
        while (start > First + 1 && count - start < MostNotes && IsSparse(rowAt(start - 1)))
        {
            start--;
        }

        // In a list of names every row is sparse, and only one that does not fit can be a note.
        var isList = start < count && IsSparse(rowAt(start - 1));
        var data = sample[First..Math.Min(start, sample.Count)].FindAll(row => row.Fits);
        End = Enumerable
            .Range(start, count - start)
            .FirstOrDefault(row => (!isList || !rowAt(row).Fits) && BeginsNotes(row, data), count);
    }

    public int First { get; }

    public int End { get; }

    public IEnumerable<string> Warnings(Func<int, string> locate)
    {
        string Quote(int row) =>
            string.Join(", ", rowAt(row).Filled) is var text && text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text;
        foreach (var row in Enumerable.Range(0, First))
        {
            yield return $"{locate(row)} is taken as a row of units or labels, and is left out: '{Quote(row)}'.";
        }

        if (End < count)
        {
            var what =
                End + 1 == count
                    ? "is taken as a note, and is"
                    : $"and the {Say.Count(count - End - 1, "row")} below are taken as notes, and are";
            yield return $"{locate(End)} {what} left out{(rowAt(End).Filled.Length == 0 ? "" : $": '{Quote(End)}'")}.";
        }
    }

    private static bool IsValue(string cell) =>
        NumberText.IsNumber(cell)
        || DecoratedNumber.Of(cell) is not null
        || Period.Parse(cell) is not null
        || DateText.YearLast(cell) is not null;

    /// <summary>It has words, and no value, where the rows below have values. One word alone may be a slip in a row of data.</summary>
    private bool HoldsLabels(BodyRow row, List<BodyRow> below)
    {
        static bool Counts(string cell) => cell.Length > 0 && !MissingMarks.Has(cell);
        bool HasValues(int j) =>
            below.Select(each => each.Cells[j]).Where(Counts).ToList() is var cells && 2 * cells.Count(IsValue) > cells.Count;
        if (!row.Fits || row.Cells.Skip(1).Any(cell => cell.Length > 0 && IsValue(cell)))
        {
            return false;
        }

        var labels = Enumerable
            .Range(0, names.Length)
            .Where(j => Counts(row.Cells[j]) && HasValues(j))
            .Select(j => row.Cells[j])
            .ToList();
        return !labels.Exists(IsValue)
            && !labels.Exists(label => label is "-" or "\u2013" or "\u2014" or "?" && row.Cells[0].Length > 0)
            && (labels.Count > 1 || (labels is [var only] && (row.Cells[0].Length == 0 || only is ['(' or '[', ..])));
    }

    /// <summary>It has too little in it to be a row of data with values. A footnote may begin with its number.</summary>
    private bool IsSparse(BodyRow row) =>
        row.Filled is not [var first, .. var rest]
        || ((!row.Fits || rest.Length <= 1) && !rest.Any(IsValue))
        || ((!row.Fits || first.Contains(':') || 2 * row.Filled.Length <= names.Length) && Keyword().IsMatch(first));

    /// <summary>A unit's id alone is a row to predict in a cross-section, and the start of one is a file that was cut short.</summary>
    private bool BeginsNotes(int at, List<BodyRow> data)
    {
        var row = rowAt(at);
        if (row.Filled is not [var first, ..])
        {
            return true;
        }

        var isProse = Keyword().IsMatch(first) || first.Contains(": ") || row.Filled.Any(cell => cell.Count(' ') >= 6);
        var isWide = names.Count(name => Period.Parse(name) is not null) > 1;
        var isApart =
            !row.Fits
            || (isWide && row.Number > rowAt(at - 1).Number + 1)
            || Enumerable
                .Range(0, names.Length)
                .Any(j => !IsValue(row.Cells[j]) && HoldsPeriods(j, data) && (row.Cells[j].Length == 0 || j == 0));
        return (isProse || (isApart && (!row.Fits || row.Filled.Length == 1)))
            && !Enumerable
                .Range(First, at - First)
                .Any(above =>
                    rowAt(above).Filled is [var id, _, ..] && id.StartsWith(first, StringComparison.Ordinal) && !IsValue(first)
                );
    }

    private bool HoldsPeriods(int j, List<BodyRow> data)
    {
        var periods = data.ConvertAll(row => Period.Parse(row.Cells[j]));
        return periods.Count > 0
            && periods.TrueForAll(period => period is not null)
            && (
                TimeName().IsMatch(names[j])
                || periods[0]!.Value.Kind != PeriodKind.Number
                || (
                    periods.TrueForAll(period => period!.Value.Position is >= 1800 and < 2200)
                    && 2 * periods.Distinct().Count() <= periods.Count
                )
            );
    }

    [GeneratedRegex(
        @"^(?:(?:(?:data |foot)?(?:sources?|notes?)|legend|symbol legend|special values?|(?:available|observation) flags)\s*(?:[:(/].*)?$|(?:quellen?|anmerkung(?:en)?|stand|fuentes?|notas?|fonte|bron|updated)\s*:|data (?:from|extracted|as of) |last update|extracted on|copyright|how to cite|©|\*|†|[-_=]{3}|# |\(?[0-9a-z]{1,2}[)/] )",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline
    )]
    private static partial Regex Keyword();

    [GeneratedRegex(
        "^(?:t|yr|jahr|ann[eé]e|a[nñ]n?o)$|year|time|period|date",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeName();
}
