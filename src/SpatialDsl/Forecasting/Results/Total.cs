using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>The forecast of a sum over units, in one period or a span of them. Its interval allows for their errors moving together.</summary>
public sealed record Total
{
    internal Total(string? group, string time, int horizon, IEnumerable<string> units) =>
        (Group, Time, Horizon, Members) = (group, time, horizon, new(units));

    /// <summary>The group's value in the column that was asked for, or null for all the units.</summary>
    public string? Group { get; }

    /// <summary>That column, or null for all the units and for one unit.</summary>
    public string? By { get; internal init; }

    /// <summary>The unit's id, in the sum of one unit over a span. Otherwise null.</summary>
    public string? Unit { get; internal init; }

    /// <summary>How many periods it adds up.</summary>
    public int PeriodCount { get; internal init; } = 1;

    /// <summary>The period, as the data writes it, or the span, such as <c>2025</c> or <c>2025Q1</c>.</summary>
    public string Time { get; }

    /// <summary>The number of periods by which its last lies after the sample's last, or 0 within the sample.</summary>
    public int Horizon { get; }

    /// <summary>How many units it adds up: those of the group that have a forecast in the period.</summary>
    public int UnitCount => Members.Count;

    /// <summary>The sum of the units' forecasts. Where those are medians it is the median of the sum, which is a little larger.</summary>
    public double Value { get; internal init; }

    /// <summary>The root mean square error, or null on the original scale.</summary>
    public double? StdError { get; internal init; }

    /// <summary>The lower end of the prediction interval.</summary>
    public double Lower { get; internal init; }

    /// <summary>Its upper end.</summary>
    public double Upper { get; internal init; }

    /// <summary>The sum of those units' responses, where the data has them all.</summary>
    public double? Actual { get; internal init; }

    /// <summary>One for each of <see cref="Predictions.QuantileLevels"/>.</summary>
    public IReadOnlyList<double> Quantiles { get; internal init; } = default(EquatableArray<double>);

    /// <summary>Each member's weight in its last period.</summary>
    internal EquatableArray<double> Weights { get; init; }

    internal EquatableArray<string> Members { get; }
}
