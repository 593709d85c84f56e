using System.Collections;
using MathNet.Numerics;

namespace SpatialDsl;

/// <summary>An estimated quantity.</summary>
public sealed record Estimate
{
    internal Estimate(string name, double value, double variance) =>
        (Name, Value, StdError) = (name, value, variance >= 0 ? Math.Sqrt(variance) : null);

    /// <summary>The term as written in the formula, or the parameter's name.</summary>
    public string Name { get; }

    /// <summary>The estimate.</summary>
    public double Value { get; }

    /// <summary>Null for a value that is fixed, on a bound or unidentified, and where the method gives none.</summary>
    public double? StdError { get; }

    /// <summary>The value over its standard error.</summary>
    public double? Z => StdError > 0 ? Value / StdError : null;

    /// <summary>The two-sided normal p-value for a true value of zero.</summary>
    public double? PValue => Z is { } z ? SpecialFunctions.Erfc(Math.Abs(z) / Math.Sqrt(2)) : null;
}

/// <summary>Estimates in order, which can also be looked up by name.</summary>
public sealed class EstimateList : IReadOnlyList<Estimate>
{
    private readonly Estimate[] items;

    internal EstimateList(IEnumerable<Estimate> items) => this.items = [.. items];

    /// <inheritdoc/>
    public int Count => items.Length;

    /// <inheritdoc/>
    public Estimate this[int index] => items[index];

    /// <summary>The estimate of a name.</summary>
    /// <param name="name">Such as <c>log(price)</c> or <c>lambda</c>.</param>
    /// <exception cref="KeyNotFoundException">There is none.</exception>
    public Estimate this[string name] =>
        Array.Find(items, item => item.Name == name)
        ?? throw new KeyNotFoundException(
            $"There is no estimate '{name}'. There are {Say.List(items.Select(item => item.Name), 30)}."
        );

    /// <inheritdoc/>
    public IEnumerator<Estimate> GetEnumerator() => items.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
