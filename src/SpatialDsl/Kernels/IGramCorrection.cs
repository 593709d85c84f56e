namespace SpatialDsl.Kernels;

/// <summary>What missing cells or period effects change in the likelihood of the full grid.</summary>
internal interface IGramCorrection
{
    /// <summary>May change the Gram matrix in place. Returns what to add to log det Ω and to the residual sum of squares.</summary>
    (double LogDet, double Squares) Adjust(Block gram);
}
