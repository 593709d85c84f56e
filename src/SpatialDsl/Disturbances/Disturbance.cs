using System.Numerics.Tensors;
using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>
/// All that estimation, prediction and simulation ask of u, whatever its terms are. A block over time has one row for each
/// unit, which holds the periods one after another. Variances are relative to one of the shocks', P is Ω⁻¹, and A is I − γW.
/// </summary>
internal abstract class Disturbance(Model model, Parameter[] parameters, Sample sample)
{
    /// <summary>Columns of the identity are sent through the algebra this many at a time.</summary>
    public const int ColumnsAtOnce = 64;

    private readonly double[] values = new double[parameters.Length];
    private readonly Dictionary<(SpatialFilter? Filter, bool IsScaled), TermFilter> filters = [];

    public Model Model => model;

    public Sample Sample => sample;

    /// <summary>A, or null without a lag.</summary>
    public abstract Filter? Lag { get; }

    /// <summary>Sets the parameters, in the model's order and with relative variances.</summary>
    public virtual void SetParameters(ReadOnlySpan<double> relative)
    {
        relative.CopyTo(values);
        foreach (var (key, filter) in filters)
        {
            Follow(key.Filter, filter);
        }
    }

    public abstract double LogLikelihood(Gaussian gaussian);

    /// <summary>(τI + ηW)y, which is zero for a static model.</summary>
    public abstract Block Past(Block y);

    /// <summary>(τI + ηW)'y.</summary>
    public abstract Block PastTransposed(Block y);

    /// <summary>Ωx, for x over time. Fixed effects are no part of Ω here.</summary>
    public abstract Block Covariance(Block x);

    /// <summary>Pz, for z over time. Under fixed effects, P is that of the contrasts.</summary>
    public abstract Block Precision(Block z);

    /// <summary>Fills in the rows and columns of A'PA at some cells.</summary>
    public abstract void PrecisionAt(CellSet set, Block target, CancellationToken cancellation);

    /// <summary>The quickest way to factor those rows and columns.</summary>
    public abstract GapFactor FactorAt(CellSet set);

    /// <summary>P(ι ⊗ I), the precision times every period's dummy, as a sum of column ⊗ time. Null if it has no short form.</summary>
    public abstract (Block Column, Block Time)[]? AlongPeriods();

    /// <summary>The rows of A'Pz at some cells, for z over time.</summary>
    public virtual Block Pull(Block z, CellSet set)
    {
        var (width, pulled) = (z.Columns / sample.Periods, Workspace.Rent(set.Count, z.Columns / sample.Periods));
        using var scope = Workspace.Open();
        return pulled.Assign(LaggedTransposed(Precision(z)).Resize(z.Rows * sample.Periods, width).RowsAt(set.Cells));
    }

    /// <summary>The diagonal of A'PA.</summary>
    public abstract double[] PrecisionDiagonal();

    /// <summary>Each unit's predicted effect, fixed or random, from one column of u over time.</summary>
    public abstract Block Effects(Block u);

    /// <summary>The predicted sum of the units' shocks, from the same.</summary>
    public abstract Block Remainder(Block u);

    /// <summary>That remainder with its spatial and serial correlation taken out.</summary>
    public abstract Block Innovations(Block u);

    /// <summary>The BLUP of u so many periods ahead, with the horizons one after another in each row.</summary>
    public abstract Block Forecast(Block u, int[] horizons);

    /// <summary>The error variance of A⁻¹ times that BLUP when u has no gaps, with one column for each horizon.</summary>
    public abstract Block ForecastVariance(int[] horizons);

    /// <summary>
    /// A random term's predicted path over the sample and some later periods, from α = Pu: the term's covariance with the sample,
    /// times α.
    /// </summary>
    public Block PathOf(ModelTerm term, Block alpha, int ahead = 0) =>
        InSpace(term, alpha, sums => ProcessOf(term).Paths(sums, sample.Periods, ahead));

    /// <summary>
    /// h_t'F'α for a shock term, with a row for each period and a column for each of its paths. Times the variance of period t's
    /// innovations, it is their prediction.
    /// </summary>
    public Block AtShocks(ModelTerm term, Block alpha)
    {
        var loaded = FilterOf(term).ApplyTransposed(alpha);
        loaded = term.IsCommon ? Block.InnerProduct(Block.Ones(loaded.Rows), loaded, loaded.Rows) : loaded;
        return new PartResponse(ProcessOf(term).Parts[0]).AtShocks(loaded.Transposed());
    }

