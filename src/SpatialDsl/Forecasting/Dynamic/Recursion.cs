using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>
/// y_t = (I − γW)⁻¹((τI + ηW)y_{t−1} + drive_t), through the sample and then the later periods. A response of the sample replaces its
/// prediction, and no later one is ever read. Its blocks have a column for each of all those periods.
/// </summary>
internal sealed class Recursion
{
    private readonly Blup blup;
    private readonly Problem problem;
    private readonly LaterRegressors later;
    private readonly OpenPeriods open;

    // The first period with an unknown response.
    private readonly int start;

    public Recursion(Blup blup, LaterRegressors later, OpenPeriods open)
    {
        (this.blup, problem, this.later, this.open) = (blup, blup.Problem, later, open);
        var (actual, periods) = (problem.Design.Actual, problem.Periods);
        start = problem
            .Design.Gaps.Where(cell => double.IsNaN(actual[cell]))
            .Select(cell => cell % periods)
            .Append(periods)
            .Min();
        Means = Run(Drive(blup.Estimates.Coefficients, blup.Residuals), isOfErrors: false).Keep();
    }

    /// <summary>NaN where a regressor or an earlier response that it rests on is unknown.</summary>
    public Block Means { get; }

    public int Periods => problem.Periods + later.Count;

    /// <summary>How far the means move along each column of a root of the estimates' covariance.</summary>
    public Block[] EstimateErrors => field ??= [.. EstimateDirections.Of(problem, blup.Estimates).Select(Slope)];

    /// <summary>The errors that some errors in the drive lead to.</summary>
    public Block Spread(Func<int, Block> drive) => Run(drive, isOfErrors: true);

    private Block Slope((double[] Coefficients, double[] Parameters) move)
    {
        using var scope = Workspace.Open();
        var (change, weights) = (Dynamics.Of(problem.Parameters, move.Parameters), problem.Model.SpreadWeights);
        Block Around(double multiple, Block y) =>
            weights is null ? Workspace.Zeros(y.Rows, y.Columns) : multiple * problem.Sample.Times(weights, y);

        var drive = Drive(move.Coefficients, blup.ResidualSlope(move.Coefficients, move.Parameters));
        return Spread(t =>
            {
                var before = Before(Means, t);
                var ofLag = problem.Model.LagWeights is null ? 0 * before : Around(change.Gamma, Means.Slice(t, 1));
                return drive(t) + (change.Tau * before) + Around(change.Eta, before) + ofLag;
            })
            .Keep();
    }

    /// <summary>Xβ, the period's effect, and the units' effects as some residuals predict them.</summary>
    private Func<int, Block> Drive(double[] coefficients, Block residuals)
    {
        var (effects, inSample, typical) = (
            blup.Disturbance.Forecast(residuals, [1]),
            problem.Design.Mean(coefficients),
            open.Mean(coefficients)
        );
        double Mean(int unit, int t) =>
            t >= problem.Periods ? later.X.Select((x, j) => coefficients[j] * x[(unit * later.Count) + t - problem.Periods]).Sum()
            : problem.Design.HasRegressors[(unit * problem.Periods) + t] ? inSample[(unit * problem.Periods) + t]
            : double.NaN;
        return t => effects + Block.Of(problem.Units, 1, (unit, _) => Mean(unit, t) + (open.IsOpen(t) ? typical : 0));
    }

    private Block Before(Block responses, int t) =>
        t > 0
            ? responses.Slice(t - 1, 1)
            : Block.Of(problem.Units, 1, (unit, _) => problem.Design.ObservedCells.Previous[unit * problem.Periods]);

    private Block Run(Func<int, Block> drive, bool isOfErrors)
    {
        double Known(int unit, int t) => t < problem.Periods ? problem.Design.Actual[(unit * problem.Periods) + t] : double.NaN;
        var path = isOfErrors ? Workspace.Zeros(problem.Units, Periods) : Block.Of(problem.Units, Periods, Known);
        for (var t = start; t < Periods; t++)
        {
            using var scope = Workspace.Open();
            var before = isOfErrors && t == 0 ? Workspace.Zeros(problem.Units, 1) : Before(path, t);
            var next = blup.Disturbance.Reduced(blup.Disturbance.Past(before) + drive(t));
            for (var unit = 0; unit < problem.Units; unit++)
            {
                path[unit, t] = double.IsNaN(Known(unit, t)) ? next[unit, 0] : path[unit, t];
            }
        }

        return path;
    }
}
