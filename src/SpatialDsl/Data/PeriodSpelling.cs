using System.Globalization;
using System.Text.RegularExpressions;

namespace SpatialDsl.Data;

/// <summary>Writes new periods as some known ones are written: Q1 2002 after Q4 2001, and 01jan2002 after 01dec2001.</summary>
internal sealed partial class PeriodSpelling
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    // What a run of digits or letters in a calendar's label may stand for.
    private static readonly Func<DateOnly, string>[] Fields =
    [
        .. ((string[])["yyyy", "MM", "%M", "dd", "%d", "MMM", "MMMM"]).SelectMany(format =>
            (Func<DateOnly, string>[])
                [
                    date => date.ToString(format, Invariant),
                    date => date.ToString(format, Invariant).ToUpperInvariant(),
                    date => date.ToString(format, Invariant).ToLowerInvariant(),
                ]
        ),
        date => ((date.Month + 2) / 3).ToString(Invariant),
        date => date.Day switch
            {
                1 or 21 or 31 => "st",
                2 or 22 => "nd",
                3 or 23 => "rd",
                _ => "th",
            },
    ];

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
        var writers = last.Select(
                (piece, k) =>
                    Array.Find(Fields, field => labels.TrueForAll(label => field(label.Date) == label.Pieces[k])) ?? (_ => piece)
            )
            .ToList();
        return period => string.Concat(writers.Select(writer => writer(DateOf(period))));
    }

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
