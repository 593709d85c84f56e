using System.ComponentModel;
using System.Numerics.Tensors;

namespace SpatialDsl.Kernels;

/// <summary>
/// What the generator writes for a sum of processes. A block over time has one row for each unit, which holds the periods one
/// after another. Group effects are in the likelihood, and the other members are those of the sum without them.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class SumAlgebra
{
    /// <summary>Sets the algebra up on a sample.</summary>
    protected SumAlgebra(Sample sample) => Z = sample;

    /// <summary>I − γW, or null without a lag.</summary>
    public virtual Filter? Lag => null;

    /// <summary>The group effects, if there are any.</summary>
    public RandomGroups? Groups { get; protected set; }

    /// <summary>The data, weights and groups.</summary>
    protected internal Sample Z { get; }

    /// <summary>The regressors and the response over time.</summary>
    protected Block Data => Z.Data;

    /// <summary>The number of units.</summary>
    protected int N => Z.Units;

    /// <summary>The number of periods.</summary>
    protected int T => Z.Periods;

    /// <summary>The N x N identity.</summary>
    protected Polynomial I => Polynomial.Identity(N);

    /// <summary>diag(d²), for the units' scales d.</summary>
    protected UnitVariances V => Z.Variances;

    /// <summary>A column of N ones.</summary>
    protected internal Block Ones => Block.Ones(N);

    /// <summary>(τI + ηW)y, which is zero for a static model.</summary>
    public virtual Block Past(Block y) => 0 * y;

    /// <summary>(τI + ηW)'y.</summary>
    public virtual Block PastTransposed(Block y) => 0 * y;

    /// <summary>Sets the parameters, in the spec's order, with all variances divided by one of them.</summary>
    public abstract void SetParameters(ReadOnlySpan<double> values);

    /// <summary>The log-likelihood of the sample.</summary>
    public abstract double LogLikelihood(Gaussian gaussian);

    /// <summary>Ωx, for x over time.</summary>
    public abstract Block Covariance(Block x);

    /// <summary>Ω⁻¹u, for u over time. Under fixed effects, it is the precision of the contrasts.</summary>
    public abstract Block Solve(Block u);

    /// <summary>The BLUP of u, with the horizons one after another in each row.</summary>
    public abstract Block Blup(Block u, int[] horizons);

    /// <summary>The variance of each unit's forecast error with β known, with one column for each horizon.</summary>
    public abstract Block ErrorVariance(int[] horizons);

    /// <summary>The terms of K₁, of any K₂ and of any K₀, in the order in which the generated class adds them up.</summary>
    internal abstract IEnumerable<ProcessPart> Terms();

    /// <summary>Adds the parts of Ω⁻¹.</summary>
    internal abstract void AddPrecision(PrecisionEntries entries);

    /// <summary>The sum of the squares of all entries.</summary>
    protected static double Squares(Block x) => TensorPrimitives.SumOfSquares<double>(x.Values);

    /// <summary>Each entry squared.</summary>
    protected static Block Squared(Block column) => column.ScaledRows(column.Values);

    /// <summary>A column times a row.</summary>
    protected static Block Outer(Block column, Block row) => Block.Product(column, row);

    /// <summary>w'x, the weighted sum over the units, as one row.</summary>
    protected static Block Total(Block weights, Block x) => Block.InnerProduct(weights, x, x.Rows);

    /// <summary>ι'x.</summary>
    protected Block Total(Block x) => Total(Ones, x);

    /// <summary>One row, for every unit.</summary>
    protected Block Shared(Block row) => Outer(Ones, row);
}
