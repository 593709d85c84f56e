using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Spots a unit whose id is spelled two ways. Without weights to join, it would pass for two units with gaps.</summary>
internal static partial class SplitUnits
{
    private const int MostWarnings = 5;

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

    /// <summary>The id without case, accents, leading zeros, doubled spaces, or a final point or footnote mark.</summary>
    public static string Outline(string id) =>
        UnitIds.Key(Spaces().Replace(Ending().Replace(IdFolding.Plain(id), ""), " ")).ToString();

    [GeneratedRegex(@"(?<=\w)(?:\s*(?:[.*†‡¹²³]|\([0-9A-Z]\)|\[[^\[\]]{1,8}\]|(?<=\s)[0-9]{1,2}[/)])){1,4}$")]
    private static partial Regex Ending();

    [GeneratedRegex(@"\s\s+")]
    private static partial Regex Spaces();
}
