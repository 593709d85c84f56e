using System.Text;

namespace SpatialDsl.IO;

/// <summary>How to read weights.</summary>
public sealed record WeightsOptions
{
    private readonly double? power;

    /// <summary>How to scale them. The default makes each row sum to 1.</summary>
    public WeightsStyle Style { get; init; } = WeightsStyle.Row;

    /// <summary>The encoding of text without a byte-order mark. The default is UTF-8 if it is valid, or else Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The decimal mark of a CSV file that does not show its own.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>The units' ids in the file's order, for a file that has no ids, or that numbers its units from 0 or from 1.</summary>
    public IReadOnlyList<string>? Ids { get; init; }

    /// <summary>Units to add without neighbours if the file does not name them, as a list of links may not.</summary>
    public IReadOnlyList<string>? Islands { get; init; }

    /// <summary>
    /// What the links' numbers are. By default they are weights, except in a GWT file and in a column named as a distance,
    /// where they are ignored with a warning.
    /// </summary>
    public LinkValues? Values { get; init; }

    /// <summary>
    /// The power for <see cref="LinkValues.Distances"/>. The default is 1, but with <see cref="Nearest"/> or <see cref="Band"/>
    /// it is 0, which makes all weights equal.
    /// </summary>
    public double Power
    {
        get => power ?? (Nearest is null && Band is null ? 1 : 0);
        init => power = value;
    }

    /// <summary>For <see cref="LinkValues.Distances"/>, keeps only so many nearest neighbours of each unit.</summary>
    public int? Nearest { get; init; }

    /// <summary>For <see cref="LinkValues.Distances"/>, keeps only the links that are no longer than this.</summary>
    public double? Band { get; init; }

    /// <summary>
    /// Whether to drop the links of units to themselves. By default they are an error, except in a <c>.kwt</c> file, where they
    /// are dropped with a warning.
    /// </summary>
    public bool DropDiagonal { get; init; }

    /// <summary>The units among which <see cref="Nearest"/> are sought, or null for all.</summary>
    internal IReadOnlyList<string>? Among { get; init; }

    /// <summary>The data's units, if they are known. They tell labels that are ids from those that only count columns.</summary>
    internal IReadOnlyList<string>? DataIds { get; init; }

    /// <summary>The name of the data's column of ids, if it is known.</summary>
    internal string? Unit { get; init; }

    /// <summary>What becomes of a file without ids when <see cref="Ids"/> is null.</summary>
    internal Neighbours.WithoutIds WithoutIds { get; init; }

    /// <summary>Told of what the reader had to assume.</summary>
    internal Action<string>? Warn { get; init; }
}
