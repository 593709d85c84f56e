using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>A sum of processes, from its generated algebra. Group effects are predicted first, and taken out of u.</summary>
internal sealed class ProcessDisturbance : Disturbance
{
    private const int FewUnits = 24;

    private readonly SumAlgebra algebra;

    public ProcessDisturbance(Model model, Parameter[] parameters, Sample sample, Func<Sample, SumAlgebra> create)
        : base(model, parameters, sample)
    {
        algebra = create(sample.For(parameters));
        foreach (var season in algebra.Terms().Select(part => part.States).OfType<SeasonStates>())
        {
            season.SeasonOf = sample.Calendar?.Invoke(season.Length);
        }
    }

    public override Filter? Lag => algebra.Lag;

    /// <summary>The algebra, for a sum with one filter.</summary>
    public OneFilterAlgebra OneFilter => (OneFilterAlgebra)algebra;

    private int Periods => Sample.Periods;

    private Dictionary<ModelTerm, Process> Processes =>
        field ??= Model
            .Covariances.SelectMany(terms => terms)
            .Zip(algebra.Terms().Select(part => new Process(part)))
            .Concat(Model.GroupEffects.Zip(algebra.Groups?.Processes ?? []))
            .ToDictionary();

    public override void SetParameters(ReadOnlySpan<double> relative)
    {
        using var scope = Workspace.Open();
        base.SetParameters(relative);
        algebra.SetParameters(relative);
        algebra.Groups?.Invalidate();
    }

    public override double LogLikelihood(Gaussian gaussian) => algebra.LogLikelihood(gaussian);

    public override Process ProcessOf(ModelTerm term) => Processes[term];

    public override Block Past(Block y) => algebra.Past(y);

    public override Block PastTransposed(Block y) => algebra.PastTransposed(y);

    public override Block Covariance(Block x) =>
        Model.GroupEffects.Aggregate(algebra.Covariance(x), (sum, term) => sum + PathOf(term, x));

    public override Block Precision(Block z) =>
        algebra.Solve(algebra.Groups is { } groups ? z - OverTime.Repeat(groups.Predict(z), Periods) : z);

    public override void PrecisionAt(CellSet set, Block target, CancellationToken cancellation)
    {
        using var scope = Workspace.Open();
        var entries = new PrecisionEntries(set, Sample.Units, Lag, target, cancellation);
        algebra.AddPrecision(entries);
        if (algebra.Groups?.PrecisionAt(set, Lag) is var (rows, core))
        {
            entries.AddLowRank(rows, core);
        }
    }

    public override GapFactor FactorAt(CellSet set) =>
        algebra is not OneFilterAlgebra one || !HasSparseGaps(set) ? new DenseGaps(this, set)
        : IterativeGaps.Suits(Model, Sample, set) ? new IterativeGaps(this, one, set)
        : new SeriesGaps(this, one, set);

    /// <summary>Period effects go with no common path, so with one filter P is a single product.</summary>
    public override (Block Column, Block Time)[]? AlongPeriods() =>
        algebra is OneFilterAlgebra { Groups: null, Along: null } one
            ? [(one.SolveSpace(Block.Ones(Sample.Units)), one.Across.SolveSeries(Block.Identity(Periods)))]
            : null;

    /// <summary>With one filter, only the set's own units need to be solved in time.</summary>
    public override Block Pull(Block z, CellSet set)
    {
        if (algebra is not OneFilterAlgebra { Groups: null } one || set.Units.Length > FewUnits)
        {
            return base.Pull(z, set);
        }

        Block columns = one.SolveSpace(Lagged(Block.Indicators(z.Rows, set.Units))), direction = one.Direction();
        var solved = one.SolveRows(
            Block.InnerProduct(columns, z, z.Rows),
            LaggedTransposed(direction).RowsAt(set.Units),
            Block.InnerProduct(direction, z, z.Rows)
        );
        var width = z.Columns / Periods;
        return Block.Of(set.Count, width, (cell, j) => solved[set.UnitOf[cell], (set.Cells[cell] % Periods * width) + j]);
    }

    public override double[] PrecisionDiagonal()
    {
        var diagonal = new double[Sample.Units * Periods];
        PrecisionAt(new([.. Enumerable.Range(0, diagonal.Length)], Periods), new(diagonal.Length, 1, diagonal), default);
        return diagonal;
    }

    /// <summary>A fixed effect is what all the random terms' paths leave of u.</summary>
    public override Block Effects(Block u)
    {
        var paths = Model.Has(TermKind.FixedUnit)
            ? u - Sum(Model.Terms.Where(term => term.Role != TermRole.Fixed), u)
            : Sum(Model.RandomEffects, u);
        return 1.0 / Periods * OverTime.Sum(paths, Periods);
    }

    public override Block Remainder(Block u) => Sum(Model.UnitShocks, u);

    /// <summary>Where the shocks have two filters, it is those of the largest shock's filter that are whitened.</summary>
    public override Block Innovations(Block u)
    {
        var largest = Model.UnitShocks.MaxBy(VarianceOf)!;
        var alike = Model.UnitShocks.Where(term => term.Filter == largest.Filter).ToList();
        var kalman = new Kalman(alike.Select(ProcessOf).Aggregate((sum, next) => sum + next), Periods);
        return OverTime.ByUnit(kalman.Whiten(OverTime.ByPeriod(FilterOf(largest).Undo(Sum(alike, u)), Periods)), u.Rows);
    }

    public override Block Forecast(Block u, int[] horizons) =>
        algebra.Groups is { } groups && groups.Predict(u) is var effects
            ? algebra.Blup(u - OverTime.Repeat(effects, Periods), horizons) + OverTime.Repeat(effects, horizons.Length)
            : algebra.Blup(u, horizons);

    /// <summary>An error in the group effects counts as far as the other terms' forecast does not make up for it.</summary>
    public override Block ForecastVariance(int[] horizons)
    {
        var variance = Workspace.Copy(algebra.ErrorVariance(horizons));
        if (algebra.Groups?.ErrorRoot() is { } errors)
        {
            var missed = OverTime.Repeat(errors, horizons.Length) - algebra.Blup(OverTime.Repeat(errors, Periods), horizons);
            Reduced(missed).AddSquaresTo(variance.Values);
        }

        return variance;
    }

    private Block Sum(IEnumerable<ModelTerm> terms, Block u)
    {
        var alpha = Precision(u);
        return terms.Aggregate(0 * u, (sum, term) => sum + PathOf(term, alpha));
    }
}
