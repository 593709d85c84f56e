using System.Globalization;

namespace SpatialDsl.IO.Cells;

/// <summary>Collects one column of a format whose cells have types. A cell is a number, a text or missing.</summary>
internal sealed class CellColumn(string name)
{
    // Up to here a double holds every whole number, so an id keeps all its digits.
    private const long LargestExact = 1L << 53;

    private readonly List<double> numbers = [];
    private List<string?>? texts;

    public string Name => name;

    public int Count => numbers.Count;

    /// <summary>NaN where a cell is a text or is missing.</summary>
    public double[] Numbers() => [.. numbers];

    /// <summary>Null where a cell is a number or is missing; and null altogether if none is a text.</summary>
    public string?[]? Texts() => texts?.ToArray();

    /// <summary>A date in ISO form, with its time unless that is midnight. 00:59:59.997 is not cut to a second early.</summary>
    public static string Spell(DateTime time) =>
        time.ToString(
            time.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd"
                : time.Millisecond < 950 ? "yyyy-MM-dd HH:mm:ss"
                : "yyyy-MM-dd HH:mm:ss.fff",
            CultureInfo.InvariantCulture
        );

    /// <summary>The same for so many seconds after a start. Null outside the calendar.</summary>
    public static string? Spell(DateTime start, double seconds) =>
        seconds >= (DateTime.MinValue - start).TotalSeconds && seconds < (DateTime.MaxValue - start).TotalSeconds - 1
            ? Spell(start.AddTicks((long)Math.Round(seconds) * TimeSpan.TicksPerSecond))
            : null;

    public void AddMissing() => Add(double.NaN);

    public void Add(double number)
    {
        numbers.Add(number);
        texts?.Add(null);
    }

    public void Add(string? text)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            AddMissing();
            return;
        }

        (texts ??= [.. new string?[Count]]).Add(text.Trim());
        numbers.Add(double.NaN);
    }

    /// <summary>Adds a number written with a decimal point. Whatever is not one is kept as text, to be reported if it is used.</summary>
    public void AddNumber(ReadOnlySpan<char> written)
    {
        if (
            double.TryParse(written, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number)
            && (Math.Abs(number) < LargestExact || written.ContainsAny(".eE"))
        )
        {
            Add(number);
        }
        else
        {
            Add(written.ToString());
        }
    }

    /// <summary>Adds a value as a library hands it over.</summary>
    public void AddValue(object? value)
    {
        switch (value)
        {
            case null:
                AddMissing();
                break;
            case double
            or float
            or bool
            or int
            or uint
            or short
            or ushort
            or byte
            or sbyte
            or long
            and > -LargestExact
            and < LargestExact:
                Add(Convert.ToDouble(value, CultureInfo.InvariantCulture));
                break;
            case long or ulong or decimal or System.Numerics.BigInteger:
                AddNumber(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
            case DateTime time:
                Add(Spell(time));
                break;
            case DateOnly date:
                Add(Spell(date.ToDateTime(default)));
                break;
            default:
                Add(Convert.ToString(value, CultureInfo.InvariantCulture));
                break;
        }
    }
}
