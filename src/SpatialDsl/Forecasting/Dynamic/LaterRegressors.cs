using SpatialDsl.Estimation;

namespace SpatialDsl.Forecasting;

/// <summary>The regressors of every period from the sample's end to the last that is forecast, with NaN where they are unknown.</summary>
internal sealed class LaterRegressors
{
    public LaterRegressors(Problem problem, Future? future)
    {
        Designs = [.. (future?.Panels ?? []).Select(panel => new FutureDesign(problem, OnMap(problem, panel), future!.Horizons))];
        Count = Designs.SelectMany(design => design.Horizons).DefaultIfEmpty().Max();

        // Without terms in the formula, all the regressors are constants of the units, so a period needs no rows.
        var cells = Enumerable.Range(0, problem.Units * Count);
        X = Array.ConvertAll(
            problem.Design.X,
            x => cells.Select(cell => problem.Formula.Terms.Count == 0 ? x[cell / Count * problem.Periods] : double.NaN).ToArray()
        );
        foreach (var design in Designs)
        {
            for (var cell = 0; cell < design.HasRegressors.Length; cell++)
            {
                var (unit, t) = Math.DivRem(cell, design.Horizons.Length);
                for (var j = 0; j < X.Length && design.HasRegressors[cell]; j++)
                {
                    X[j][(unit * Count) + design.Horizons[t] - 1] = design.X[j][cell];
                }
            }
        }
    }

    public FutureDesign[] Designs { get; }

    public int Count { get; }

    /// <summary>Unit i at horizon h is at i·Count + h − 1.</summary>
    public double[][] X { get; }

    private static Panel OnMap(Problem problem, Panel future) =>
        FutureDesign.Join(problem.Given, future).Among(problem.Panel.Ids);
}
