using System.Collections;

namespace SpatialDsl;

/// <summary>Predictions in order of period and then unit, with their accuracy where the actual values are known.</summary>
public sealed partial class Predictions : IReadOnlyList<Prediction>
{
    private readonly Prediction[] items;

    internal Predictions(IEnumerable<Prediction> items, string response, double level, IEnumerable<string> warnings) =>
        (this.items, Response, Level, Warnings) = ([.. items], response, level, [.. warnings]);

    /// <inheritdoc/>
    public int Count => items.Length;

    /// <summary>What is predicted, such as <c>log(sales)</c>, or <c>sales</c> on the original scale.</summary>
    public string Response { get; }

    /// <summary>Whether a transformation was undone, so that each prediction is a median. Otherwise it is a mean.</summary>
    public bool AreMedians { get; internal init; }

    /// <summary>The sums over units that were asked for, by period: first that of all the units, and then each group's.</summary>
    public IReadOnlyList<Total> Totals { get; internal init; } = [];

    /// <summary>The sums over spans of time that were asked for, by span: first those of the totals, and then each unit's.</summary>
    public IReadOnlyList<Total> Spans { get; internal init; } = [];

    /// <summary>The probabilities of each prediction's and total's quantiles.</summary>
    public IReadOnlyList<double> QuantileLevels { get; internal init; } = [];

    /// <summary>Whether a transformation was undone.</summary>
    internal bool IsUndone { get; init; }

    /// <summary>How many given values they are conditional on.</summary>
    internal int GivenCount { get; init; }

    /// <summary>The column by which totals are weighted means, if they are.</summary>
    internal string? TotalWeights { get; init; }

    /// <summary>The probability that an interval is meant to cover.</summary>
    public double Level { get; }

    /// <summary>Which rows could not be predicted, and why.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Over all predictions that have an actual value, or null if none has.</summary>
    public Accuracy? Accuracy => Accuracy.Of(items, Level);

    /// <summary>The same for each horizon.</summary>
    public IReadOnlyList<Accuracy> AccuracyByHorizon =>
        [
            .. items
                .GroupBy(item => item.Horizon)
                .OrderBy(horizon => horizon.Key)
                .Select(rows => Accuracy.Of(rows, Level))
                .OfType<Accuracy>(),
        ];

    /// <inheritdoc/>
    public Prediction this[int index] => items[index];

    /// <inheritdoc/>
    public IEnumerator<Prediction> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
