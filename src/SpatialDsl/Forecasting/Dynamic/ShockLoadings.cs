using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>
/// The error variances of some sums c'y_t at known estimates, found by going back from t. The shocks of k periods earlier have the
/// loading a_k = (I − γW)⁻ᵀ(Aᵀ)ᵏc, until a known response cuts the chain, and the effects have b = Σ a_k. So the variance is
/// Σ a_k'Σa_k + b'Γb, where Σ is the covariance of a period's shocks, and Γ that of the errors in the effects.
/// </summary>
/// <param name="blup">The fit.</param>
/// <param name="open">Its unknown period effects, which add to both parts.</param>
/// <param name="c">One column for each sum.</param>
/// <param name="byUnit">With independent units, c may be one column of ones, and each of its rows is then a sum of its own.</param>
internal sealed class ShockLoadings(Blup blup, OpenPeriods open, Block c, bool byUnit)
{
    private readonly Block carried = Workspace.Copy(c), total = 0 * c, ofOpen = 0 * c;
    private readonly double[] variances = new double[byUnit ? c.Rows : c.Columns];

    /// <summary>Goes back through one period, counted from the sample's first. A running sum takes in the period before too.</summary>
    public void Step(int period, bool isRunning = false)
    {
        using var scope = Workspace.Open();
        var a = blup.Disturbance.Lag?.T.Solve(carried) ?? Workspace.Copy(carried);
        Add(variances, blup.Variance, a, Covariance(TermRole.Shock, a));
        total.Assign(total + a);
        if (open.Variance > 0 && open.IsOpen(period))
        {
            AddShared(variances, open.Variance, a);
            ofOpen.Assign(ofOpen + a);
        }

        carried.Assign(blup.Disturbance.PastTransposed(a));
        carried.Assign(isRunning ? carried + c : carried);
    }

    /// <summary>The variances once the chain has gone on through the unknown responses before a period. This one is left as it is.</summary>
    public double[] Variances(int period)
    {
        using var scope = Workspace.Open();
        var rest = new ShockLoadings(blup, open, carried, byUnit);
        rest.total.Assign(total);
        rest.ofOpen.Assign(ofOpen);
        for (var t = period - 1; t >= 0 && rest.KeepUnknown(t); t--)
        {
            rest.Step(t);
        }

        TensorPrimitives.Add<double>(rest.variances, variances, rest.variances);
        Add(rest.variances, blup.Variance, rest.total, EffectErrors(rest.total));
        AddShared(rest.variances, open.Variance / open.Count, rest.ofOpen);
        return rest.variances;
    }

    /// <summary>
    /// The covariance of one sum with the errors in each period's drive. The sum has a weight for each unit and period, and the
    /// loadings start at 0.
    /// </summary>
    public Func<int, Block> WithDrives(Block weights)
    {
        var (loadings, ones) = (new Block?[weights.Columns], Block.Ones(weights.Rows));
        for (var t = weights.Columns - 1; t >= 0; t--)
        {
            carried.Assign(carried + weights.Slice(t, 1));
            if (t >= blup.Problem.Periods || KeepUnknown(t))
            {
                loadings[t] = blup.Disturbance.Lag?.T.Solve(carried) ?? Workspace.Copy(carried);
                Step(t);
            }
        }

        var (effects, ofMean) = (blup.Variance * EffectErrors(total), ofOpen.Column(0).Sum() / open.Count);
        return t =>
        {
            var a = loadings[t] ?? 0 * ones;
            var shared = open.IsOpen(t) ? open.Variance * (a.Column(0).Sum() + ofMean) : 0;
            return effects + (blup.Variance * Covariance(TermRole.Shock, a)) + (shared * ones);
        };
    }

    /// <summary>Cuts the chain at the responses that a period has, and says whether any of it goes on.</summary>
    private bool KeepUnknown(int period)
    {
        for (var unit = 0; unit < carried.Rows; unit++)
        {
            if (!double.IsNaN(blup.Problem.Design.Actual[(unit * blup.Problem.Periods) + period]))
            {
                carried.Row(unit).Clear();
            }
        }

        return carried.Values.ContainsAnyExcept(0);
    }

    /// <summary>Γb. A fixed effect errs by the mean of its unit's shocks, and a random one by what its own prediction misses.</summary>
    private Block EffectErrors(Block b)
    {
        var (problem, disturbance) = (blup.Problem, blup.Disturbance);
        if (problem.Model.Has(TermKind.FixedUnit))
        {
            return Covariance(TermRole.Shock, b)
                .ScaledRows([.. problem.Design.Observed.Chunk(problem.Periods).Select(unit => 1.0 / unit.AsSpan().Count(true))]);
        }

        var effects = Covariance(TermRole.Effect, b);
        return problem.Model.HasEffects
            ? effects - disturbance.Forecast(blup.Completed(OverTime.Repeat(effects, problem.Periods)), [1])
            : effects;
    }

    private Block Covariance(TermRole role, Block x) =>
        blup
            .Problem.Model.Terms.Where(term => term.Role == role)
            .Aggregate(0 * x, (sum, term) => sum + (blup.Disturbance.VarianceOf(term) * blup.Disturbance.InSpace(term, x)));

    /// <summary>Adds a multiple of each sum's x'y.</summary>
    private static void Add(double[] sums, double multiple, Block x, Block y)
    {
        var scaled = (multiple * x).Values;
        for (var at = 0; at < scaled.Length; at += sums.Length)
        {
            TensorPrimitives.MultiplyAdd<double>(scaled.Slice(at, sums.Length), y.Values.Slice(at, sums.Length), sums, sums);
        }
    }

    /// <summary>Adds a multiple of each sum's (ι'x)².</summary>
    private void AddShared(double[] sums, double multiple, Block x)
    {
        var shared = byUnit ? x : Block.InnerProduct(Block.Ones(x.Rows), x, x.Rows);
        Add(sums, multiple, shared, shared);
    }
}
