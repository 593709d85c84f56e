using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Hypotheses;

/// <summary>The pooled least-squares fit that the tests start from. What a test needs and the data lack is an <see cref="InputException"/>.</summary>
internal sealed class TestSample
{
    private readonly Dictionary<FixedEffects, WithinFit> fits = [];
    private readonly WeightsSet bound;
    private readonly Weights? weights;
    private FixedEffects? evident;

    public TestSample(Panel panel, WeightsSet? weights, string formula, CancellationToken cancellation)
    {
        weights = weights is null ? null : WeightsJoin.Align(weights, panel);
        (bound, this.weights) = (weights ?? new(), weights?.Find("W"));
        Problem = Pooled.Estimator.Prepare(panel, weights, formula, new() { CancellationToken = cancellation });
        Notes = [.. Problem.Notes.Union(this.weights is null ? [] : WeightsJoin.Check(this.weights, panel))];
        (N, T, K) = (Problem.Units, Problem.Periods, Problem.Design.X.Length);
        var (observed, data) = (Problem.Design.Observed, Problem.Sample.Data);
        Z = Block.Of(N, data.Columns, (i, j) => observed[(i * T) + (j / (K + 1))] ? data[i, j] : 0).Keep();
        Counts = [.. observed.Chunk(T).Select(unit => unit.Count(seen => seen))];
        Residuals = OverTime.LastColumn(Z, K + 1).Keep();
        Squares = Grams.Dot(Residuals, Residuals);
    }

    public Problem Problem { get; }

    public IReadOnlyList<string> Notes { get; }

    public int N { get; }

    public int T { get; }

    /// <summary>The number of regressors.</summary>
    public int K { get; }

    /// <summary>n, the number of observed cells.</summary>
    public int Cells => Problem.CellsUsed;

    /// <summary>[Q, u] over time, with Q'Q = nI, and zeros in the gaps.</summary>
    public Block Z { get; }

    /// <summary>The number of observed periods of each unit.</summary>
    public int[] Counts { get; }

    /// <summary>u, with a row for each unit.</summary>
    public Block Residuals { get; }

    /// <summary>u'u.</summary>
    public double Squares { get; }

    /// <summary><see cref="Z"/> less each unit's mean over its observed periods.</summary>
    public Block Deviations => field ??= Demeaned();

    /// <summary>The regression with fixed effects.</summary>
    public GramLeastSquares Within => field ??= new(Grams.Cross(Deviations, K + 1), K, Cells);

    public int WithinDegrees => Cells - Counts.Count(count => count > 0) - Within.Rank;

    /// <summary>The effects that the caller asked for, or null to go by the evidence.</summary>
    public FixedEffects? Asked { get; set; }

    /// <summary>Those that the formula has dummies for, or whose F test beside the other kind rejects at 5%.</summary>
    public FixedEffects EvidentEffects => evident ??= EffectTests.Evident(this);

    /// <summary>Those that the formula has dummies for.</summary>
    public FixedEffects EffectsInFormula => InFormula(FixedEffects.Unit) | InFormula(FixedEffects.Period);

    /// <summary>Those that the tests allow for.</summary>
    public FixedEffects Effects => Asked is { } asked ? asked | EffectsInFormula : EvidentEffects;

    /// <summary>Fresh copies of the columns of Q.</summary>
    public IEnumerable<double[]> Regressors => Enumerable.Range(0, K).Select(Column);

    public WeightsMatrix W => weights!.Matrix;

    /// <summary>tr(W'W + WW), the variance of e'We for standard normal e.</summary>
    public double WeightsTrace => N * MomentTraces.MovingAverageMeans(W)[2].Linear;

    /// <summary>A fresh copy of a column of [Q, u], over the grid.</summary>
    public double[] Column(int j) => [.. Enumerable.Range(0, N * T).Select(cell => Z.Values[(cell * (K + 1)) + j])];

    /// <summary>The regression with some fixed effects.</summary>
    public WithinFit Under(FixedEffects effects) =>
        fits.TryGetValue(effects, out var fit)
            ? fit
            : fits[effects] = new(Problem.Design.Observed, T, effects, Regressors, Column(K));

    /// <summary>A panel in which some unit is observed so many times.</summary>
    public TestSample WithPeriods(int periods) =>
        Counts.Max() >= periods ? this : throw Say.BadInput($"It needs a panel of at least {periods} periods.");

    /// <summary>The periods that are one step after the one before, as those next to an absent period are not.</summary>
    public int[] PeriodsAfterAnother()
    {
        var (axis, periods) = (Problem.Axis, Problem.Panel.Timeline);
        int[] found = [.. Enumerable.Range(1, T - 1).Where(t => axis.IndexOf(periods[t]) - axis.IndexOf(periods[t - 1]) == 1)];
        return axis.Fault is { } fault ? throw Say.BadInput($"It needs to know how far apart the periods are. {fault}")
            : found.Length == 0 ? throw new InputException("It needs two periods that are one step apart.")
            : found;
    }

    public TestSample Balanced() =>
        Cells == N * T
            ? this
            : throw Say.BadInput($"It needs every cell to be observed, and the data lack {Say.Count((N * T) - Cells, "cell")}.");

    public TestSample Spatial() => weights is null ? throw new InputException("It needs spatial weights named W.") : Balanced();

    public TestSample WithRemainder() =>
        WithinDegrees > 0 && Within.Squares > 1e-13 * Squares
            ? this
            : throw new InputException("The regressors and fixed effects explain the response exactly.");

    /// <summary>Another model's fit to the same data.</summary>
    public FittedModel Fit(Estimator estimator) =>
        estimator.Fit(Problem.Given, bound, Problem.Formula.Text, Problem.Options) is { Converged: true } fit
            ? fit
            : throw new FitException($"The fit of {estimator.Name}, which it rests on, did not converge.");

    /// <summary>y − Xβ at such a fit's coefficients, with a row for each unit.</summary>
    public Block ResidualsOf(FittedModel fit) =>
        new Block(N, T, Problem.Design.Y) - new Block(N, T, Problem.Design.Mean(fit.Estimates.Coefficients));

    private FixedEffects InFormula(FixedEffects kind) =>
        Counts.Max() > 1 && Under(kind) is { Projection.Rank: > 1 } fit && fit.Degrees == Cells - K ? kind : FixedEffects.None;

    private Block Demeaned()
    {
        var (means, observed) = (new Ar1(0, T).Mean(Z), Problem.Design.Observed);
        return Block
            .Of(N, Z.Columns, (i, j) => observed[(i * T) + (j / (K + 1))] ? Z[i, j] - (means[i, j % (K + 1)] * T / Counts[i]) : 0)
            .Keep();
    }
}
