using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics.Sparse;
using SpatialDsl.Spatial;

namespace SpatialDsl.Forecasting;

/// <summary>
/// The predictors of Goulard, Laurent and Thomas-Agnan other than BP, for one period. Their formulas are for a
/// cross-section; in a panel the trend also holds all of u but the units' shocks.
/// </summary>
internal sealed class PeriodPredictors
{
    private readonly Blup blup;
    private readonly Problem problem;

    // Xβ plus the effect; y with NaN in the gaps; y with their conditional means; and Ay less the trend.
    private readonly double[] trend,
        observed,
        completed,
        remainder;
    private readonly Dictionary<int, PartlyObservedPeriod> singles = [];

    public PeriodPredictors(Blup blup, int period)
    {
        (this.blup, problem) = (blup, blup.Problem);
        if (problem.Model.UnitShocks.DistinctBy(shock => shock.Filter).Count() > 1)
        {
            throw new InputException(
                "The predictors other than BP need shocks with one filter, and this model's have two. Use BP."
            );
        }

        var (design, gapValues) = (problem.Design, blup.GapValues);
        int[] cells = [.. Enumerable.Range(0, problem.Units).Select(i => (i * problem.Periods) + period)];
        remainder = Array.ConvertAll(cells, cell => blup.Remainders[cell]);
        trend = Array.ConvertAll(cells, cell => blup.Mean[cell] + blup.Residuals.Values[cell] - blup.Remainders[cell]);
        observed = Array.ConvertAll(cells, cell => design.Observed[cell] ? design.Y[cell] : double.NaN);
        completed = Array.ConvertAll(cells, cell =>
            design.Observed[cell] ? design.Y[cell] : gapValues[Array.BinarySearch(design.Gaps, cell)]
        );
    }

    public PartlyObservedPeriod Section => field ??= new(blup.Disturbance, Neighbours(problem.Sample), trend, observed);

    /// <summary>One value for each unit.</summary>
    public double[] InSample(Predictor predictor) =>
        predictor switch
        {
            Predictor.Trend => trend,
            Predictor.TS => WithSignal(completed, remainder),
            Predictor.TC => blup.Disturbance.Reduced(new(trend.Length, 1, trend)).Column(0),
            _ => throw Say.BadInput(
                $"{predictor} predicts only where the response is missing. In sample, choose BP, trend, TS or TC."
            ),
        };

    /// <summary>One value for each unobserved unit, in ascending order.</summary>
    public double[] OutOfSample(Predictor predictor) =>
        predictor switch
        {
            Predictor.Trend => AtUnobserved(trend),
            Predictor.TS1 => AtUnobserved(WithSignal(ObservedOnly(completed), ObservedOnly(remainder))),
            Predictor.TC => Section.TrendCorrected(),
            Predictor.BPW => Section.BestFromWeightedSums(),
            Predictor.BPN => Section.BestFromNeighbours(),
            Predictor.TC1 or Predictor.BP1 or Predictor.BPW1 or Predictor.BPN1 => Array.ConvertAll(Section.Unobserved, unit =>
                Single(predictor, unit)
            ),
            _ => throw Say.BadInput(
                $"{predictor} needs the neighbours' responses, so it predicts only in sample. For missing responses, choose TS1 or BP."
            ),
        };

    /// <summary>TC1, BP1, BPW1 or BPN1 of one unobserved unit.</summary>
    public double Single(Predictor predictor, int unit)
    {
        // Each holds a factor, so only those of a small map are kept for the next predictor.
        var section = singles.GetValueOrDefault(unit) ?? Alone(unit);
        if (problem.Units <= Weights.SmallMap)
        {
            singles[unit] = section;
        }

        return (
            predictor switch
            {
                Predictor.TC1 => section.TrendCorrected(),
                Predictor.BP1 => section.Best(),
                Predictor.BPW1 => section.BestFromWeightedSums(),
                _ => section.BestFromNeighbours(),
            }
        )[0];
    }

    /// <summary>For each of a unit's neighbours, whether its response is observed.</summary>
    public bool[] NeighboursObserved(int unit) =>
        Array.ConvertAll(Neighbours(problem.Sample).ColumnsOf(unit).ToArray(), j => !double.IsNaN(observed[j]));

    /// <summary>The observed units and one more, with the weights among them scaled again.</summary>
    private PartlyObservedPeriod Alone(int unit)
    {
        using var scope = Workspace.Open();
        int[] kept = [.. Enumerable.Range(0, problem.Units).Where(i => i == unit || !double.IsNaN(observed[i]))];
        var restricted = problem
            .Weights.Values.Distinct()
            .ToDictionary(weights => weights, weights => weights.Restrict(kept).Matrix);
        T[] Kept<T>(T[] values) => Array.ConvertAll(kept, i => values[i]);
        var map = new Sample(
            new(kept.Length, 0),
            1,
            serial: false,
            problem.Weights.ToDictionary(pair => pair.Key, pair => restricted[pair.Value]),
            [.. problem.Sample.Groups.Select(Kept)]
        )
        {
            Scales = problem.Sample.Scales is { } scales ? Kept(scales) : null,
        };
        var disturbance = problem.Compiled.DisturbanceOn(map);
        disturbance.SetParameters(problem.Parameters.Relative(blup.Estimates.Parameters).Values);
        return new(disturbance, Neighbours(map), Kept(trend), Kept(observed));
    }

    /// <summary>The lag's weights, or else the remainder's. Without either, no unit has neighbours.</summary>
    private SparseMatrix Neighbours(Sample map) =>
        (problem.Model.LagWeights ?? problem.Model.Remainder.Filter?.SarWeights ?? problem.Model.Remainder.Filter?.SmaWeights)
            is { } name
            ? map.Weights[name].Entries
            : SparseMatrix.FromEntries(map.Units, map.Units, []);

    /// <summary>trend + γWy + λWu.</summary>
    private double[] WithSignal(double[] y, double[] u)
    {
        var (sum, term, filter) = (trend.ToArray(), new double[trend.Length], problem.Model.Remainder.Filter);
        foreach (
            var (weights, parameter, values) in new[]
            {
                (problem.Model.LagWeights, "gamma", y),
                (filter?.SarWeights, filter?.LambdaName, u),
            }
        )
        {
            if (weights is not null)
            {
                SparseAlgebra.Multiply(problem.Sample.Weights[weights].Entries, values, term);
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                    term,
                    blup.Estimates.Parameters[problem.Parameters.IndexOf(parameter!)],
                    sum,
                    sum
                );
            }
        }

        return sum;
    }

    private double[] ObservedOnly(double[] values) => [.. values.Select((value, i) => double.IsNaN(observed[i]) ? 0 : value)];

    private double[] AtUnobserved(double[] values) => [.. values.Where((_, i) => double.IsNaN(observed[i]))];
}
