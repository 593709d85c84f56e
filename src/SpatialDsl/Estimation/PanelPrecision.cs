using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// P = (Ω/σ²_e)⁻¹ over the full grid, as (C'C − C'gg'C/c) ⊗ (FF')⁻¹ + C'gg'C/c ⊗ S⁻¹, from a model's algebra.
/// With a lag, the precision of y is A'PA, where A = I − γW.
/// </summary>
internal sealed class PanelPrecision(Problem problem, ModelAlgebra algebra)
{
    /// <summary>Columns of the identity are sent through the algebra this many at a time.</summary>
    public const int ColumnsAtOnce = 64;

    private readonly bool pooled = !problem.Model.HasEffects;

    public ModelAlgebra Algebra => algebra;

    public Ar1 Time { get; private set; }

    public void SetParameters(ReadOnlySpan<double> values)
    {
        algebra.SetParameters(values);
        Time = new(problem.Parameters.RhoOf(values), problem.Periods);
    }

    /// <summary>Ax.</summary>
    public Block Lagged(Block x) => algebra.Lag is { } lag ? lag * x : x;

    /// <summary>A⁻¹x.</summary>
    public Block Reduced(Block x) => algebra.Lag is { } lag ? lag.Solve(x) : x;

    /// <summary>A'Pz, for z over time.</summary>
    public Block Apply(Block z)
    {
        if (pooled)
        {
            return LaggedTransposed(Time.WhitenTransposed(algebra.SolveRemainder(Time.Whiten(z))));
        }

        var mean = Time.Mean(z);
        var product = Time.WhitenTransposed(algebra.SolveRemainder(Time.Whiten(z, mean)));
        var between = algebra.SolveBetween(mean);
        for (var t = 0; t < Time.Periods; t++)
        {
            var weight = Time.C * Time.MeanWeight(t);
            for (var i = 0; i < z.Rows; i++)
            {
                for (var j = 0; j < mean.Columns; j++)
                {
                    product[i, (t * mean.Columns) + j] += weight * between[i, j];
                }
            }
        }

        return LaggedTransposed(product);
    }

    /// <summary>The given units' columns of A'(FF')⁻¹A and of A'S⁻¹A.</summary>
    public (Block Remainder, Block Between) Columns(ReadOnlySpan<int> units)
    {
        problem.Options.CancellationToken.ThrowIfCancellationRequested();
        var lagged = Lagged(Block.Indicators(problem.Units, units));
        var remainder = LaggedTransposed(algebra.SolveRemainder(lagged));
        return (remainder, pooled ? remainder : LaggedTransposed(algebra.SolveBetween(lagged)));
    }

    /// <summary>The entry of A'PA for two periods, from those matrices' entries for two units.</summary>
    public double Entry(int t, int s, double remainder, double between) =>
        (Time.Precision(t, s) * remainder) + (Time.BetweenPrecision(t, s) * (between - remainder));

    /// <summary>Fills in P_mm, the rows and columns of A'PA at the given ascending cells.</summary>
    public void Submatrix(int[] cells, int[] units, Block target)
    {
        var (periods, next) = (Time.Periods, 0);
        for (var first = 0; first < units.Length; first += ColumnsAtOnce)
        {
            using var scope = Workspace.Open();
            var batch = units.AsSpan(first, Math.Min(ColumnsAtOnce, units.Length - first));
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

    private Block LaggedTransposed(Block x) => algebra.Lag is { } lag ? lag.T * x : x;
}
