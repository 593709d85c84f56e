using System.Globalization;
using System.Text;

namespace SpatialDsl.Data;

/// <summary>Spots a unit whose id is spelled two ways. Without weights to join, it would pass for two units with gaps.</summary>
internal static class SplitUnits
{
    private const int MostWarnings = 5;
    private const int FullWidthOffset = '\uFF21' - 'A';

    public static IEnumerable<string> Warnings(Panel panel)
    {
        for (var cell = 0; cell < panel.CellCount; cell++)
        {
            if (panel.RowOf(cell) < 0)
            {
                return Find(panel);
            }
        }

        return [];
    }

    private static IEnumerable<string> Find(Panel panel)
    {
        var periods = panel.Timeline.Length;
        bool TakeTurns(int[] units) =>
            Enumerable.Range(0, periods).All(t => units.Count(unit => panel.RowOf((unit * periods) + t) >= 0) <= 1);
        return Enumerable
            .Range(0, panel.Ids.Length)
            .GroupBy(unit => Outline(panel.Ids[unit]), (_, units) => units.ToArray())
            .Where(units => units.Length > 1 && TakeTurns(units))
            .Take(MostWarnings)
            .Select(units => Warning(units.Select(unit => panel.Ids[unit]), panel.Origin.Source));
    }

    public static string Warning(IEnumerable<string> ids, string source) =>
        $"{Say.List(ids.Select(id => $"'{id}'"))} in {source} look like one id, and are taken as separate units. If they are one, spell it one way.";

    /// <summary>The id without case, width or a final point, and with one sign for any accented Latin letter.</summary>
    public static string Outline(string id)
    {
        var outline = new StringBuilder();
        foreach (var c in id.TrimEnd('.'))
        {
            var isAccent = char.GetUnicodeCategory(c) == UnicodeCategory.NonSpacingMark && outline.Length > 0;
            outline.Length -= isAccent ? 1 : 0;
            outline.Append(
                isAccent || c is >= '\u00C0' and <= '\u024F'
                    ? '?'
                    : char.ToUpperInvariant(c is >= '\uFF01' and <= '\uFF5E' ? (char)(c - FullWidthOffset) : c)
            );
        }

        return outline.ToString();
    }
}
