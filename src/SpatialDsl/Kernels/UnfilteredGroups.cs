using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Kernels;

/// <summary>Group effects on S₀ = aI, where C = I + √κ Z'Z √κ / a only counts the units that two groups share.</summary>
internal sealed class UnfilteredGroups : GroupEffects
{
    private readonly Func<double> a;
    private readonly SparseMatrix counts;
    private readonly NumericCholesky factor;
    private readonly double[] values;
    private readonly double[] roots;
    private double logDeterminant;
    private bool current;

    public UnfilteredGroups(Sample sample, Func<double> a, Scalar[] kappas)
        : base(sample, kappas)
    {
        this.a = a;
        var pairs = new List<(int, int, double)>();
        for (var j = 0; j < kappas.Length; j++)
        {
            for (var k = 0; k < kappas.Length; k++)
            {
                for (var i = 0; i < Units; i++)
                {
                    pairs.Add((Offsets[j] + Memberships[j][i], Offsets[k] + Memberships[k][i], 1));
                }
            }
        }

        counts = SparseMatrix.FromEntries(Count, Count, pairs);
        (factor, values, roots) = (new(SymbolicCholesky.Analyze(counts)), new double[counts.Count], new double[Count]);
    }

    public override double LogDet => Refresh();

    public override void Invalidate() => current = false;

    private protected override Block Gather(Block x)
    {
        Refresh();
        var (gathered, scale) = (Workspace.Zeros(Count, x.Columns), 1 / a());
        for (var j = 0; j < Kappas.Length; j++)
        {
            for (var i = 0; i < Units; i++)
            {
                var group = Offsets[j] + Memberships[j][i];
                AddMultiple(gathered.Row(group), scale * roots[group], x.Row(i));
            }
        }

        return gathered;
    }

    private protected override Block Spread(Block v)
    {
        Refresh();
        var (spread, scale) = (Workspace.Zeros(Units, v.Columns), 1 / a());
        for (var j = 0; j < Kappas.Length; j++)
        {
            for (var i = 0; i < Units; i++)
            {
                var group = Offsets[j] + Memberships[j][i];
                AddMultiple(spread.Row(i), scale * roots[group], v.Row(group));
            }
        }

        return spread;
    }

    private protected override Block SolveCapacitance(Block v)
    {
        var solution = Workspace.Copy(v);
        if (double.IsNaN(Refresh()))
        {
            solution.Values.Fill(double.NaN);
        }
        else
        {
            factor.Solve(solution.Values, v.Columns);
        }

        return solution;
    }

    private static void AddMultiple(Span<double> sum, double multiple, ReadOnlySpan<double> x)
    {
        for (var c = 0; c < sum.Length; c++)
        {
            sum[c] += multiple * x[c];
        }
    }

    private double Refresh()
    {
        if (current)
        {
            return logDeterminant;
        }

        for (var j = 0; j < Kappas.Length; j++)
        {
            roots.AsSpan(Offsets[j]..Offsets[j + 1]).Fill(Math.Sqrt(Kappas[j]));
        }

        var scale = 1 / a();
        for (var g = 0; g < Count; g++)
        {
            for (var p = counts.RowStart[g]; p < counts.RowStart[g + 1]; p++)
            {
                var h = counts.ColumnIndex[p];
                values[p] = (g == h ? 1 : 0) + (scale * roots[g] * roots[h] * counts.Values[p]);
            }
        }

        current = true;
        return logDeterminant = factor.Factor(values) ? factor.LogAbsDeterminant : double.NaN;
    }
}
