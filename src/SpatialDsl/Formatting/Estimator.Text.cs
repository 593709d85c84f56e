using SpatialDsl.Formatting;

namespace SpatialDsl;

public sealed partial class Estimator
{
    /// <inheritdoc/>
    public override string ToString() => ModelTitle.Of(this);
}
