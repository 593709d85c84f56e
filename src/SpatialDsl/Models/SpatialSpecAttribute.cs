namespace SpatialDsl;

/// <summary>Makes a top-level partial class the estimator of a spec, as a <c>.spatial</c> file of its name would.</summary>
/// <param name="spec">The text of the spec.</param>
/// <example><code>[SpatialSpec("u = RE + AR1(SMA(W))")] public static partial class Demand;</code></example>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class SpatialSpecAttribute(string spec) : Attribute
{
    /// <summary>The text of the spec.</summary>
    public string Spec => spec;
}
