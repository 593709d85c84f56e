namespace SpatialDsl.Kernels;

/// <summary>Tells when some scalars have changed, so that what depends on them alone is not worked out twice.</summary>
internal sealed class ScalarChanges(IEnumerable<Scalar> watched)
{
    private readonly Scalar[] scalars = [.. watched];
    private double[]? seen;

    /// <summary>True on the first call, and then whenever a value differs from that of the call before.</summary>
    public bool HasChanged()
    {
        var changed = seen is null;
        seen ??= new double[scalars.Length];
        for (var i = 0; i < scalars.Length; i++)
        {
            changed |= seen[i] != scalars[i].Value;
            seen[i] = scalars[i].Value;
        }

        return changed;
    }
}
