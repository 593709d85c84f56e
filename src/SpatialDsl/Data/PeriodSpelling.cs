using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Writes new periods as some known ones are written: Q1 2002 after Q4 2001, and 01jan2002 after 01dec2001.</summary>
internal sealed partial class PeriodSpelling
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] Padded = ["yyyy", "MM", "dd", "%M", "%d"];
    private static readonly string[] Unpadded = ["yyyy", "%M", "%d", "MM", "dd"];
    private readonly Func<Period, string> write;

    public PeriodSpelling(IReadOnlyList<Period> known) =>
        write = known[0].Kind == PeriodKind.Number ? AsNumbers(known) : ByCalendar(known);

    /// <summary>The period keeps its label where the known spelling would not read back as it.</summary>
    public Period Respell(Period period) =>
        Period.Parse(write(period)) is { } spelt && (spelt.Kind, spelt.Position) == (period.Kind, period.Position)
            ? spelt
            : period;

    /// <summary>With the same leading and trailing zeros.</summary>
    private static Func<Period, string> AsNumbers(IReadOnlyList<Period> known)
    {
        var parts = known.Select(period => period.Label!.TrimStart('-').Split('.')).ToList();
        var digits = parts.Exists(part => part[0].StartsWith('0')) ? Math.Max(1, parts.Min(part => part[0].Length)) : 1;
        var decimals = parts.Min(part => part.ElementAtOrDefault(1)?.Length ?? 0);
        var format = $"{new string('0', digits)}.{new string('0', decimals)}#########";
        return period => period.Position.ToString(format, Invariant);
    }

    /// <summary>Each piece of the last label is the first field that gives it in all labels of that shape, or else stays.</summary>
    private static Func<Period, string> ByCalendar(IReadOnlyList<Period> known)
    {
        var labels = known
            .Select(period =>
                (Date: DateOf(period), Pieces: Pieces().Matches(period.Label!).Select(match => match.Value).ToArray())
            )
            .ToList();
        var last = labels[^1].Pieces;
        labels.RemoveAll(label => label.Pieces.Length != last.Length);

        // Days and months above 9 do not show whether a zero would lead. It does not beside a lone digit, or in words.
        var isInWords = last.Any(piece => piece.Contains(' ')) && last.Any(piece => piece.Length > 2 && char.IsLetter(piece[0]));
        var hasLoneDigit = labels.Exists(label => label.Pieces.Any(piece => piece is [>= '1' and <= '9']));
        var fields = Fields(isInWords || hasLoneDigit ? Unpadded : Padded);
        var writers = last.Select(
                (piece, k) =>
                    Array.Find(fields, field => labels.TrueForAll(label => field(label.Date) == label.Pieces[k])) ?? (_ => piece)
            )
            .ToList();
        return period => string.Concat(writers.Select(writer => writer(DateOf(period))));
    }

    /// <summary>What a run of digits or letters in a label may stand for.</summary>
    private static Func<DateOnly, string>[] Fields(string[] numbers)
    {
        static Func<DateOnly, string> Field(string format) => date => date.ToString(format, Invariant);
        static Func<DateOnly, string>[] InAnyCase(Func<DateOnly, string> name) =>
            [name, date => name(date).ToUpperInvariant(), date => name(date).ToLowerInvariant()];
        return
        [
            .. numbers.Select(Field),
            .. InAnyCase(Field("MMM")),
            .. InAnyCase(Field("MMMM")),
            date => ((date.Month + 2) / 3).ToString(Invariant),
            date => OrdinalEnding(date.Day),
        ];
    }

    private static string OrdinalEnding(int day) =>
        day switch
        {
            1 or 21 or 31 => "st",
            2 or 22 => "nd",
            3 or 23 => "rd",
            _ => "th",
        };

    private static DateOnly DateOf(Period period)
    {
        var months = (int)period.Position * (period.Kind == PeriodKind.Quarter ? 3 : 1);
        return period.Kind == PeriodKind.Date
            ? DateOnly.FromDayNumber((int)period.Position)
            : new(Math.Max(1, months / 12), (months % 12) + 1, 1);
    }

    [GeneratedRegex("[0-9]+|[A-Za-z]+|[^0-9A-Za-z]+")]
    private static partial Regex Pieces();
}
