using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>The g_t ≥ 1 that multiply the variance of one term's shocks. Periods after the sample have 1.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ShockScales
{
    internal ShockScales(double[] values) => Values = values;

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

    internal double this[int t] => t < Values.Length ? Values[t] : 1;
}
