using SpatialDsl.IO;

namespace SpatialDsl.Reports;

/// <summary>What an HTML page may use besides the results.</summary>
public sealed record PageOptions
{
    /// <summary>Shapes for the maps, joined to the units by id. Without a shape for any unit, the page has no maps.</summary>
    public Map? Map { get; init; }

    /// <summary>For the Moran plot of a model that has no weights of its own.</summary>
    public Weights? Weights { get; init; }

    /// <summary>Whose data it is, for the foot of the page.</summary>
    public string? Credit { get; init; }

    /// <summary>Stops the profile likelihoods with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken CancellationToken { get; init; }

    /// <summary>The map and W of a dataset, or else its example's, and the credit if the data is the example's own.</summary>
    /// <param name="data">What the models were fitted to.</param>
    public static PageOptions For(Dataset data) =>
        new()
        {
            Map = data.Map ?? data.Example?.ReadMap(),
            Weights = data.Weights.Find("W") ?? data.Example?.ReadWeights(),
            Credit = data.Example?.DataFile == data.Whole.Origin.Source ? data.Example.Credit : null,
        };
}
