using SpatialDsl.Hypotheses;

namespace SpatialDsl;

/// <summary>The outcome of a hypothesis test.</summary>
public sealed record TestResult
{
    internal TestResult(string name, string nullHypothesis, Verdict verdict) =>
        (Name, NullHypothesis, (Statistic, Distribution, PValue), Note) = (name, nullHypothesis, verdict, verdict.Note);

    /// <summary>The test's name.</summary>
    public string Name { get; }

    /// <summary>What a small p-value speaks against, in words.</summary>
    public string NullHypothesis { get; }

    /// <summary>The test statistic.</summary>
    public double Statistic { get; }

    /// <summary>Its distribution under the null hypothesis, such as <c>chi2(1)</c> or <c>F(47, 764)</c>.</summary>
    public string Distribution { get; }

    /// <summary>The probability under the null hypothesis of a statistic at least so extreme.</summary>
    public double PValue { get; }

    /// <summary>What else is needed to read the result, or null.</summary>
    public string? Note { get; }

    /// <summary>Why the result misleads on these data, as a pooled test does beside evident effects. Null otherwise.</summary>
    public string? Caution { get; internal init; }
}
