using System.Collections;

namespace SpatialDsl;

/// <summary>
/// Joint draws of the future, each with one value for each of the <see cref="Cells"/>. Draws 2k and 2k + 1 mirror each other around
/// the forecast on the model's scale, so it is the pairs that are independent.
/// </summary>
public sealed class PathDraws : IReadOnlyList<IReadOnlyList<double>>
{
    private readonly double[][] draws;

    internal PathDraws(Predictions cells, double[][] draws) => (Cells, this.draws) = (cells, draws);

    /// <summary>The forecasts that the draws scatter around, with their units, periods and warnings.</summary>
    public Predictions Cells { get; }

    /// <inheritdoc/>
    public int Count => draws.Length;

    /// <inheritdoc/>
    public IReadOnlyList<double> this[int index] => Array.AsReadOnly(draws[index]);

    /// <inheritdoc/>
    public IEnumerator<IReadOnlyList<double>> GetEnumerator() => draws.Select(Array.AsReadOnly).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
