using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>
/// What the generator writes for the case of one symmetric W throughout. In W's eigenbasis every covariance is
/// diagonal, and its entries are functions of the eigenvalues ω.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ModeAlgebra
{
    /// <summary>Fills in the diagonals of E and FF'.</summary>
    public abstract void Variances(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> omega,
        Span<double> effect,
        Span<double> remainder
    );

    /// <summary>Adds to the parameters' scores, by the chain rule, from the scores of those diagonals.</summary>
    public abstract void AddScores(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> omega,
        ReadOnlySpan<double> effect,
        ReadOnlySpan<double> remainder,
        Span<double> scores
    );
}
