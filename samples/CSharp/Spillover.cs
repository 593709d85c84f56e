using SpatialDsl;

namespace Cigarettes;

/// <summary>A rival to <see cref="Demand"/>, in which sales depend on those of the neighbours.</summary>
[SpatialSpec(
    """
        log(sales) ~ log(price/cpi) + log(ndi/cpi)
        y = LAG(W) + u
        u = RE + AR1
        """
)]
internal static partial class Spillover;
