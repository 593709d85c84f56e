using SpatialDsl.Kernels;

namespace SpatialDsl.Designs;

/// <summary>
/// X and y over the full grid of a sample, with unit i and period t at i·T + t. Values that are missing are filled with
/// their unit's mean: the results do not depend on the filling, and a typical value keeps the most digits.
/// </summary>
internal sealed class Design
{
    public Design(Coverage coverage, FormulaEvaluator evaluator)
    {
        (Coverage, Periods, Observed) = (coverage, coverage.Periods, coverage.Observed);
        X =
        [
            .. Terms
                .Regressors.Where(regressor => regressor.Period is null)
                .Select(regressor => Fill(regressor.Evaluate(evaluator))),
        ];
        Y = Gaps.Length == 0 ? Actual : Fill([.. Actual]);
    }

    public Coverage Coverage { get; }

    /// <summary>The regressors, without the dummies of period effects.</summary>
    public double[][] X { get; }

    public double[] Y { get; }

    public int Periods { get; }

    /// <inheritdoc cref="Coverage.Observed"/>
    public bool[] Observed { get; }

    public RegressorList Terms => Coverage.Terms;

    /// <inheritdoc cref="Coverage.Actual"/>
    public double[] Actual => Coverage.Actual;

    public bool[] HasRegressors => Coverage.HasRegressors;

    /// <summary>The cells that are not observed, ascending.</summary>
    public int[] Gaps => Coverage.Gaps;

    public CellSet GapSet => Coverage.GapSet;

    /// <inheritdoc cref="Coverage.EmptyPeriods"/>
    public int[] EmptyPeriods => Coverage.EmptyPeriods;

    /// <summary>Xβ plus any period effects, by cell.</summary>
    public double[] Mean(double[] coefficients)
    {
        var (mean, ofPeriod) = (new double[Y.Length], new double[Periods]);
        foreach (var (j, t) in Terms.PeriodsWithEffects.Index())
        {
            ofPeriod[t] = coefficients[X.Length + j];
        }

        for (var start = 0; start < mean.Length; start += Periods)
        {
            ofPeriod.CopyTo(mean, start);
        }

        foreach (var (x, beta) in X.Zip(coefficients))
        {
            System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(x, beta, mean, mean);
        }

        return mean;
    }

    /// <summary>The mean of each unit's observed cells, or NaN for a unit that has none.</summary>
    public double[] UnitMeans(double[] values)
    {
        var means = new double[values.Length / Periods];
        for (var i = 0; i < means.Length; i++)
        {
            var (sum, count) = (0.0, 0);
            for (var cell = i * Periods; cell < (i + 1) * Periods; cell++)
            {
                (sum, count) = Observed[cell] ? (sum + values[cell], count + 1) : (sum, count);
            }

            means[i] = sum / count;
        }

        return means;
    }

    private double[] Fill(double[] values)
    {
        if (Gaps.Length > 0)
        {
            var means = UnitMeans(values);
            var overall = means.Where(double.IsFinite).Average();
            foreach (var cell in Gaps.Where(cell => double.IsNaN(values[cell])))
            {
                values[cell] = double.IsNaN(means[cell / Periods]) ? overall : means[cell / Periods];
            }
        }

        return values;
    }
}
