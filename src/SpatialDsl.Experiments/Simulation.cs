using System.Collections.ObjectModel;
using SpatialDsl.Experiments.Drawing;

namespace SpatialDsl.Experiments;

/// <summary>A model with known parameters, from which panels are drawn. It keeps its own copy of each collection.</summary>
/// <example><code>new Simulation(ReSar.Estimator) { Weights = Weights.Ring(49), Parameters = new Dictionary&lt;string, double&gt; { ["lambda"] = 0.5 } }.Draw(seed: 1)</code></example>
/// <param name="Model">The true model. Its method of estimation plays no part.</param>
public sealed record Simulation(Estimator Model)
{
    /// <summary>The weights, whose ids become the units.</summary>
    public WeightsSet? Weights { get; init; }

    /// <summary>N, for a design without weights.</summary>
    public int? Units { get; init; }

    /// <summary>T. The default is 10.</summary>
    public int Periods { get; init; } = 10;

    /// <summary>Its response is a column or the log of one. The default is the spec's own formula, or else <c>y ~ x</c>.</summary>
    public string? Formula { get; init; }

    /// <summary>By name, such as <c>lambda</c>. A variance that is left out is 1; the others must be given.</summary>
    public IReadOnlyDictionary<string, double> Parameters
    {
        get;
        init => field = Copy(value);
    } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>β by term, such as <c>(Intercept)</c>. One that is left out is 1.</summary>
    public IReadOnlyDictionary<string, double> Coefficients
    {
        get;
        init => field = Copy(value);
    } = ReadOnlyDictionary<string, double>.Empty;

    /// <summary>
    /// How to draw each of the formula's columns, such as <c>unit_uniform(-7.5, 7.5) + uniform(-5, 5)</c>.
    /// One that is left out is <c>normal(0, 1)</c>. The column of <c>variance = INVERSE(column)</c> is set here too, and is
    /// otherwise <c>unit_uniform(0.25, 4)</c>.
    /// </summary>
    public IReadOnlyDictionary<string, string> Regressors
    {
        get;
        init => field = Copy(value);
    } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>For each column of groups, their sizes. The units fill the groups in the order of their ids.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<int>> Groups
    {
        get;
        init => field = value.ToDictionary(pair => pair.Key, IReadOnlyList<int> (pair) => [.. pair.Value]).AsReadOnly();
    } = ReadOnlyDictionary<string, IReadOnlyList<int>>.Empty;

    /// <summary>The shape of the unit and group effects. All other terms are normal.</summary>
    public EffectDistribution Effects { get; init; } = EffectDistribution.Normal;

    internal string FormulaText => Formula ?? Model.Model.Formula?.Text ?? "y ~ x";

    /// <summary>Draws one panel, with the columns <c>unit</c> and <c>time</c>, the groups, the regressors and the response.</summary>
    /// <param name="seed">The same seed and replication give the same panel on any machine, up to rounding.</param>
    /// <param name="replication">Which of the seed's independent panels to draw.</param>
    /// <exception cref="InputException">The settings do not suit the model.</exception>
    public Table Draw(int seed = 1, int replication = 1) => new Sampler(this).Draw(new(seed, replication)).Table;

    private static ReadOnlyDictionary<string, T> Copy<T>(IReadOnlyDictionary<string, T> values) =>
        values.ToDictionary().AsReadOnly();
}
