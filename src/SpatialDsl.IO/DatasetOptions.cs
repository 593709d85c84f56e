using System.Collections.ObjectModel;

namespace SpatialDsl.IO;

/// <summary>What a <see cref="Dataset"/> is loaded from. Messages call each setting by the tool's option of the same name.</summary>
public sealed record DatasetOptions
{
    /// <summary>Stands in for the data, columns, formula and W that are not given.</summary>
    public Example? Example { get; init; }

    /// <summary>A file with one row for each unit and period.</summary>
    public string? Data { get; init; }

    /// <summary>The column of unit ids.</summary>
    public string? Unit { get; init; }

    /// <summary>The column of periods, or several such as <c>year,month</c>. Without it, the data is one cross-section.</summary>
    public string? Time { get; init; }

    /// <summary>Conditions such as <c>sex=T</c> to keep rows, and <c>geo!=EU27</c> to drop them. Values of one column add up.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>For a table with a column for each period, the name for their values. <see cref="Time"/> names the periods.</summary>
    public string? Wide { get; init; }

    /// <summary>For a table with a row for each indicator, their column; or with that of the values, <c>indicator=OBS_VALUE</c>.</summary>
    public string? Spread { get; init; }

    /// <summary>The column that a spec calls <c>group</c>, as the nested models do.</summary>
    public string? Group { get; init; }

    /// <summary>It replaces the specs' and the example's.</summary>
    public string? Formula { get; init; }

    /// <summary>How many of the last periods to keep out of the sample.</summary>
    public int Holdout { get; init; }

    /// <summary>The text of a <see cref="WeightsSource"/> for each name, such as <c>states.gal</c> for <c>W</c>.</summary>
    public IReadOnlyDictionary<string, string> Weights { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>How to scale the weights. The default makes each row sum to 1.</summary>
    public WeightsStyle WeightsStyle { get; init; } = WeightsStyle.Row;

    /// <summary>Whether to cut the weights down to the data's units before scaling them.</summary>
    public bool SubsetWeights { get; init; }

    /// <summary>How to read the files. It is told of every warning.</summary>
    public TableOptions Format { get; init; } = new();

    /// <summary>If given, it opens the file that is named <c>-</c>. The stream is left open.</summary>
    public Func<Stream>? OpenStandardInput { get; init; }
}
