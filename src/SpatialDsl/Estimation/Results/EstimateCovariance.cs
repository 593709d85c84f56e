using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl;

/// <summary>The covariance matrix of a fit's estimates. Its diagonal is the square of their standard errors.</summary>
public sealed class EstimateCovariance
{
    private readonly string[] names;
    private readonly double[][] entries;

    internal EstimateCovariance(IEnumerable<string> names, double[][] entries) =>
        (this.names, this.entries) = ([.. names], entries);

    /// <summary>Of the rows and the columns: the coefficients, and then the other parameters.</summary>
    public IReadOnlyList<string> Names => Array.AsReadOnly(names);

    /// <summary>The covariance of two estimates. Null if either has no standard error.</summary>
    /// <param name="first">A term, such as <c>log(price)</c>, or a parameter, such as <c>lambda</c>.</param>
    /// <param name="second">Another, or the same for its variance.</param>
    /// <exception cref="KeyNotFoundException">A name is that of no estimate, or of both a term and a parameter.</exception>
    public double? this[string first, string second] =>
        Entry(IndexOf(first), IndexOf(second)) is var entry && double.IsNaN(entry) ? null : entry;

    /// <summary>A copy in the order of <see cref="Names"/>, with NaN for an estimate that has no standard error.</summary>
    public Matrix<double> ToMatrix() => Matrix<double>.Build.Dense(names.Length, names.Length, Entry);

    private double Entry(int i, int j) => entries[i][i] >= 0 && entries[j][j] >= 0 ? entries[i][j] : double.NaN;

    private int IndexOf(string name) =>
        Array.IndexOf(names, name) switch
        {
            < 0 => throw new KeyNotFoundException($"There is no estimate '{name}'. There are {Say.List(names, 30)}."),
            var at when at == Array.LastIndexOf(names, name) => at,
            _ => throw new KeyNotFoundException($"'{name}' is both a term and a parameter. Rename its column, or use ToMatrix."),
        };
}
