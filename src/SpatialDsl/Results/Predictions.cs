using System.Collections;

namespace SpatialDsl;

/// <summary>Predictions in order of period and then unit, with their accuracy where the actual values are known.</summary>
public sealed partial class Predictions : IReadOnlyList<Prediction>
{
    private readonly Prediction[] items;

    internal Predictions(IEnumerable<Prediction> items, double level, IEnumerable<string> warnings) =>
        (this.items, Level, Warnings) = ([.. items], level, [.. warnings]);

    /// <inheritdoc/>
    public int Count => items.Length;

    /// <summary>The probability that an interval is meant to cover.</summary>
    public double Level { get; }

    /// <summary>Which rows could not be predicted, and why.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Over all predictions that have an actual value, or null if none has.</summary>
    public Accuracy? Accuracy => Accuracy.Of(items);

    /// <summary>The same for each horizon.</summary>
    public IReadOnlyList<Accuracy> AccuracyByHorizon =>
        [.. items.GroupBy(item => item.Horizon).OrderBy(horizon => horizon.Key).Select(Accuracy.Of).OfType<Accuracy>()];

    /// <inheritdoc/>
    public Prediction this[int index] => items[index];

    /// <inheritdoc/>
    public IEnumerator<Prediction> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
