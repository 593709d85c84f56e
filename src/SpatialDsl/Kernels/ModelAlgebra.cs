using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>
/// What the generator writes for a spec. Covariances are relative to σ²_e: F is the remainder's filter, E the covariance
/// of the effects, and S = cE + FF'. The defaults are those of a model without effects and without a lag.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class ModelAlgebra(Sample sample)
{
    /// <summary>The data, weights and groups.</summary>
    protected Sample Z => sample;

    /// <summary>The number of units.</summary>
    protected int N => sample.Units;

    /// <summary>The number of periods.</summary>
    protected int T => sample.Periods;

    /// <summary>The N x N identity.</summary>
    protected Polynomial I => Polynomial.Identity(N);

    /// <summary>A column of N ones.</summary>
    protected Block Ones => Block.Ones(N);

    /// <summary>I − γW, or null without a lag.</summary>
    public virtual Filter? Lag => null;

    /// <summary>(τI + ηW)y, which is zero for a static model.</summary>
    public virtual Block Past(Block y) => 0 * y;

    /// <summary>(τI + ηW)'y.</summary>
    public virtual Block PastTransposed(Block y) => 0 * y;

    /// <summary>Sets the parameters, in the spec's order, with each effect's variance divided by σ²_e.</summary>
    public abstract void SetParameters(ReadOnlySpan<double> values);

    /// <summary>The log-likelihood of the sample.</summary>
    public abstract double LogLikelihood(Gaussian gaussian);

    /// <summary>FF'x.</summary>
    public abstract Block RemainderCovariance(Block x);

    /// <summary>(FF')⁻¹x.</summary>
    public abstract Block SolveRemainder(Block x);

    /// <summary>Ex.</summary>
    public virtual Block EffectCovariance(Block x) => 0 * x;

    /// <summary>S⁻¹x. Fixed effects have infinite variance, so for them it is zero.</summary>
    public virtual Block SolveBetween(Block x) => SolveRemainder(x);

    /// <summary>The predicted effects Gū, with G = cES⁻¹.</summary>
    public virtual Block Effects(Block mean) => 0 * mean;

    /// <summary>The BLUP of u, s periods ahead, from its last value u_T and its GLS mean ū.</summary>
    public abstract Block Blup(Block last, Block mean, int s);

    /// <summary>The diagonal of FF'. With a lag, of A⁻¹FF'A⁻ᵀ, where A = I − γW.</summary>
    public abstract Block RemainderVariance();

    /// <summary>The diagonal of GFF'/c, the error covariance of the predicted effects. With a lag, likewise.</summary>
    /// <param name="remainder">The result of <see cref="RemainderVariance"/>.</param>
    public virtual Block EffectErrorVariance(Block remainder) => 0 * remainder;

    /// <summary>The variance of each unit's forecast error, s periods ahead and with β known, from those two diagonals.</summary>
    public abstract Block ErrorVariance(Block remainder, Block effect, int s);

    /// <summary>The diagonal of A'(FF')⁻¹A where the whole precision is sparse, and otherwise null.</summary>
    public virtual Block? PrecisionDiagonal() => null;

    /// <summary>x'x, summed over periods.</summary>
    protected Block Cross(Block x) => Block.Cross(x, x, sample.Width);

    /// <summary>x'y, summed over periods.</summary>
    protected Block Cross(Block x, Block y) => Block.Cross(x, y, sample.Width);
}
