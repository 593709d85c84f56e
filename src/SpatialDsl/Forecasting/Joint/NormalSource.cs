using SpatialDsl.Disturbances;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>Draws under which the effects are normal too, as a fit takes them to be.</summary>
internal sealed class NormalSource(RandomStream random) : IRandomSource
{
    public double Normal() => random.Normal();

    public double Effect() => random.Normal();
}
