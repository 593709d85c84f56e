using System.Text;

namespace SpatialDsl.IO;

/// <summary>How to read weights.</summary>
public sealed record WeightsOptions
{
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

    /// <summary>The power for <see cref="LinkValues.Distances"/>.</summary>
    public double Power { get; init; } = 1;

    /// <summary>What becomes of a file without ids when <see cref="Ids"/> is null.</summary>
    internal Neighbours.WithoutIds WithoutIds { get; init; }

    /// <summary>Told of what the reader had to assume.</summary>
    internal Action<string>? Warn { get; init; }
}
