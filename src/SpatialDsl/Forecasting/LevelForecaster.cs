using System.Numerics.Tensors;
using SpatialDsl.Kernels;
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

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue)
    {
        // The change after a gap is missing too, but its level is not.
        var gaps = changes.PredictGaps(predictor, from);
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

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights)
    {
        using var scope = Workspace.Open();
        var (steps, wanted) = StepsOf(future, cells);
        var onSteps = Workspace.Zeros(steps.Count, weights.Columns);
        foreach (var (k, step) in wanted.Index())
        {
            weights.Row(k).CopyTo(onSteps.Row(step));
        }

        void Carry(Block x, int from, int to) => TensorPrimitives.Add<double>(x.Row(to), x.Row(from), x.Row(to));
        int[] following = [.. Enumerable.Range(0, steps.Count).Where(k => steps[k].Horizon > 1)];
        Array.ForEach([.. Enumerable.Reverse(following)], k => Carry(onSteps, k, k - 1));
        var product = changes.Covariances(future, steps, onSteps);
        Array.ForEach(following, k => Carry(product, k - 1, k));
        return product.RowsAt(wanted).Keep();
    }

    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var (steps, wanted) = StepsOf(future, cells);
        var draw = changes.Sampler(future, steps);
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

    /// <summary>The changes that some cells rest on, each unit's later ones in order, and where each cell's own is among them.</summary>
    private (List<PredictedCell> Steps, int[] Wanted) StepsOf(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var furthest = cells.GroupBy(cell => cell.Unit).ToDictionary(unit => unit.Key, unit => unit.Max(cell => cell.Horizon));
        var from = cells.Select(PeriodOf).DefaultIfEmpty(int.MaxValue).Min();
        var steps = changes
            .Forecast(future)
            .Rows.Where(row => row.Horizon <= furthest.GetValueOrDefault(row.Unit))
            .GroupBy(row => row.Unit)
            .SelectMany(unit => unit.OrderBy(row => row.Horizon))
            .Concat(
                from < Problem.Periods ? changes.PredictGaps(Predictor.BP, from).Rows.Where(row => PeriodOf(row) >= from) : []
            )
            .ToList();
        var positions = steps.Index().ToDictionary(step => (step.Item.Unit, PeriodOf(step.Item)), step => step.Index);
        return (steps, [.. cells.Select(cell => positions[(cell.Unit, PeriodOf(cell))])]);
    }

    private double Last(string unit) => known.GetValueOrDefault((unit, Problem.Panel.Timeline[^1].Label), double.NaN);

    private string[] Skipped(IEnumerable<PredictedCell> rows, string need) =>
        rows.Select(row => $"unit '{row.Unit}' in {row.Time}").ToList() is { Count: > 0 } cells
            ? [$"To undo diff, a prediction of {Response.Name} needs {need}. So there is none for {Say.List(cells)}."]
            : [];
}
