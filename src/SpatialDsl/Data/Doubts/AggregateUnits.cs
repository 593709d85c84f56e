using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Spots a unit that is a total of the others, as offices publish beside them: by its values, or by its name.</summary>
internal static partial class AggregateUnits
{
    // Published parts are rounded, and seldom add up exactly.
    private const double Tolerance = 1e-3;

    // A nation beside its regions and their districts is a third of the column's sum.
    private const int MostLevels = 4;
    private const int LeastParts = 3;

    public static IEnumerable<string> Warnings(Panel panel, IEnumerable<Column> columns)
    {
        string Option(string id) => $"--where \"{panel.UnitColumn}!={id}\"";
        var (sum, column) = columns
            .Select(each => (Unit: Summed(panel, each.Numbers), each.Name))
            .FirstOrDefault(each => each.Unit >= 0, (Unit: -1, Name: ""));
        if (sum >= 0)
        {
            yield return $"Unit '{panel.Ids[sum]}' in {panel.Origin.Source} is the sum of other units in column '{column}', and is taken as one more unit. Leave it out with {Option(panel.Ids[sum])}.";
        }

        var named = panel.Ids.Where((id, unit) => unit != sum && AggregateName().IsMatch(id)).ToList();
        if (named.Count > 0 && 2 * named.Count < panel.Ids.Length)
        {
            var are =
                named.Count == 1
                    ? "is named like a total, and is taken as a unit"
                    : "are named like totals, and are taken as units";
            yield return $"{Say.List(named.Select(id => $"'{id}'"))} in {panel.Origin.Source} {are}. To leave a total out, give {Option(named[0])}.";
        }
    }

    /// <summary>The unit that is the same whole fraction of the sum in every period that has all its parts, or −1.</summary>
    private static int Summed(Panel panel, double[] numbers)
    {
        var (units, periods, found, matches) = (panel.Ids.Length, panel.Timeline.Length, (Unit: -1, Levels: 0), 0);
        for (var t = 0; t < periods; t++)
        {
            var (sum, top, largest, count) = (0.0, -1, 0.0, 0);
            for (var i = 0; i < units; i++)
            {
                if (panel.RowOf((i * periods) + t) is >= 0 and var row && numbers[row] is var value && !double.IsNaN(value))
                {
                    (sum, count) = (sum + value, count + 1);
                    (top, largest) = value > largest ? (i, value) : (top, largest);
                }
            }

            var levels = top < 0 ? 0 : (int)Math.Clamp(Math.Round(sum / largest), 0, MostLevels + 1);
            var isSum =
                levels is >= 2 and <= MostLevels
                && count > LeastParts * (levels - 1)
                && Math.Abs((sum / levels) - largest) <= Tolerance * largest;
            if (isSum && (matches == 0 || found == (top, levels)) && HasVariedParts(panel, numbers, t, largest))
            {
                (found, matches) = ((top, levels), matches + 1);
            }
            else if (count == units)
            {
                return -1;
            }
        }

        // In one period of a few units, it may be chance.
        return matches >= Math.Min(2, periods) && matches * units >= 8 ? found.Unit : -1;
    }

    /// <summary>Two ones among zeros are no total and its parts.</summary>
    private static bool HasVariedParts(Panel panel, double[] numbers, int t, double largest) =>
        Enumerable
            .Range(0, panel.Ids.Length)
            .Count(i =>
                panel.RowOf((i * panel.Timeline.Length) + t) is >= 0 and var row && numbers[row] > 0 && numbers[row] < largest
            ) >= LeastParts;

    [GeneratedRegex(
        @"^(?:(?:grand |sub-?)?total(?:e|t|aal)?(?:[ :(].*)?|_T|TOT|sum|summe|all (?:regions|areas|countries|states|counties|units)|average|national(?: total| average)?|(?:ins)?gesamt|ensemble|world|WLD|OECD(?: .*)?|EU(?:15|25|27|28)(?:_[0-9]{4})?|EA(?:12|19|20|21)|European Union.*|Euro area.*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AggregateName();
}
