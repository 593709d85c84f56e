using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>
/// Dates that all carry one time of day, which is dropped. In UTC it may move by an hour with the clocks, and one after noon is
/// midnight of the next day where it was written, as Parquet keeps no zone.
/// </summary>
internal sealed partial record TimesOfDay(string[] Dates, bool[] IsNextDay)
{
    private const int Hour = 3600, Day = 24 * Hour;

    /// <summary>Null if no label has a time of day.</summary>
    public static TimesOfDay? Split(string[] labels, Func<int, string> where)
    {
        var matches = Array.ConvertAll(labels, label => Form().Match(label));
        var seconds = Array.ConvertAll(matches, SecondOf);
        if (Array.TrueForAll(seconds, second => second == 0))
        {
            return null;
        }

        var isUtc = Array.ConvertAll(matches, match => match.Groups["utc"].Success);
        var slack = seconds.Index().All(each => each.Item == 0 || isUtc[each.Index]) ? Hour : 0;
        var dates = matches.Select((match, i) => match.Success ? match.Groups["date"].Value : labels[i]).ToArray();
        var isNextDay = seconds.Select((second, i) => isUtc[i] && second > Day / 2 && second % (Hour / 4) == 0).ToArray();
        var seen = new HashSet<(string, bool)>();
        for (var i = 0; i < labels.Length; i++)
        {
            var apart = Math.Abs(seconds[i] - seconds[0]);
            if (Math.Min(apart, Day - apart) > slack || (!seen.Add((dates[i], isNextDay[i])) && apart > 0))
            {
                throw Say.BadInput(
                    $"{where(i)} has another time of day than '{labels[0]}'. Write each period as its date, or if they are shorter than a day, number them 1, 2, 3."
                );
            }
        }

        return new(dates, isNextDay);
    }

    /// <summary>Takes the periods that <see cref="Dates"/> were read as.</summary>
    public Period[] Apply(Period[] periods) =>
        [.. periods.Select((period, i) => IsNextDay[i] ? NextDay(period) : period)];

    public string? Warning(Period[] periods, Func<int, string> where) =>
        Array.IndexOf(IsNextDay, true) is >= 0 and var first
            ? $"{where(first)} is taken as midnight of {NextDay(periods[first]).Label} in the zone where it was written, and the other periods alike."
            : null;

    private static Period NextDay(Period period) =>
        period.Kind == PeriodKind.Date && period.Position < DateOnly.MaxValue.DayNumber
            ? new(
                DateOnly.FromDayNumber((int)period.Position + 1).ToString("O", CultureInfo.InvariantCulture),
                period.Kind,
                period.Position + 1
            )
            : period;

    private static int SecondOf(Match time)
    {
        int Part(string name) =>
            time.Groups[name].Success ? int.Parse(time.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var hour = time.Groups["half"].Value is [var half] ? (Part("hour") % 12) + (half is 'P' or 'p' ? 12 : 0) : Part("hour");
        return (hour * Hour) + (Part("minute") * 60) + Part("second");
    }

    [GeneratedRegex(
        @"^(?<date>.{6,24}?)[T ,]{1,3}(?<hour>[01]?[0-9]|2[0-3]):(?<minute>[0-5][0-9])(?::(?<second>[0-5][0-9])(?:[.,][0-9]+)?)?\s?(?:(?<half>[AP])M)?\s?(?:(?<utc>Z|UTC|GMT|\+00(?::?00)?)|[+-][0-9]{2}(?::?[0-9]{2})?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
