using SpatialDsl.Data;

namespace SpatialDsl.Forecasting;

/// <summary>The one rule for the length of a season.</summary>
internal static class Seasons
{
    /// <summary>The length given, or else the periods in a year, or for days those in a week. 1 means none.</summary>
    public static int LengthOf(Panel panel, int? given) =>
        given switch
        {
            < 1 => throw Say.BadInput($"The season cannot be {given} periods long. Give its length, such as 12, or 1 for none."),
            { } length => length,
            null => panel.TimeColumn is null ? 1 : new TimeAxis(panel.Timeline, panel.Origin.Source).StepsInCycle,
        };
}
