using SpatialDsl.Designs;
using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>
/// The predictions of a dynamic model, each from the ones before it. Their errors are those of the shocks to come, of the effects and,
/// to first order, of the estimates. A gap is predicted forwards too, without the responses after it.
/// </summary>
internal sealed class DynamicForecaster(BlupForecaster terms, Estimates estimates) : Forecaster(terms.Problem)
{
    private readonly OpenPeriods open = new(terms.Problem, estimates);

    public override ErrorDistribution Distribution => open.Distribution;

    private int Periods => Problem.Periods;

    public override PredictedCells Forecast(Future future) =>
        terms.Use(blup =>
        {
            var later = new LaterRegressors(Problem, future);
            var recursion = new Recursion(blup, later, open);
            var variances = CellVariances(
                blup,
                recursion,
                [.. later.Designs.SelectMany(design => design.Horizons).Select(h => Periods - 1 + h)]
            );
            var rows = later.Designs.Select(design =>
                Rows(
                    design.Panel,
                    Array.ConvertAll(design.Horizons, h => Periods - 1 + h),
                    recursion,
                    variances,
                    design.Actual,
                    cell => design.Panel.RowOf(cell) >= 0
                )
            );
            return PredictedCells.Join([.. rows, .. future.Panels.Select(LeftOut), new([], open.Warnings)]);
        });

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue)
    {
        if (predictor != Predictor.BP)
        {
            throw Say.BadInput(
                $"{predictor} is a predictor of static models, and {Problem.Compiled.Name} is dynamic. Leave out --predictor."
            );
        }

        var (panel, actual) = (Problem.Panel, Problem.Design.Actual);
        var empty = Problem.UnknownCells(from);
        Problem.Design.Terms.RequireKnownLevels(Problem.EvaluatorOn(panel), empty);
        return empty.Length == 0
            ? new([], [])
            : terms.Use(blup =>
            {
                var recursion = new Recursion(blup, new(Problem, null), open);
                var variances = CellVariances(blup, recursion, [.. empty.Select(cell => cell % Periods)]);
                return Rows(panel, [.. Enumerable.Range(0, Periods)], recursion, variances, actual, empty.ToHashSet().Contains);
            });
    }

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals) =>
        terms.Use(blup =>
        {
            var (recursion, found) = (new Recursion(blup, new(Problem, future), open), new (double, double)[totals.Count]);
            var units = Problem.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
            var alike = Enumerable.Range(0, totals.Count).GroupBy(k => (totals[k].Horizon, totals[k].IsRunning));
            foreach (var batch in alike.SelectMany(each => each.Chunk(Disturbance.ColumnsAtOnce)))
            {
                using var scope = Workspace.Open();
                var (c, first) = (Workspace.Zeros(Problem.Units, batch.Length), totals[batch[0]]);
                foreach (
                    var (column, part) in batch
                        .Index()
                        .SelectMany(each => totals[each.Item].Parts, (each, part) => (each.Index, part))
                )
                {
                    c[units[part.Unit], column] += part.Weight;
                }

                var loadings = new ShockLoadings(blup, open, c, byUnit: false);
                for (var h = first.Horizon; h > 0; h--)
                {
                    loadings.Step(Periods, first.IsRunning && h > 1);
                }

                foreach (var (k, variance) in batch.Zip(loadings.Variances(Periods)))
                {
                    double Sum(Block x) =>
                        totals[k].Parts.Sum(part => part.Weight * first.Horizons.Sum(h => x[units[part.Unit], Periods - 1 + h]));
                    found[k] = (Sum(recursion.Means), variance + recursion.EstimateErrors.Sum(error => Math.Pow(Sum(error), 2)));
                }
            }

            return found;
        });

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights) =>
        terms.Use(blup =>
        {
            var (recursion, product) = (
                new Recursion(blup, new(Problem, future), open),
                new Block(weights.Rows, weights.Columns)
            );
            var units = Problem.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
            int[] places = [.. cells.Select(cell => (units[cell.Unit] * recursion.Periods) + PeriodOf(cell))];
            for (var j = 0; j < weights.Columns; j++)
            {
                using var scope = Workspace.Open();
                var c = Workspace.Zeros(Problem.Units, recursion.Periods);
                foreach (var (k, place) in places.Index())
                {
                    c.Values[place] = weights[k, j];
                }

                var all = recursion.Spread(
                    new ShockLoadings(blup, open, Workspace.Zeros(Problem.Units, 1), byUnit: false).WithDrives(c)
                );
                all = recursion.EstimateErrors.Aggregate(all, (sum, error) =>
                    sum + (places.Sum(place => c.Values[place] * error.Values[place]) * error)
                );
                foreach (var (k, place) in places.Index())
                {
                    product[k, j] = all.Values[place];
                }
            }

            return product;
        });

    /// <summary>Each sampler has its own algebra. As for a static model, a new u is drawn, and its effects predicted from the same cells.</summary>
    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        using var outer = Workspace.Open();
        var blup = new Blup(Problem, estimates);
        var (recursion, disturbance) = (new Recursion(blup, new(Problem, future), open), blup.Disturbance);
        var units = Problem.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        int[] wanted = [.. cells.Select(cell => (units[cell.Unit] * recursion.Periods) + PeriodOf(cell))];
        return random =>
        {
            using var scope = Workspace.Open();
            var u = new TermDraws(disturbance, blup.Variance, new NormalSource(random)).RandomTerms(recursion.Periods);
            var effects = disturbance.Forecast(blup.Completed(u.Slice(0, Periods)), [1]);
            var (size, ofMean) = (Math.Sqrt(open.Variance), random.Normal() / Math.Sqrt(open.Count));
            var errors = recursion.Spread(t =>
                u.Slice(t, 1) - effects + ((open.IsOpen(t) ? size * (ofMean + random.Normal()) : 0) * Block.Ones(u.Rows))
            );
            errors = recursion.EstimateErrors.Aggregate(errors, (sum, error) => sum + (random.Normal() * error));
            return Array.ConvertAll(wanted, cell => errors.Values[cell]);
        };
    }

    /// <summary>For every unit in some periods, counted from the sample's first.</summary>
    private Block CellVariances(Blup blup, Recursion recursion, HashSet<int> periods)
    {
        var (variances, byUnit) = (
            Workspace.Zeros(Problem.Units, recursion.Periods),
            PreviousResponses.HasIndependentUnits(Problem.Model)
        );
        foreach (var batch in Enumerable.Range(0, Problem.Units).Chunk(byUnit ? Problem.Units : Disturbance.ColumnsAtOnce))
        {
            using var scope = Workspace.Open();
            var c = byUnit ? Block.Ones(Problem.Units) : Block.Indicators(Problem.Units, batch);

            // The later periods are all alike, so each horizon goes on from the one before.
            var ahead = new ShockLoadings(blup, open, c, byUnit);
            foreach (var t in Enumerable.Range(0, recursion.Periods).Where(t => t >= Periods || periods.Contains(t)))
            {
                using var inner = Workspace.Open();
                var loadings = t < Periods ? new(blup, open, c, byUnit) : ahead;
                loadings.Step(t);
                foreach (var (unit, variance) in batch.Zip(periods.Contains(t) ? loadings.Variances(Math.Min(t, Periods)) : []))
                {
                    variances[unit, t] = variance;
                }
            }
        }

        Array.ForEach(recursion.EstimateErrors, error => error.AddSquaresTo(variances.Values));
        return variances;
    }

    /// <summary>The rows of a panel whose periods have these columns in the recursion. </summary>
    private PredictedCells Rows(
        Panel panel,
        int[] columns,
        Recursion recursion,
        Block variances,
        double[] actual,
        Func<int, bool> isWanted
    )
    {
        var (rows, skipped) = (new PredictionRows(panel), new List<int>());
        foreach (var (t, column) in columns.Index())
        {
            for (int unit = 0, cell = t; unit < Problem.Units; unit++, cell += columns.Length)
            {
                if (!isWanted(cell))
                {
                    continue;
                }

                if (double.IsNaN(recursion.Means[unit, column]))
                {
                    skipped.Add(cell);
                }
                else
                {
                    rows.Add(
                        cell,
                        recursion.Means[unit, column],
                        variances[unit, column],
                        Math.Max(0, column + 1 - Periods),
                        actual[cell]
                    );
                }
            }
        }

        rows.Warn(
            skipped,
            list =>
                $"{Say.Count(skipped.Count, "row")} cannot be predicted: {list}. A dynamic model needs an earlier response, and the regressors of every period since."
        );
        return rows.ToCells();
    }

    private PredictedCells LeftOut(Panel future)
    {
        var rows = new PredictionRows(FutureDesign.Join(Problem.Given, future));
        rows.WarnOfLeftOut(Problem.Panel, _ => true, "for their gaps");
        return rows.ToCells();
    }
}
