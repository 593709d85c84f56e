namespace SpatialDsl.IO;

/// <summary>How to load a <see cref="WeightsSource"/>.</summary>
public sealed record WeightsSourceOptions
{
    /// <summary>The table that <c>data</c>, <c>ids=data</c> and <c>ids=sorted</c> refer to.</summary>
    public Table? Data { get; init; }

    /// <summary>Its column of unit ids, which is also a map's default property of ids.</summary>
    public string? Unit { get; init; }

    /// <summary>How to scale the weights. The default makes each row sum to 1.</summary>
    public WeightsStyle Style { get; init; } = WeightsStyle.Row;

    /// <summary>Whether to cut the source down to the data's units, before neighbours are sought and weights scaled.</summary>
    public bool Subset { get; init; }

    /// <summary>Whether the units of a file without ids are called 1 to N, with a warning. By default it is refused.</summary>
    public bool NumberUnits { get; init; }

    /// <summary>Its encoding and decimal mark apply to the source's files, and it is told of the warnings.</summary>
    public TableOptions Format { get; init; } = new();
}
