using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>
/// Years that span two, such as 2011-12, 2011/2012 or FY2012. Alone, 2001-02 to 2011-12 are also months, which lie 13 apart. So all
/// fiscal years have the positions of such months, and a lone later one meets its sample whichever it was read as.
/// </summary>
internal static partial class FiscalYears
{
    public static Calendar Calendar { get; } =
        new(period => period.FiscalYear ?? double.NaN, year => Say.Text($"{year}-{(year + 1) % 100:00}"), Cycle: 1);

    /// <summary>2000-01 is January 2000.</summary>
    public static int PositionOf(int year) => (2000 * 12) + (13 * (year - 2000));

    /// <summary>The first year in a label, or null if it is no fiscal year.</summary>
    public static int? StartOf(string label)
    {
        if (Form().Match(label) is not { Success: true } match)
        {
            return null;
        }

        var (year, end) = (int.Parse(match.Groups["year"].ValueSpan, CultureInfo.InvariantCulture), match.Groups["end"].Value);
        return Say.Text($"{year + 1}").EndsWith(end, StringComparison.Ordinal) ? year : null;
    }

    /// <summary>Whether it can only be a fiscal year, as 2012-13 can.</summary>
    public static bool IsNoMonth(Period period) =>
        period.FiscalYear is { } year && !(year is >= 2000 and <= 2011 && period.Label is [_, _, _, _, '-' or '/', _, _]);

    public static bool Are(IReadOnlyList<Period> periods) =>
        periods.All(period => period.FiscalYear is not null) && (periods.Count > 1 || IsNoMonth(periods[0]));

    [GeneratedRegex(
        "^(?:FY[- ]?(?<year>[12][0-9]{3})|(?:FY[- ]?)?(?<year>[12][0-9]{3}) ?[-/\u2013] ?(?<end>[0-9]{2}|[0-9]{4}))$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
