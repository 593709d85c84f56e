using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>Forecasts each unit by its own mixture of a grid of models, and so takes the units as independent.</summary>
/// <param name="problem">All the units, with the cells that are set aside as gaps.</param>
/// <param name="grid">The models.</param>
/// <param name="pooled">What fills in gaps and gives any coefficients. Null if all units stand apart.</param>
/// <param name="lines">The units that simply go on, by id.</param>
internal sealed class EachUnitForecaster(Problem problem, OwnGrid grid, BlupForecaster? pooled, IReadOnlySet<string> lines)
    : Forecaster(problem)
{
    private readonly Lock gate = new();
    private readonly OwnMixture mixture = new(grid, problem.Sample.Calendar?.Invoke(grid.Season), default);
    private (Block Means, Block Variances) known = (new(0, 0), new(0, 0));

    public required OwnSeries Series { get; init; }

    /// <summary>Each unit's variance rests on its T − 1 changes.</summary>
    public override ErrorDistribution Distribution => new(Math.Max(Problem.Periods - 1, 3));

    public override IReadOnlyList<string> JointWarnings =>
        Problem.Units - lines.Count < 2
            ? []
            :
            [
                "EachUnit takes the units as independent. If they move together, the intervals of their totals are far too narrow.",
            ];

    public override PredictedCells Forecast(Future future) =>
        PredictedCells.Join(
            from panel in future.Panels
            let design = new FutureDesign(Problem, panel, future.Horizons)
            let moments = Moments(design.Horizons.Max())
            select FutureTable.Rows(design, (unit, t) =>
                Cell(moments, design.X, (unit * design.Horizons.Length) + t, unit, design.Horizons[t])
            )
        );

    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue)
    {
        var (rows, design, periods) = (new PredictionRows(Problem.Panel), Problem.Design, Problem.Periods);
        var apart = Problem.UnknownCells(from).Where(cell => !Series.IsPooled(cell / periods));
        foreach (var cell in apart)
        {
            // A bridge errs by no more than a forecast from the nearer of its ends.
            var (unit, t) = Math.DivRem(cell, periods);
            var nearest = Enumerable
                .Range(0, periods)
                .Where(s => design.Observed[(unit * periods) + s])
                .Min(s => Math.Abs(s - t));
            rows.Add(cell, LineOf(unit)?.At(t) ?? Series.Means[t, unit], Moments(nearest).Variances[unit, nearest - 1]);
        }

        var (all, order) = (
            PredictedCells.Join(pooled?.PredictGaps(predictor, from) ?? new([], []), rows.ToCells()),
            Problem.Panel.Periods.ToList()
        );
        return rows.Count == 0
            ? all
            : all with
            {
                Rows = [.. all.Rows.OrderBy(row => order.IndexOf(row.Time!)).ThenBy(row => row.Unit, Data.UnitIds.Order)],
            };
    }

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals)
    {
        using var scope = Workspace.Open();
        var later = new FutureGrid(Problem, future);
        var (moments, correlation) = (
            Moments(later.Horizons[^1]),
            totals.Any(total => total.IsRunning) ? mixture.Correlation(later.Horizons[^1]) : null
        );
        (double, double) Add(CellTotal total)
        {
            var (mean, variance) = (0.0, 0.0);
            foreach (var (id, weight) in total.Parts)
            {
                var cells = total
                    .Horizons.Select(h => (At: h - 1, Cell: Cell(moments, later.X, later.CellOf(id, h), later.UnitOf(id), h)))
                    .ToList();
                mean += weight * cells.Sum(each => each.Cell.Mean);
                variance +=
                    weight
                    * weight
                    * cells.Sum(a =>
                        cells.Sum(b => (correlation?[a.At, b.At] ?? 1) * Math.Sqrt(a.Cell.Variance * b.Cell.Variance))
                    );
            }

            return (mean, variance);
        }

        return [.. totals.Select(Add)];
    }

    /// <summary>The gaps count as independent of all else.</summary>
    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights)
    {
        using var scope = Workspace.Open();
        var correlation = mixture.Correlation(cells.Select(cell => cell.Horizon).Append(1).Max());
        return WithinUnits(cells, weights, (a, b) => a.Horizon > 0 && b.Horizon > 0
                ? correlation[a.Horizon - 1, b.Horizon - 1] * Math.Sqrt(a.Variance * b.Variance)
            : a == b ? a.Variance
            : 0);
    }

    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        using var scope = Workspace.Open();
        var ahead = cells.Select(cell => cell.Horizon).Append(1).Max();
        var root = mixture.Correlation(ahead).Keep();
        DenseFactor.Factor(root);
        var byUnit = cells.Index().GroupBy(cell => cell.Item.Unit, (_, own) => own.ToArray()).ToList();
        return random =>
        {
            var (errors, z) = (new double[cells.Count], new double[ahead]);
            foreach (var own in byUnit)
            {
                for (var h = 0; h < ahead; h++)
                {
                    z[h] = random.Normal();
                }

                foreach (var (k, (_, _, horizon, _, variance, _)) in own)
                {
                    var draw =
                        horizon == 0
                            ? random.Normal()
                            : TensorPrimitives.Dot<double>(root.Row(horizon - 1)[..horizon], z.AsSpan(0, horizon));
                    errors[k] = Math.Sqrt(variance) * draw;
                }
            }

            return errors;
        };
    }

    private ExactLine? LineOf(int unit) => lines.Contains(Problem.Panel.Ids[unit]) ? ExactLine.Of(Problem.Design, unit) : null;

    private (double Mean, double Variance) Cell(
        (Block Means, Block Variances) moments,
        double[][] x,
        int cell,
        int unit,
        int horizon
    ) => (moments.Means[unit, horizon - 1] + Series.Explained(unit, x, cell), moments.Variances[unit, horizon - 1]);

    /// <summary>For the horizons from 1 to at least some. They are kept, as totals and draws ask again.</summary>
    private (Block Means, Block Variances) Moments(int ahead)
    {
        lock (gate)
        {
            if (known.Means.Columns < ahead)
            {
                using var scope = Workspace.Open();
                var (means, variances) = mixture.Forecast(Series.Means, Series.Drawn, ahead);
                known = (means.Keep(), (variances + Series.GapVariances([.. Enumerable.Range(1, ahead)])).Keep());
                for (var unit = 0; unit < Problem.Units; unit++)
                {
                    for (var (h, line) = (0, LineOf(unit)); line is not null && h < ahead; h++)
                    {
                        (known.Means[unit, h], known.Variances[unit, h]) = (line.At(Problem.Periods + h), 0);
                    }
                }
            }

            return known;
        }
    }
}
