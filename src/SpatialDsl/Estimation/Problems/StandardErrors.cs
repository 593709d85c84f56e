using System.Globalization;

namespace SpatialDsl;

/// <summary>
/// Which errors the standard errors allow to be correlated. All kinds but <see cref="Model"/> also allow any variances, and have no
/// small-sample factor. They change neither the estimates nor the predictions.
/// </summary>
public sealed record StandardErrors
{
    private const string ByLags = "driscoll-kraay", ByColumn = "cluster";

    private StandardErrors(string kind) => Kind = kind;

    /// <summary>The errors are as the spec says. This is the default.</summary>
    public static StandardErrors Model { get; } = new("model");

    /// <summary>Each cell has its own variance, as in White's estimator.</summary>
    public static StandardErrors Cell { get; } = new("cell");

    /// <summary>A unit's errors are correlated over time in any way.</summary>
    public static StandardErrors Unit { get; } = new("unit");

    /// <summary>A period's errors are correlated across the units in any way.</summary>
    public static StandardErrors Period { get; } = new("period");

    /// <summary>Errors are correlated if they share a unit or a period.</summary>
    public static StandardErrors TwoWay { get; } = new("two-way");

    internal bool IsDriscollKraay => Kind == ByLags;

    internal int? Lags { get; private init; }

    internal string? Column { get; private init; }

    private string Kind { get; }

    /// <summary>Errors are correlated across all the units, within a period and between nearby ones.</summary>
    /// <param name="lags">How many periods apart. The default is the fourth root of T, rounded down.</param>
    /// <exception cref="InputException">The number is negative.</exception>
    public static StandardErrors DriscollKraay(int? lags = null) =>
        lags < 0
            ? throw Say.BadInput($"Driscoll-Kraay errors cannot have {lags} lags. Give a whole number from 0 up.")
            : new(ByLags) { Lags = lags };

    /// <summary>Errors are correlated if their rows have the same value in a column.</summary>
    /// <param name="column">Such as a region.</param>
    public static StandardErrors ClusteredBy(string column) => new(ByColumn) { Column = column };

    /// <summary>Reads what <c>--se</c> takes, and <see cref="ToString"/> writes.</summary>
    /// <param name="text"><c>model</c>, <c>cell</c>, <c>unit</c>, <c>period</c>, <c>two-way</c>, <c>driscoll-kraay[=LAGS]</c> or <c>cluster=COLUMN</c>.</param>
    /// <exception cref="InputException">It is none of these.</exception>
    public static StandardErrors Parse(string text)
    {
        var parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        var (kind, plain) = (parts[0].ToLowerInvariant(), new[] { Model, Cell, Unit, Period, TwoWay });
        return (kind, parts) switch
        {
            (ByLags, [_]) => DriscollKraay(),
            (ByLags, [_, var count])
                when int.TryParse(count, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var lags) =>
                DriscollKraay(lags),
            (ByColumn, [_, { Length: > 0 } column]) => ClusteredBy(column),
            (_, [_]) when Array.Find(plain, each => each.Kind == kind) is { } found => found,
            _ => throw Say.BadInput(
                $"'{text}' is not a kind of standard errors.{(kind is ByLags or ByColumn ? "" : Say.DidYouMean(kind, [.. plain.Select(each => each.Kind), ByLags]))} Give model, cell (robust to any variances), unit, period, two-way, driscoll-kraay, driscoll-kraay=LAGS or cluster=COLUMN."
            ),
        };
    }

    /// <summary>The kind, as <c>--se</c> takes it.</summary>
    public override string ToString() => Lags is null && Column is null ? Kind : Say.Text($"{Kind}={Lags}{Column}");
}
