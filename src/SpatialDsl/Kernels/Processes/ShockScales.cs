using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>The g_t that multiply the variance of one term's shocks. The periods after the sample share one.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShockScales
{
    private readonly double later;

    internal ShockScales(double[] values, double later = 1) => (Values, this.later) = (values, later);

    /// <summary>A new array replaces the old one, which may be shared.</summary>
    internal double[] Values
    {
        get;
        set
        {
            field = value;
            Version.Value++;
        }
    }

    /// <summary>Changes with the values, so that filters follow them as they do a parameter.</summary>
    internal Scalar Version { get; } = new();

    internal double this[int t] => t < Values.Length ? Values[t] : later;
}
