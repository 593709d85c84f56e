using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>
/// Effects and one remainder that is white or AR(1), from their generated algebra. The precision splits within and between
/// units: P = (C'C − C'gg'C/c) ⊗ (FF')⁻¹ + C'gg'C/c ⊗ S⁻¹.
/// </summary>
internal sealed class ClosedFormDisturbance(Model model, Parameter[] parameters, Sample sample, ModelAlgebra algebra)
    : Disturbance(model, parameters, sample)
{
    private readonly bool pooled = !model.HasEffects;
    private readonly int rho = Array.FindIndex(parameters, parameter => parameter.Kind == ParameterKind.Rho);
    private Ar1 time;
    private (Block Remainder, Block Effect)? variances;

    public override Filter? Lag => algebra.Lag;

    public Ar1 Time => time;

    public override void SetParameters(ReadOnlySpan<double> relative)
    {
        base.SetParameters(relative);
        algebra.SetParameters(relative);
        (time, variances) = (new(rho < 0 ? 0 : relative[rho], Sample.Periods), null);
    }

    public override double LogLikelihood(Gaussian gaussian) => algebra.LogLikelihood(gaussian);

    /// <summary>The family has only effects that stay, and one remainder.</summary>
    public override Process ProcessOf(ModelTerm term)
    {
        var variance = new Scalar { Value = VarianceOf(term) };
        return term.Role == TermRole.Effect
            ? Process.Effect(variance)
            : Process.Arima(variance, rho < 0 ? null : [new() { Value = time.Rho }]);
    }

    public override Block Past(Block y) => algebra.Past(y);

    public override Block PastTransposed(Block y) => algebra.PastTransposed(y);

    /// <summary>Cov(u_t, u_s) = E + ρ^|t−s| / (1 − ρ²) FF'.</summary>
    public override Block Covariance(Block x) =>
        OverTime.Mix(algebra.EffectCovariance(x), Block.Of(time.Periods, time.Periods, (_, _) => 1))
        + OverTime.Mix(algebra.RemainderCovariance(x), Block.Of(time.Periods, time.Periods, time.Covariance));

    public override Block Precision(Block z)
    {
        if (pooled)
        {
            return time.WhitenTransposed(algebra.SolveRemainder(time.Whiten(z)));
        }

        var mean = time.Mean(z);
        var product = time.WhitenTransposed(algebra.SolveRemainder(time.Whiten(z, mean)));
        var between = algebra.SolveBetween(mean);
        for (var t = 0; t < time.Periods; t++)
        {
            var weight = time.C * time.MeanWeight(t);
            for (var i = 0; i < z.Rows; i++)
            {
                for (var j = 0; j < mean.Columns; j++)
                {
                    product[i, (t * mean.Columns) + j] += weight * between[i, j];
                }
            }
        }

        return product;
    }

    public override void PrecisionAt(CellSet set, Block target, CancellationToken cancellation)
    {
        var (cells, periods, next) = (set.Cells, time.Periods, 0);
        for (var first = 0; first < set.Units.Length; first += ColumnsAtOnce)
        {
            cancellation.ThrowIfCancellationRequested();
            using var scope = Workspace.Open();
            var batch = set.Units.AsSpan(first, Math.Min(ColumnsAtOnce, set.Units.Length - first));
            var (remainder, between) = Columns(batch);
            for (; next < cells.Length && batch.IndexOf(cells[next] / periods) is >= 0 and var column; next++)
            {
                for (var other = 0; other <= next; other++)
                {
                    var (unit, t) = Math.DivRem(cells[other], periods);
                    target[next, other] = target[other, next] = Entry(
                        cells[next] % periods,
                        t,
                        remainder[unit, column],
                        between[unit, column]
                    );
                }
            }
        }
    }

    public override GapFactor FactorAt(CellSet set) => HasSparseGaps(set) ? new EffectGaps(this, set) : new DenseGaps(this, set);

    public override (Block Column, Block Time)[] AlongPeriods()
    {
        Block ones = Block.Ones(Sample.Units), remainder = algebra.SolveRemainder(ones);
        return
        [
            (remainder, Block.Of(time.Periods, time.Periods, (t, s) => time.Precision(t, s) - time.BetweenPrecision(t, s))),
            (algebra.SolveBetween(ones), Block.Of(time.Periods, time.Periods, time.BetweenPrecision)),
        ];
    }

    public override double[] PrecisionDiagonal()
    {
        var remainder = algebra.PrecisionDiagonal()?.Column(0);
        var between = Model.Has(TermKind.FixedUnit) ? new double[Sample.Units] : remainder;
        if (remainder is null || between is null)
        {
            // A moving average or a random effect makes the precision dense, and its diagonal takes N solves.
            (remainder, between) = (new double[Sample.Units], new double[Sample.Units]);
            foreach (var batch in Enumerable.Range(0, Sample.Units).Chunk(ColumnsAtOnce))
            {
                using var scope = Workspace.Open();
                var columns = Columns(batch);
                foreach (var (k, unit) in batch.Index())
                {
                    (remainder[unit], between[unit]) = (columns.Remainder[unit, k], columns.Between[unit, k]);
                }
            }
        }

        return
        [
            .. from unit in Enumerable.Range(0, Sample.Units)
            from t in Enumerable.Range(0, time.Periods)
            select Entry(t, t, remainder[unit], between[unit]),
        ];
    }

    public override Block Effects(Block u) => algebra.Effects(time.Mean(u));

    public override Block Remainder(Block u) => new Ar1(0, time.Periods).Whiten(u, Effects(u));

    public override Block Innovations(Block u) => time.Whiten(FilterOf(Model.Remainder).Undo(Remainder(u)));

    public override Block Forecast(Block u, int[] horizons)
    {
        var width = u.Columns / time.Periods;
        Block last = u.Slice(u.Columns - width, width), mean = time.Mean(u);
        return OverTime.Join(u.Rows, horizons.Length, width, h => algebra.Blup(last, mean, horizons[h]));
    }

    public override Block ForecastVariance(int[] horizons)
    {
        if (variances is null)
        {
            var ofRemainder = algebra.RemainderVariance().Keep();
            variances = (ofRemainder, algebra.EffectErrorVariance(ofRemainder).Keep());
        }

        var (remainder, effect) = variances.Value;
        return OverTime.Join(Sample.Units, horizons.Length, 1, h => algebra.ErrorVariance(remainder, effect, horizons[h]));
    }

    /// <summary>The error variance of A⁻¹ times the predicted effects, when u has no gaps.</summary>
    public Block EffectErrorVariance() => algebra.EffectErrorVariance(algebra.RemainderVariance());

    /// <summary>The given units' columns of A'(FF')⁻¹A and of A'S⁻¹A.</summary>
    private (Block Remainder, Block Between) Columns(ReadOnlySpan<int> units)
    {
        var lagged = Lagged(Block.Indicators(Sample.Units, units));
        var remainder = LaggedTransposed(algebra.SolveRemainder(lagged));
        return (remainder, pooled ? remainder : LaggedTransposed(algebra.SolveBetween(lagged)));
    }

    /// <summary>The entry of A'PA for two periods, from those matrices' entries for two units.</summary>
    private double Entry(int t, int s, double remainder, double between) =>
        (time.Precision(t, s) * remainder) + (time.BetweenPrecision(t, s) * (between - remainder));
}
