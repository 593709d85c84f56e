using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>The time of day at the end of a label, as people and programs write it.</summary>
internal sealed partial class ClockText
{
    public const int Hour = 3600, Day = 24 * Hour;
    private readonly Match match;

    private ClockText(Match match) => this.match = match;

    /// <summary>The label before it.</summary>
    public string Date => Text("date");

    /// <summary>The whole seconds since midnight. 24:00 is the end of the day.</summary>
    public int Second =>
        ((Text("half") is [var half] ? (Number("hour") % 12) + (half is 'P' or 'p' ? 12 : 0) : Number("hour")) * Hour)
        + (Number("minute") * 60)
        + Number("second");

    public double Fraction =>
        Text("fraction") is [_, .. var digits] ? double.Parse($"0.{digits}", CultureInfo.InvariantCulture) : 0;

    public bool IsUtc => match.Groups["utc"].Success;

    /// <summary>The seconds ahead of UTC, or null if it does not say.</summary>
    public int? Offset =>
        Text("zone") is [var sign, ..] ? (sign == '-' ? -1 : 1) * ((Number("hours") * Hour) + (Number("minutes") * 60)) : null;

    /// <summary>Whether the hour has one digit.</summary>
    public bool HasShortHour => Text("hour").Length == 1;

    public static ClockText? Of(string label) =>
        label.Contains(':') && Form().Match(label) is { Success: true } match ? new(match) : null;

    public static string WriteOffset(int offset) =>
        Say.Text($"{(offset < 0 ? '-' : '+')}{Math.Abs(offset) / Hour:00}:{Math.Abs(offset) / 60 % 60:00}");

    /// <summary>Another time, to follow a date, written as this one is.</summary>
    public string Write(int second, int offset, bool isPadded)
    {
        var (hour, half) = (second / Hour, Text("half"));
        if (half.Length > 0)
        {
            var letters = hour < 12 ? "AM" : "PM";
            (hour, half) = (((hour + 11) % 12) + 1, char.IsLower(half[0]) ? letters.ToLowerInvariant() : letters);
        }

        var hours = hour.ToString(isPadded ? "00" : "0", CultureInfo.InvariantCulture);
        var seconds = match.Groups["second"].Success || second % 60 > 0 ? Say.Text($":{second % 60:00}") : "";
        var fraction = Text("fraction") is [var mark, .. var digits] ? mark + new string('0', digits.Length) : "";
        var zone = Offset is null || Offset == offset ? Text("zone") : WriteOffset(offset);
        var ending = Text("space") + half + Text("gap") + zone;
        return Say.Text($"{Text("lead")}{hours}:{second / 60 % 60:00}{seconds}{fraction}{ending}");
    }

    private string Text(string group) => match.Groups[group].Value;

    private int Number(string group) =>
        match.Groups[group].Success ? int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^(?<date>.{6,24}?)(?<lead>[T ,]{1,3})(?<hour>[01]?[0-9]|2[0-3]|24(?=:00(?!:(?!00)))):(?<minute>[0-5][0-9])"
            + @"(?::(?<second>[0-5][0-9])(?<fraction>[.,][0-9]+)?)?(?<space>\s?)(?:(?<half>[AP])M)?(?<gap>\s?)"
            + @"(?<zone>(?<utc>Z|UTC|GMT|\+00(?::?00)?)|[+-](?<hours>[0-9]{2})(?::?(?<minutes>[0-9]{2}))?)?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Form();
}