    /// <summary>A term's covariance in space times x. Halfway, with a row for each of its paths, x may be changed in time.</summary>
    public Block InSpace(ModelTerm term, Block x, Func<Block, Block>? inTime = null)
    {
        var (filter, owners) = (FilterOf(term), OwnersOf(term));
        var sums = Workspace.Zeros(owners.Max() + 1, x.Columns);
        var loaded = filter.ApplyTransposed(x);
        for (var i = 0; i < owners.Length; i++)
        {
            TensorPrimitives.Add(sums.Row(owners[i]), loaded.Row(i), sums.Row(owners[i]));
        }

        return filter.Apply((inTime?.Invoke(sums) ?? sums).RowsAt(owners));
    }

    /// <summary>For each unit, which of a term's independent paths it follows.</summary>
    public int[] OwnersOf(ModelTerm term) =>
        term.IsCommon || term.Kind == TermKind.FixedPeriod ? new int[sample.Units]
        : term.Group is null ? [.. Enumerable.Range(0, sample.Units)]
        : sample.Groups[model.GroupEffects.ToList().IndexOf(term)];

    /// <summary>A random term's covariance in time. It holds until the parameters change.</summary>
    public abstract Process ProcessOf(ModelTerm term);

    /// <summary>Adds a draw of u to a block of one column over time.</summary>
    /// <param name="sum">The block.</param>
    /// <param name="variance">The variance that the others are relative to.</param>
    /// <param name="random">The source of the draws.</param>
    public void AddDraw(Block sum, double variance, IRandomSource random) => new TermDraws(this, variance, random).AddTo(sum);

    /// <summary>Ax.</summary>
    public Block Lagged(Block x) => Lag is { } lag ? lag * x : x;

    /// <summary>A'x.</summary>
    public Block LaggedTransposed(Block x) => Lag is { } lag ? lag.T * x : x;

    /// <summary>A⁻¹x.</summary>
    public Block Reduced(Block x) => Lag is { } lag ? lag.Solve(x) : x;

    /// <summary>A term's relative variance.</summary>
    public double VarianceOf(ModelTerm term)
    {
        var i = 0;
        while (parameters[i].Term != term || !parameters[i].IsVariance)
        {
            i++;
        }

        return values[i];
    }

    /// <summary>A term's filter at the current parameters. That of a unit's own term holds its scale too.</summary>
    public TermFilter FilterOf(ModelTerm term)
    {
        if (!filters.TryGetValue((term.Filter, term.IsOfUnits), out var found))
        {
            filters[(term.Filter, term.IsOfUnits)] = found = new(term.Filter, sample, term.IsOfUnits ? sample.Scales : null);
            Follow(term.Filter, found);
        }

        return found;
    }

    /// <summary>A'(FF')⁻¹A for a term without a moving average. It follows the parameters.</summary>
    public Polynomial SparsePrecisionOf(ModelTerm term)
    {
        var identity = Polynomial.Identity(sample.Units);
        var root = (FilterOf(term).Autoregression ?? identity) * (Lag ?? identity);
        return root.T * (sample.Scales is null ? identity : sample.Variances.Inverse) * root;
    }

    /// <summary>Whether the gaps' system is sparse: the units' terms have no moving average, and groups are not too many.</summary>
    public static bool HasSparseGaps(Model model, int groups, int gaps) =>
        model.UnitFilters.All(filter => filter?.SmaWeights is null) && groups < 50 + (gaps / 4);

    protected bool HasSparseGaps(CellSet set) => HasSparseGaps(model, sample.Groups.Sum(groups => groups.Max() + 1), set.Count);

    private void Follow(SpatialFilter? filter, TermFilter follower)
    {
        for (var i = 0; i < values.Length && filter is not null; i++)
        {
            if (parameters[i].Filter == filter)
            {
                (parameters[i].Kind == ParameterKind.Lambda ? follower.Lambda : follower.Delta).Value = values[i];
            }
        }
    }
}
