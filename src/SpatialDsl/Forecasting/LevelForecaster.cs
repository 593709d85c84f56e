using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Forecasting;

/// <summary>Forecasts y from a forecaster of <c>diff(y)</c>: the sample's last y, plus the changes since, whose errors add up.</summary>
internal sealed class LevelForecaster : Forecaster
{
    private readonly Forecaster changes;
    private readonly Dictionary<(string Unit, string? Time), double> known;

    public LevelForecaster(Forecaster changes)
        : base(changes.Problem)
    {
        (this.changes, Response) = (
            changes,
            ResponseScale.Inside(changes.Response, "diff", ((Difference)changes.Response.Value).Argument)
        );
        known = ResponseScale.Actuals(Response, Problem, null);
    }

    public override Variable Response { get; }

    public override ErrorDistribution Distribution => changes.Distribution;

    public override IReadOnlyList<string> JointWarnings => changes.JointWarnings;

    public override IReadOnlySet<string> Ended => changes.Ended;

    public override PredictedCells Forecast(Future future)
    {
        var (steps, actual) = (changes.Forecast(future), ResponseScale.Actuals(Response, Problem, future));
        var forecast = steps.Rows.Select(row => (row.Unit, row.Horizon)).ToHashSet();
        var follows = steps.Rows.ToLookup(row =>
            !double.IsNaN(Last(row.Unit))
            && Enumerable.Range(1, row.Horizon).All(horizon => forecast.Contains((row.Unit, horizon)))
        );
        var later = new Queue<(double Mean, double Variance)>(
            Totals(
                future,
                [.. follows[true].Where(row => row.Horizon > 1).Select(row => new CellTotal(row.Horizon, [(row.Unit, 1)]))]
            )
        );

        PredictedCell Level(PredictedCell row)
        {
            var (mean, variance) = row.Horizon > 1 ? later.Dequeue() : (Last(row.Unit) + row.Mean, row.Variance);
            return row with
            {
                Mean = mean,
                Variance = variance,
                Actual = actual.GetValueOrDefault((row.Unit, row.Time), double.NaN),
            };
        }

        return new(
            [.. follows[true].Select(Level)],
            [.. steps.Warnings, .. Skipped(follows[false], "its last value in the sample and every change since")]
        );
    }

    public override PredictedCells PredictGaps(Predictor predictor)
    {
        // The change after a gap is missing too, but its level is not.
        var gaps = changes.PredictGaps(predictor);
        return FromChanges(gaps with { Rows = [.. gaps.Rows.Where(row => !known.ContainsKey((row.Unit, row.Time)))] });
    }

    /// <summary>Adds to each of the sample's changes the level of the period before.</summary>
    public PredictedCells FromChanges(PredictedCells cells)
    {
        var before = ResponseScale.Actuals(Response with { Value = new TimeLag(Response.Value, 1) }, Problem, null);
        var follows = cells.Rows.ToLookup(row => before.ContainsKey((row.Unit, row.Time)));
        PredictedCell Level(PredictedCell row) =>
            row with
            {
                Mean = before[(row.Unit, row.Time)] + row.Mean,
                Actual = known.GetValueOrDefault((row.Unit, row.Time), double.NaN),
            };
        return new(
            [.. follows[true].Select(Level)],
            [.. cells.Warnings, .. Skipped(follows[false], "its value in the period before")]
        );
    }

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals) =>
        totals.Count == 0
            ? []
            :
            [
                .. changes
                    .Totals(future, [.. totals.Select(sum => sum with { IsRunning = true })])
                    .Zip(
                        totals,
                        (added, sum) => (added.Mean + sum.Parts.Sum(part => part.Weight * Last(part.Unit)), added.Variance)
                    ),
            ];

    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var furthest = cells.GroupBy(cell => cell.Unit).ToDictionary(unit => unit.Key, unit => unit.Max(cell => cell.Horizon));
        var steps = changes
            .Forecast(future)
            .Rows.Where(row => row.Horizon <= furthest.GetValueOrDefault(row.Unit))
            .GroupBy(row => row.Unit)
            .SelectMany(unit => unit.OrderBy(row => row.Horizon))
            .ToList();
        var positions = steps.Index().ToDictionary(step => (step.Item.Unit, step.Item.Horizon), step => step.Index);
        var (draw, wanted) = (
            changes.Sampler(future, steps),
            cells.Select(cell => positions[(cell.Unit, cell.Horizon)]).ToArray()
        );
        return random =>
        {
            var errors = draw(random);
            for (var k = 0; k < errors.Length; k++)
            {
                errors[k] += steps[k].Horizon > 1 ? errors[k - 1] : 0;
            }

            return Array.ConvertAll(wanted, k => errors[k]);
        };
    }

    private double Last(string unit) => known.GetValueOrDefault((unit, Problem.Panel.Timeline[^1].Label), double.NaN);

    private string[] Skipped(IEnumerable<PredictedCell> rows, string need) =>
        rows.Select(row => $"unit '{row.Unit}' in {row.Time}").ToList() is { Count: > 0 } cells
            ? [$"To undo diff, a prediction of {Response.Name} needs {need}. So there is none for {Say.List(cells)}."]
            : [];
}
