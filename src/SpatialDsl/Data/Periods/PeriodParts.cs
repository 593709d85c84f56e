using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Joins a column of years to one of months, quarters, half-years or weeks, and perhaps one of days: <c>year,month</c>.</summary>
internal static partial class PeriodParts
{
    /// <summary>The columns that a name such as year,month lists, or null if it is a column's own name or lists none.</summary>
    public static Column[]? Named(Table table, string time) =>
        table.Find(time) is null
        && time.Split([',', '+'], StringSplitOptions.TrimEntries) is { Length: 2 or 3 } names
        && names.Any(name => table.Find(name) is not null)
            ? Array.ConvertAll(names, table.Get)
            : null;

    /// <summary>Whether a column is named as a part of a year or a month is.</summary>
    public static bool IsPart(Column column) =>
        KindNamed(column.Name) is not null || column.Name.Equals("period", StringComparison.OrdinalIgnoreCase);

    /// <summary>A column of labels such as 2001-07, under the given name.</summary>
    public static Column Join(Table table, string name, Column[] columns)
    {
        var years = Array.Find(columns, column => column.Count > 0 && Number(column.Written(0)) >= 1000) ?? columns[0];
        var parts = columns
            .Where(column => column != years)
            .OrderBy(column => KindNamed(column.Name) == PeriodKind.Date)
            .ToArray();
        if (parts.Length != columns.Length - 1)
        {
            throw Say.BadInput(
                $"'{name}' names one column twice. Name the year's column and its part's, as in --time year,month."
            );
        }

        var (kind, labels) = (
            parts.Length == 2 ? PeriodKind.Date : KindOf(parts[0], table),
            new Dictionary<(string, string, string), string>()
        );
        string Cell(Column column, int row) => column.Written(row) ?? throw PanelKeys.Empty(table, column, row);
        string LabelOf(int row)
        {
            var key = (Year: Cell(years, row), Part: Cell(parts[0], row), Day: Cell(parts[^1], row));
            return labels.TryGetValue(key, out var label)
                ? label
                : labels[key] = Label(kind, Number(key.Year), PartNumber(key.Part), Number(key.Day))
                    ?? throw Say.BadInput(
                        $"{table.Locate(row)}: {Say.List(columns.Select(column => $"'{column.Written(row)}' in column '{column.Name}'"))} are no {Noun(kind)}. If the row is a total or an average, leave it out with --where."
                    );
        }

        var joined = Enumerable.Range(0, table.RowCount).Select(LabelOf).ToArray();

        // Months that stop by June in every year would be suspected of being quarters, unless they are marked as months.
        var isEarly = kind == PeriodKind.Month && labels.Keys.All(key => PartNumber(key.Item2) <= 6);
        var needsMark = isEarly && labels.Keys.DistinctBy(key => key.Item1).Count() > 1;
        return new(
            name,
            needsMark ? Array.ConvertAll(joined, label => label.Replace('-', 'M')) : joined,
            null,
            null,
            table.Locate
        )
        {
            IsLabel = true,
        };
    }

    private static string Noun(PeriodKind kind) => kind == PeriodKind.Half ? "half-year" : kind.ToString().ToLowerInvariant();

    private static string? Label(PeriodKind kind, int year, int part, int day) =>
        year is < 1000 or > 9999 || part < 1 ? null
        : kind == PeriodKind.Date ? DateText.Date(year, part, day)?.ToString("O", CultureInfo.InvariantCulture)
        : part > Period.PartsInYear(kind) ? null
        : Say.Text(
            kind switch
            {
                PeriodKind.Half => $"{year}H{part}",
                PeriodKind.Quarter => $"{year}Q{part}",
                PeriodKind.Week => $"{year}-W{part:00}",
                _ => (FormattableString)$"{year}-{part:00}",
            }
        );

    /// <summary>From a letter or a name in the cells, as in Q1; or else from the column's name; or else from its highest number.</summary>
    private static PeriodKind KindOf(Column column, Table table)
    {
        var cells = column.Distinct().ToList();
        var lettered = cells
            .Select(cell => Part().Match(cell).Groups["letters"].Value)
            .FirstOrDefault(letters => letters.Length > 0, "");
        return
            (
                lettered.Length >= 3 && DateText.MonthNumber(lettered) > 0
                    ? PeriodKind.Month
                    : KindNamed(lettered) ?? KindNamed(column.Name)
            )
                is { } kind
                    and not PeriodKind.Date
            ? kind
            : cells.Select(PartNumber).DefaultIfEmpty().Max() switch
            {
                2 => PeriodKind.Half,
                4 => PeriodKind.Quarter,
                12 => PeriodKind.Month,
                52 or 53 => PeriodKind.Week,
                _ => throw Say.BadInput(
                    $"Column '{column.Name}' of {table.Source} does not show which part of a year it counts. Name it month, quarter, half or week."
                ),
            };
    }

    private static PeriodKind? KindNamed(string name) =>
        Names().Match(name) is { Success: true } match
            ? Enum.GetValues<PeriodKind>().First(kind => match.Groups[kind.ToString()].Success)
            : null;

    private static int Number(string? text) =>
        double.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var number)
        && double.IsInteger(number)
        && number < 1e6
            ? (int)number
            : 0;

    private static int PartNumber(string text) =>
        Part().Match(text) is not { Success: true } match ? 0
        : match.Groups["number"].Success ? Number(match.Groups["number"].Value)
        : match.Groups["letters"].Length >= 3 ? DateText.MonthNumber(match.Groups["letters"].Value)
        : 0;

    [GeneratedRegex(@"^(?<letters>[A-Za-z]*)\.? ?(?<number>[0-9]+(?:\.0+)?)?$")]
    private static partial Regex Part();

    [GeneratedRegex(
        "^(?:(?<Month>m|mm|mo|mon|mth|mes|mois|mese|maand|monat|.*month.*)|(?<Quarter>q|t|qtr|trim|trimestre|quartal|kvartal|.*quarter.*)|(?<Half>h|s|semest(?:er|re)|halbjahr|half.*)|(?<Week>w|wk|kw|woche|semana|semaine|.*week)|(?<Date>d|dd|day|dia|jour|tag))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Names();
}
