using SpatialDsl.Designs;
using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The regressors of several later panels on one grid, of the sample's units by all their horizons.</summary>
internal sealed class FutureGrid
{
    private readonly Dictionary<string, int> units;

    public FutureGrid(Problem problem, Future future)
    {
        units = problem.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index);
        var designs = future
            .Panels.Select(panel => new FutureDesign(problem, OnMap(problem, panel, future.Horizons), future.Horizons))
            .ToList();
        Horizons = [.. designs.SelectMany(design => design.Horizons).Distinct().Order().DefaultIfEmpty(1)];
        X = [.. problem.Design.X.Select(_ => new double[units.Count * Horizons.Length])];
        foreach (var design in designs)
        {
            for (var cell = 0; cell < design.Panel.CellCount; cell++)
            {
                var (unit, t) = Math.DivRem(cell, design.Horizons.Length);
                var target = (unit * Horizons.Length) + PositionOf(design.Horizons[t]);

                // Without a row, a cell has regressors only if they are all constants. A lag needs those too.
                for (var j = 0; j < X.Length && design.HasRegressors[cell]; j++)
                {
                    X[j][target] = design.X[j][cell];
                }
            }
        }
    }

    /// <summary>Ascending. Without any panel there is still one, whose regressors are 0.</summary>
    public int[] Horizons { get; }

    public double[][] X { get; }

    public int UnitOf(string id) => units[id];

    public int PositionOf(int horizon) => Array.BinarySearch(Horizons, horizon);

    public int CellOf(string id, int horizon) => (units[id] * Horizons.Length) + PositionOf(horizon);

    private static Panel OnMap(Problem problem, Panel future, Horizons horizons)
    {
        if (!problem.DropsFromMap)
        {
            return future;
        }

        var panel = FutureDesign.Join(problem.Given, future).Among(problem.Panel.Ids);
        var lacking = LackingRegressors
            .UnderLag(problem.Formula, problem.EvaluatorOn(panel, horizons.Panels))
            .Select(panel.Describe)
            .ToList();
        return lacking.Count == 0
            ? panel
            : throw Say.BadInput(
                $"Under a lag, totals and draws need the regressors of every unit that was fitted. Fill in those of {Say.List(lacking)}."
            );
    }
}
