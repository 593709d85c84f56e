using SpatialDsl.Data;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Forecasting;

/// <summary>Predicts each unit from its <see cref="OwnHistory"/> alone, and so takes the units as independent.</summary>
internal sealed class BaselineForecaster : Forecaster
{
    private readonly SeasonWalks seasons;
    private readonly Dictionary<string, (OwnHistory History, double Variance)> units;

    public BaselineForecaster(Problem problem, int season, bool hasDrift)
        : base(problem)
    {
        seasons = new(season, SeasonCalendar.Of(problem.Axis, problem.Panel.Timeline[0], season));
        var histories = problem.Design.Actual.Chunk(problem.Periods).Select(y => new OwnHistory(y, seasons, hasDrift)).ToList();
        var degrees = histories.Sum(history => history.Degrees);
        if (degrees == 0)
        {
            throw Say.BadInput(
                $"Too few periods: {problem.Compiled.Name} needs a unit with {(hasDrift ? "three responses" : "two responses")}{(season > 1 ? Say.Text($" in the same one of its {season} seasons") : "")}. Use more periods, or another model."
            );
        }

        var pooled = histories.Sum(history => history.Squares) / degrees;
        units = problem
            .Panel.Ids.Zip(histories)
            .ToDictionary(
                unit => unit.First,
                unit => (unit.Second, unit.Second.Degrees == 0 ? pooled : unit.Second.Squares / unit.Second.Degrees)
            );
        var brief = problem.Panel.Ids.Where(id => units[id].History.Degrees == 0).ToList();
        Warnings =
            brief.Count == 0
                ? []
                :
                [
                    $"The history of {Say.List(brief, 20)} is too short for an interval, so the other units' mean variance stands in.",
                ];
    }

    public string[] Warnings { get; }

    public override IReadOnlyList<string> JointWarnings =>
        [
            $"{Problem.Compiled.Name} takes the units as independent. If they move together, the intervals of their totals are far too narrow.",
        ];

    public override PredictedCells Forecast(Future future) =>
        PredictedCells.Join(
            from panel in future.Panels
            let design = new FutureDesign(Problem, panel, future.Horizons)
            select Predict(design.Panel, design.Horizons, design.Actual, cell => design.Panel.RowOf(cell) >= 0)
        );

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue) =>
        predictor == Predictor.BP
            ? Predict(
                Problem.Panel,
                new int[Problem.Periods],
                Problem.Design.Actual,
                Problem.UnknownCells(from).ToHashSet().Contains
            )
            : throw Say.BadInput(
                $"{Problem.Compiled.Name} has no predictor {predictor}. Leave out --predictor, or choose a spec."
            );

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals) =>
        [
            .. totals.Select(sum =>
                sum.Parts.Aggregate(
                    (Mean: 0.0, Variance: 0.0),
                    (total, part) =>
                    {
                        var (mean, variance) = Added(
                            part.Unit,
                            [.. sum.Horizons.Select(horizon => Problem.Periods - 1 + horizon)]
                        );
                        return (total.Mean + (part.Weight * mean), total.Variance + (part.Weight * part.Weight * variance));
                    }
                )
            ),
        ];

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights) =>
        WithinUnits(cells, weights, (a, b) =>
            units[a.Unit].Variance * units[a.Unit].History.Covariance(PeriodOf(a), PeriodOf(b))
        );

    /// <summary>A gap before a later response is drawn on its own.</summary>
    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        // A walk is the cells of one unit that go on from the same observation, with the steps from there.
        var walks = (
            from cell in cells.Index()
            let t = PeriodOf(cell.Item)
            where units[cell.Item.Unit].History.After(t) is null
            let start = units[cell.Item.Unit].History.Before(t)!.Value
            orderby t
            group (cell.Index, Steps: seasons.Steps(start, t)) by (cell.Item.Unit, start)
        ).ToList();
        var inner = cells.Index().Where(cell => units[cell.Item.Unit].History.After(PeriodOf(cell.Item)) is not null).ToList();
        double[] Next(RandomStream random)
        {
            var errors = new double[cells.Count];
            inner.ForEach(cell => errors[cell.Index] = Math.Sqrt(cell.Item.Variance) * random.Normal());
            foreach (var walk in walks)
            {
                var (history, variance) = units[walk.Key.Unit];
                var (ofDrift, position, done) = (Math.Sqrt(history.DriftVariance) * random.Normal(), 0.0, 0);
                foreach (var (cell, steps) in walk)
                {
                    (position, done) = (position + (Math.Sqrt(steps - done) * random.Normal()), steps);
                    errors[cell] = Math.Sqrt(variance) * (position + (steps * ofDrift));
                }
            }

            return errors;
        }

        return Next;
    }

    /// <summary>The sum of a unit's later periods. Those that go on from one observation share their earlier steps and the drift.</summary>
    private (double Mean, double Variance) Added(string unit, int[] periods)
    {
        var (history, variance) = units[unit];
        var shared = periods
            .GroupBy(t => history.Before(t)!.Value, (start, walk) => walk.Select(t => (double)seasons.Steps(start, t)).ToList())
            .Sum(steps =>
                steps.Select((first, k) => steps.Skip(k + 1).Sum(second => first * (1 + (second * history.DriftVariance)))).Sum()
            );
        var each = Array.ConvertAll(periods, t => Predict(unit, t)!.Value);
        return (each.Sum(cell => cell.Mean), each.Sum(cell => cell.Variance) + (2 * variance * shared));
    }

    private (double Mean, double Variance)? Predict(string unit, int t) =>
        units[unit].History.Predict(t) is var (mean, relative) ? (mean, relative * units[unit].Variance) : null;

    /// <summary>The panel is over the sample's units. Its periods have their horizons, which are 0 if they are the sample's own.</summary>
    private PredictedCells Predict(Panel panel, int[] horizons, double[] actual, Func<int, bool> isWanted)
    {
        var (rows, skipped) = (new PredictionRows(panel), new List<int>());
        foreach (var (t, horizon) in horizons.Index())
        {
            var cells = Enumerable.Range(0, panel.Ids.Length).Select(unit => (unit * horizons.Length) + t);
            foreach (var cell in cells.Where(isWanted))
            {
                if (
                    Predict(panel.Ids[cell / horizons.Length], horizon == 0 ? t : Problem.Periods - 1 + horizon)
                    is var (mean, variance)
                )
                {
                    rows.Add(cell, mean, variance, horizon, actual[cell]);
                }
                else
                {
                    skipped.Add(cell);
                }
            }
        }

        rows.Warn(
            skipped,
            list => $"There is no response{(seasons.Length > 1 ? " of the same season" : "")} from which to predict {list}."
        );
        return rows.ToCells();
    }
}
