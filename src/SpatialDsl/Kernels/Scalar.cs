using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>A coefficient inside matrices that are set up once. They follow its current value.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Scalar
{
    /// <summary>The current value.</summary>
    public double Value { get; set; }

    /// <summary>The current value.</summary>
    public static implicit operator double(Scalar scalar) => scalar.Value;
}
