using SpatialDsl.Kernels;

namespace SpatialDsl.Designs;

/// <summary>Least squares on the periods' dummies over the observed cells, beside any unit effects, without forming them.</summary>
internal sealed class PeriodProjection
{
    private readonly Design design;
    private readonly int[] periods;
    private readonly int[] counts;

    // The factor of D'MD, where M takes out the units' means. Null where a period's effect is simply its mean.
    private readonly Block? factor;

    public PeriodProjection(Design design, bool demeaned)
    {
        (this.design, periods, counts) = (design, design.Terms.PeriodsWithEffects, new int[design.Periods]);
        for (var cell = 0; cell < design.Observed.Length; cell++)
        {
            counts[cell % design.Periods] += design.Observed[cell] ? 1 : 0;
        }

        if (design.Terms.Regressors.FirstOrDefault(each => each.Period is { } t && counts[t] == 0) is { } empty)
        {
            throw Say.BadInput(
                $"The period effect {empty.Name} has no observed response to estimate it from. Drop FE(time), or fill the period in."
            );
        }

        factor = demeaned && design.Gaps.Length > 0 ? FactorOfDemeaned() : null;
    }

    /// <summary>The coefficients of a column, which has lost its units' means if there are unit effects.</summary>
    public double[] Fit(double[] column)
    {
        var sums = new double[design.Periods];
        for (var cell = 0; cell < column.Length; cell++)
        {
            sums[cell % sums.Length] += design.Observed[cell] ? column[cell] : 0;
        }

        if (factor is not null)
        {
            using var scope = Workspace.Open();
            return DenseFactor.Solve(factor, new(periods.Length, 1, Array.ConvertAll(periods, t => sums[t]))).Column(0);
        }

        // Beside unit effects, the first period is the one that the others are measured from.
        var origin = periods[0] > 0 && counts[0] > 0 ? sums[0] / counts[0] : 0;
        return Array.ConvertAll(periods, t => (sums[t] / counts[t]) - origin);
    }

    /// <summary>Takes each period's effect from all its cells.</summary>
    public void Subtract(ReadOnlySpan<double> effects, Span<double> cells)
    {
        for (var start = 0; start < cells.Length; start += design.Periods)
        {
            for (var j = 0; j < periods.Length; j++)
            {
                cells[start + periods[j]] -= effects[j];
            }
        }
    }

    /// <summary>D'MD = diag(counts) − Σ_i o_i o_i' / n_i, where o_i = ι − g_i marks a unit's observed periods and g_i its gaps.</summary>
    private Block FactorOfDemeaned()
    {
        using var scope = Workspace.Open();
        var (all, set) = (design.Periods, design.GapSet);
        var (both, one, neither) = (
            Workspace.Zeros(all, all),
            new double[all],
            ((design.Y.Length / all) - set.Units.Length) / (double)all
        );
        for (var k = 0; k < set.Units.Length; k++)
        {
            var gaps = Array.ConvertAll(set.Cells[set.Starts[k]..set.Starts[k + 1]], cell => cell % all);
            var weight = 1.0 / (all - gaps.Length);
            neither += weight;
            foreach (var t in gaps)
            {
                one[t] += weight;
                Array.ForEach(gaps, s => both[t, s] += weight);
            }
        }

        double Entry(int t, int s) => (t == s ? counts[t] : 0) - (neither - one[t] - one[s] + both[t, s]);
        var matrix = Block.Of(periods.Length, periods.Length, (a, b) => Entry(periods[a], periods[b])).Keep();
        DenseFactor.Factor(matrix);
        return periods.Index().All(each => Math.Pow(matrix[each.Index, each.Index], 2) > 1e-10 * counts[each.Item])
            ? matrix
            : throw new InputException(
                "FE and FE(time) cannot be told apart, as some periods share no observed unit with the others. Drop one of them, or fit those periods on their own."
            );
    }
}
