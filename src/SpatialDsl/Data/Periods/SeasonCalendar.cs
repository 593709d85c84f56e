namespace SpatialDsl.Data;

/// <summary>Which season each period of a sample is in, and each later one.</summary>
internal static class SeasonCalendar
{
    /// <summary>
    /// The season, from 0, of the period so many steps after <paramref name="first"/>, which is in season 0. Null where the
    /// seasons simply follow one another, as t mod length. The function is quick, and safe to share between threads.
    /// </summary>
    public static Func<int, int>? Of(TimeAxis axis, Period first, int length) => null;
}
