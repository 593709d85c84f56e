using SpatialDsl.Estimation;
using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Experiments.Running;
using SpatialDsl.Forecasting;
using SpatialDsl.Numerics;
using SpatialDsl.Spatial;

namespace SpatialDsl.Experiments.Papers;

/// <summary>Prediction at unobserved places in a cross-section of 283 units with a spatial lag.</summary>
internal sealed class Goulard() : Paper("goulard", "Goulard, Laurent and Thomas-Agnan (2016)", keyCount: 6)
{
    private const int Units = 283;
    private const int Neighbours = 10;
    private static readonly MadeUpMap Map = new(Units);
    private static readonly Lazy<Weights> Sparse = new(() => Map.Nearest(Neighbours));
    private static readonly Lazy<Weights> Dense = new(() => Map.InverseDistance(0.6));

    // The paper's configurations 1 to 3 are ever more aggregated, and are given only as a picture.
    private static readonly int[] ClusterSizes = [1, 3, 9];

    // The columns are these, and then the six estimates.
    private static readonly Predictor[] Predictors =
    [
        Predictor.BP,
        Predictor.BPN,
        Predictor.BPW,
        Predictor.BP1,
        Predictor.BPN1,
        Predictor.BPW1,
        Predictor.TS1,
        Predictor.TC,
        Predictor.TC1,
    ];

    public override string MeasureKey => "statistic";

    public override string Note =>
        "TS1 is rescaled: the weights of each unit's observed neighbours sum to 1. The paper's formula does not rescale.";

    public override string Caption(int table) =>
        table switch
        {
            3 => "the estimates' means and standard deviations",
            6 => "the mean square error at one unit, some of whose neighbours are unobserved too",
            _ => "the mean square error over the unobserved units",
        };

    public override ComparedBy ComparisonOf(int table) => table == 3 ? ComparedBy.None : ComparedBy.Rankings;

    public override SimulationTrial TrialFor(PublishedRow row)
    {
        var (weights, count) = ((row["weights"] == "W1" ? Sparse : Dense).Value, row.Whole("unobserved"));
        var truth = new Simulation(Lag.Estimator)
        {
            Weights = weights,
            Periods = 1,
            Formula = "y ~ x1 + I(x2/100) + log(x3)",
            Parameters = new Dictionary<string, double> { ["gamma"] = 0.35 },
            Coefficients = new Dictionary<string, double>
            {
                ["(Intercept)"] = 5,
                ["x1"] = 0.25,
                ["I(x2/100)"] = 6,
                ["log(x3)"] = 1,
            },
            Regressors = new Dictionary<string, string>
            {
                ["x1"] = "normal(15, 3)",
                ["x2"] = "binomial(100, 0.45)",
                ["x3"] = "uniform(0, 283)",
            },
        };
        if (row.Table == 6)
        {
            return new GapTrial(
                truth,
                random => UnitAndNeighbours(weights, count - 1, random),
                MissingResponses.Drop,
                Predictors.Length,
                ErrorsAtFirst
            );
        }

        var clusters = new Lazy<int[]>(() => Map.Clusters(count, ClusterSizes[row.Whole("configuration") - 1], Neighbours));
        return row.Table == 3
            ? new GapTrial(
                truth,
                _ => clusters.Value,
                row["method"] == "EM" ? MissingResponses.Em : MissingResponses.Drop,
                Columns.Length - Predictors.Length,
                Estimates
            )
            : new GapTrial(truth, _ => clusters.Value, MissingResponses.Drop, Predictors.Length, MeanSquareErrors);
    }

    public override Measure? Figure(PublishedRow row, int column, FitTallies[] fits)
    {
        if ((row.Table == 3) != (column >= Predictors.Length))
        {
            return null;
        }

        var tally = fits[0].Scores[row.Table == 3 ? column - Predictors.Length : column];
        return row["statistic"] == "sd" ? Measure.Of(tally.StdDev, double.NaN) : Measure.Of(tally);
    }

    private static int[] UnitAndNeighbours(Weights weights, int neighbours, RandomStream random)
    {
        var unit = random.Index(Units);
        return [unit, .. random.Choose(weights.Given.ColumnsOf(unit), neighbours)];
    }

    private static double[] Estimates(FittedModel fit, int[] unobserved, double[] y) =>
        [.. fit.Estimates.Coefficients, .. fit.Estimates.Parameters];

    private static double[] MeanSquareErrors(FittedModel fit, int[] unobserved, double[] y) =>
        fit.Use(blup =>
        {
            var period = new PeriodPredictors(blup, 0);
            return Array.ConvertAll(Predictors, predictor =>
                Predict(blup, period, predictor).Zip(unobserved, (value, unit) => Math.Pow(value - y[unit], 2)).Average()
            );
        });

    private static double[] ErrorsAtFirst(FittedModel fit, int[] unobserved, double[] y) =>
        fit.Use(blup =>
        {
            var (period, unit) = (new PeriodPredictors(blup, 0), unobserved[0]);
            var position = unobserved.Count(other => other < unit);
            return Array.ConvertAll(Predictors, predictor =>
                Math.Pow(
                    (predictor >= Predictor.TC1 ? period.Single(predictor, unit) : Predict(blup, period, predictor)[position])
                        - y[unit],
                    2
                )
            );
        });

    private static double[] Predict(Blup blup, PeriodPredictors period, Predictor predictor) =>
        predictor switch
        {
            Predictor.BP => blup.GapValues,
            Predictor.TS1 => RescaledTrendAndSignal(blup.Problem, period),
            _ => period.OutOfSample(predictor),
        };

    /// <summary>
    /// TS1 with the weights of a unit's observed neighbours scaled to sum to 1. The paper's formula does not say so, but
    /// without it the bias is γȳ times the unobserved neighbours' weight, far more than its tables show.
    /// </summary>
    private static double[] RescaledTrendAndSignal(Problem problem, PeriodPredictors period)
    {
        var observedWeight = new double[Units];
        SparseAlgebra.Multiply(
            problem.Sample.Weights["W"].Entries,
            Array.ConvertAll(problem.Design.Observed, seen => seen ? 1.0 : 0),
            observedWeight
        );
        var (trend, printed) = (period.OutOfSample(Predictor.Trend), period.OutOfSample(Predictor.TS1));
        return [.. problem.Design.Gaps.Select((unit, k) => trend[k] + ((printed[k] - trend[k]) / observedWeight[unit]))];
    }
}
