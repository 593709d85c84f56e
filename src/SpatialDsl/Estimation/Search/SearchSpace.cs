using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The coordinates that the optimiser moves, one for each free parameter. One shock variance is the pivot. It is concentrated
/// out, unless a fixed variance ties it down. Any other variance is searched as κ = cθ, where θ is its ratio to the pivot and c
/// is how much the data magnify it.
/// </summary>
internal abstract class SearchSpace
{
    private readonly int[][] wholePolynomials, heldPolynomials;

    /// <param name="layout">The parameters.</param>
    /// <param name="pivot">The position of the pivot.</param>
    /// <param name="epsilon">The κ at which a variance starts to matter.</param>
    protected SearchSpace(ParameterLayout layout, int pivot, double epsilon)
    {
        (Layout, Pivot) = (layout, pivot);
        heldPolynomials = Array.FindAll(layout.Polynomials, each => Array.Exists(each, i => layout.Fixed[i] is not null));
        wholePolynomials = [.. layout.Polynomials.Except(heldPolynomials)];
        var tiedDown = layout.Fixed.Where((_, i) => layout.All[i].IsVariance).Any(variance => variance > 0);
        Free = [.. Enumerable.Range(0, layout.All.Length).Where(i => layout.Fixed[i] is null && (i != pivot || tiedDown))];
        Transforms = Array.ConvertAll<int, Transform>(Free, i =>
            layout.All[i].Range switch
            {
                ParameterRange.NonNegative when i != pivot => new RatioTransform(epsilon),
                ParameterRange.NonNegative or ParameterRange.Positive => new LogTransform(),
                ParameterRange.Polynomial when Array.Exists(heldPolynomials, each => each.Contains(i)) => new PlainTransform(),
                ParameterRange.Correlation or ParameterRange.Polynomial => new CorrelationTransform(),
                ParameterRange.Unbounded => new PlainTransform(),
            }
        );
        (Lower, Upper) = (Array.ConvertAll(Transforms, each => each.Lower), Array.ConvertAll(Transforms, each => each.Upper));
        PivotCoordinate = Array.IndexOf(Free, pivot);
    }

    public int Pivot { get; }

    /// <summary>The parameter of each coordinate.</summary>
    public int[] Free { get; }

    public Transform[] Transforms { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool SearchesVariance => PivotCoordinate >= 0;

    public bool ConcentratesVariance => Layout.Fixed[Pivot] is null && !SearchesVariance;

    protected ParameterLayout Layout { get; }

    private int PivotCoordinate { get; }

    public Parameter ParameterOf(int coordinate) => Layout.All[Free[coordinate]];

    /// <summary>The coordinate of a parameter, or −1 if it is fixed or the model lacks it.</summary>
    public int CoordinateOf(string name) => Array.FindIndex(Free, i => Layout.All[i].Name == name);

    /// <summary>The coordinate's value for κ, for the pivot, or for a correlation-like parameter times its spectral radius.</summary>
    public double Encode(int coordinate, double value) => Transforms[coordinate].Encode(value);

    /// <summary>The point of some parameters on their natural scale.</summary>
    public double[] Encode(double[] natural)
    {
        var values = natural.ToArray();
        Array.ForEach(wholePolynomials, polynomial => Layout.ToPartial(polynomial, values));
        double Searched(int i) =>
            IsRatio(i) ? Magnification(i, natural) * values[i] / values[Pivot] : values[i] * Layout.Radii[i];
        return [.. Free.Select((i, k) => Encode(k, Searched(i)))];
    }

    /// <summary>Fills in the values that the algebra takes. Returns the pivot, or NaN where it is concentrated out.</summary>
    public double Decode(ReadOnlySpan<double> x, Span<double> values)
    {
        var variance = SearchesVariance
            ? Transforms[PivotCoordinate].Decode(x[PivotCoordinate])
            : Layout.Fixed[Pivot] ?? double.NaN;
        for (var i = 0; i < values.Length; i++)
        {
            var given = Layout.Fixed[i] ?? 0;
            values[i] = given > 0 && Layout.All[i].IsVariance ? given / variance : given;
        }

        for (var k = 0; k < Free.Length; k++)
        {
            values[Free[k]] = Transforms[k].Decode(x[k]) / Layout.Radii[Free[k]];
        }

        foreach (var polynomial in wholePolynomials)
        {
            Layout.FromPartial(polynomial, values);
        }

        foreach (var polynomial in heldPolynomials)
        {
            values[polynomial[0]] = Layout.IsInRange(polynomial, values) ? values[polynomial[0]] : double.NaN;
        }

        values[Pivot] = 1;
        foreach (var i in Free)
        {
            values[i] /= IsRatio(i) ? Magnification(i, values) : 1;
        }

        return variance;
    }

    /// <summary>c for the variance at a position. Of the values, it may read only those that are not variances.</summary>
    protected abstract double Magnification(int variance, ReadOnlySpan<double> values);

    private bool IsRatio(int i) => i != Pivot && Layout.All[i].IsVariance;
}
