using System.Runtime.CompilerServices;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>
/// A mixture of pooled members and of each unit's own models. Each cell has the mixture's mean and variance. The own models know
/// nothing of how units move together, so the correlations are those of the pooled members. A unit that these lack has only its own.
/// </summary>
/// <param name="pooled">Null if it has no weight.</param>
/// <param name="own">It has all the units.</param>
/// <param name="ownWeight">Its share, in the units that both have.</param>
/// <param name="leftOut">The units without any response, whose later rows are passed over.</param>
/// <param name="ended">The units that totals leave out.</param>
internal sealed class BlendForecaster(
    AverageForecaster? pooled,
    EachUnitForecaster own,
    double ownWeight,
    string[] leftOut,
    IReadOnlySet<string> ended
) : Forecaster(own.Problem)
{
    private readonly ConditionalWeakTable<Future, Blend> blends = [];

    public EachUnitForecaster Own => own;

    public string[] LeftOut => leftOut;

    public override IReadOnlySet<string> Ended => ended;

    public override ErrorDistribution Distribution => own.Distribution;

    public override IReadOnlyList<string> JointWarnings => pooled is null ? own.JointWarnings : [];

    public override PredictedCells Forecast(Future future) => BlendOf(future).Cells;

    /// <summary>The own models rest on the gaps as the first pooled member fills them, so they have nothing to add there.</summary>
    public override PredictedCells PredictGaps(Predictor predictor, int from = int.MaxValue)
    {
        var (all, mixed) = (
            own.PredictGaps(predictor, from),
            pooled?.PredictGaps(predictor, from).Rows.ToDictionary(row => (row.Unit, row.Time))
        );
        return all with { Rows = [.. all.Rows.Select(row => mixed?.GetValueOrDefault((row.Unit, row.Time)) ?? row)] };
    }

    public override (double Mean, double Variance)[] Totals(Future future, IReadOnlyList<CellTotal> totals)
    {
        var blend = BlendOf(future);
        double Stretch(string unit, CellTotal total) =>
            Math.Sqrt(
                total.Horizons.Sum(h => blend.Find(unit, h).Mixed.Variance)
                    / total.Horizons.Sum(h => blend.Find(unit, h).Pooled!.Variance)
            );
        var parts = totals
            .Select(total => total.Parts.ToLookup(part => blend.Find(part.Unit, total.Horizon).Pooled is not null))
            .ToList();
        var ofPooled = parts.Exists(each => each.Contains(true))
            ? pooled!.Totals(
                future,
                [
                    .. totals.Zip(parts, (total, each) =>
                        total with
                        {
                            Parts = [.. each[true].Select(part => (part.Unit, part.Weight * Stretch(part.Unit, total)))],
                        }
                    ),
                ]
            )
            : null;
        var ofOwn = parts.Exists(each => each.Contains(false))
            ? own.Totals(
                future.Without(leftOut),
                [.. totals.Zip(parts, (total, each) => total with { Parts = [.. each[false]] })]
            )
            : null;
        return
        [
            .. totals.Select((total, k) => (
                total.Parts.Sum(part => part.Weight * total.Horizons.Sum(h => blend.Find(part.Unit, h).Mixed.Mean)),
                (ofPooled?[k].Variance ?? 0) + (ofOwn?[k].Variance ?? 0)
            )),
        ];
    }

    public override Block Covariances(Future future, IReadOnlyList<PredictedCell> cells, Block weights)
    {
        using var scope = Workspace.Open();
        var (bases, product) = (BasesOf(future, cells), new Block(weights.Rows, weights.Columns));
        foreach (var alike in Enumerable.Range(0, cells.Count).GroupBy(k => bases[k] is not null))
        {
            int[] rows = [.. alike];
            var stretches = Array.ConvertAll(rows, k =>
                bases[k] is { } basis ? Math.Sqrt(cells[k].Variance / basis.Variance) : 1
            );
            var part = (alike.Key ? pooled! : (Forecaster)own)
                .Covariances(
                    future,
                    Array.ConvertAll(rows, k => bases[k] ?? cells[k]),
                    weights.RowsAt(rows).ScaledRows(stretches)
                )
                .ScaledRows(stretches);
            foreach (var (at, k) in rows.Index())
            {
                part.Row(at).CopyTo(product.Row(k));
            }
        }

        return product;
    }

    public override ErrorSampler Sampler(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var bases = BasesOf(future, cells);
        PredictedCell[] shared = [.. bases.OfType<PredictedCell>()], apart = [.. cells.Where((_, k) => bases[k] is null)];
        var (ofPooled, ofOwn) = (
            shared.Length == 0 ? null : pooled!.Sampler(future, shared),
            apart.Length == 0 ? null : own.Sampler(future, apart)
        );
        return random =>
        {
            double[] together = ofPooled?.Invoke(random) ?? [],
                alone = ofOwn?.Invoke(random) ?? [],
                errors = new double[cells.Count];
            for (int k = 0, next = 0; k < errors.Length; k++)
            {
                errors[k] = bases[k] is { } basis
                    ? together[next++] * Math.Sqrt(cells[k].Variance / basis.Variance)
                    : alone[k - next];
            }

            return errors;
        };
    }

    /// <summary>The pooled members' row of each cell, where they have one.</summary>
    private PredictedCell?[] BasesOf(Future future, IReadOnlyList<PredictedCell> cells)
    {
        var (blend, units) = (BlendOf(future), (pooled?.Problem.Panel.Ids ?? []).ToHashSet());
        return
        [
            .. cells.Select(cell =>
                !units.Contains(cell.Unit) ? null
                : cell.Horizon == 0 ? cell
                : blend.Find(cell.Unit, cell.Horizon).Pooled
            ),
        ];
    }

    private Blend BlendOf(Future future) =>
        blends.GetValue(future, _ =>
            {
                var alone = own.Forecast(future.Without(leftOut));
                var (together, next) = (pooled?.Forecast(future).Rows ?? [], 0);

                // Both list the rows in one order, and the pooled members only skip some.
                PredictedCell?[] bases =
                [
                    .. alone.Rows.Select(row =>
                    next < together.Count && (together[next].Unit, together[next].Horizon) == (row.Unit, row.Horizon)
                        ? together[next++]
                        : null
                ),
            ];
                return new(alone with { Rows = [.. alone.Rows.Zip(bases, Mix)] }, bases);
            });

    private PredictedCell Mix(PredictedCell alone, PredictedCell? together) =>
        together is null
            ? alone
            : together with
            {
                Mean = together.Mean + (ownWeight * (alone.Mean - together.Mean)),
                Variance =
                    (ownWeight * alone.Variance)
                    + ((1 - ownWeight) * (together.Variance + (ownWeight * Math.Pow(alone.Mean - together.Mean, 2)))),
            };

    /// <summary>The mixed rows, each with the pooled members' row if they have one.</summary>
    private sealed record Blend(PredictedCells Cells, PredictedCell?[] Bases)
    {
        private Dictionary<(string, int), int> Positions =>
            field ??= Cells.Rows.Index().ToDictionary(row => (row.Item.Unit, row.Item.Horizon), row => row.Index);

        public (PredictedCell Mixed, PredictedCell? Pooled) Find(string unit, int horizon) =>
            (Cells.Rows[Positions[(unit, horizon)]], Bases[Positions[(unit, horizon)]]);
    }
}
