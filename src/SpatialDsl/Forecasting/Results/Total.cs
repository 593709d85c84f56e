using SpatialDsl.Language;

namespace SpatialDsl;

/// <summary>The forecast of a sum over units in one period. Its interval allows for their errors moving together.</summary>
public sealed record Total
{
    internal Total(string? group, string time, int horizon, IEnumerable<string> units) =>
        (Group, Time, Horizon, Members) = (group, time, horizon, new(units));

    /// <summary>The group's value in the column that was asked for, or null for all the units.</summary>
    public string? Group { get; }

    /// <summary>The period, as the data writes it.</summary>
    public string Time { get; }

    /// <summary>The number of periods after the sample's last.</summary>
    public int Horizon { get; }

    /// <summary>How many units it adds up: those of the group that have a forecast in the period.</summary>
    public int UnitCount => Members.Count;

    /// <summary>The sum of the units' forecasts. Where those are medians it is the median of the sum, which is a little larger.</summary>
    public double Value { get; internal init; }

    /// <summary>The root mean square error, or null for a median.</summary>
    public double? StdError { get; internal init; }

    /// <summary>The lower end of the prediction interval.</summary>
    public double Lower { get; internal init; }

    /// <summary>Its upper end.</summary>
    public double Upper { get; internal init; }

    /// <summary>The sum of those units' responses, where the data has them all.</summary>
    public double? Actual { get; internal init; }

    internal EquatableArray<string> Members { get; }
}
