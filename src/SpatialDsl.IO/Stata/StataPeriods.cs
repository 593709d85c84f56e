using SpatialDsl.IO.Cells;

namespace SpatialDsl.IO.Stata;

/// <summary>Stata stores a period as a count from the start of 1960. Only its display format tells of what.</summary>
internal static class StataPeriods
{
    private static readonly DateTime Start = new(1960, 1, 1);

    /// <summary>How to write the counts of a variable, or null if they are plain numbers.</summary>
    public static Func<double, string?>? Spelling(string format) =>
        format.TrimStart('%', '-') switch
        {
            ['d', ..] or ['t', 'd', ..] => days => Moment(Math.Floor(days) * 86_400),
            ['t', 'c', ..] => milliseconds => Moment(milliseconds / 1000),

            // This clock counts leap seconds too, of which there have been fewer than sixty.
            ['t', 'C', ..] => milliseconds => Moment(60 * Math.Floor(milliseconds / 60_000)),
            ['t', 'w', ..] => count => Part(count, 52, 'w'),
            ['t', 'm', ..] => count => Part(count, 12, 'm'),
            ['t', 'q', ..] => count => Part(count, 4, 'q'),
            ['t', 'h', ..] => count => Part(count, 2, 'h'),
            _ => null,
        };

    private static string? Moment(double seconds) => CellColumn.Spell(Start, seconds);

    private static string? Part(double count, int inYear, char letter) =>
        Math.Floor(count / inYear) is var years && Start.Year + years is >= 1 and <= 9999
            ? Say.Text($"{Start.Year + years:0000}{letter}{Math.Floor(count) - (years * inYear) + 1}")
            : null;
}
