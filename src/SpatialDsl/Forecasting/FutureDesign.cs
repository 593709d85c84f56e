using SpatialDsl.Data;
using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>The regressors of later periods, joined by id to the units of a fit.</summary>
internal sealed class FutureDesign
{
    public FutureDesign(Problem problem, Panel future, Horizons? horizons = null)
    {
        horizons ??= new(problem, future);
        Horizons = horizons.Of(future);
        if (problem.Model.Has(TermKind.FixedPeriod) && !problem.Model.IsDynamic)
        {
            throw Say.BadInput(
                $"Cannot forecast {future.Timeline[0].Label}: with FE(time) each period has an effect of its own, and that period's is unknown. Replace FE(time) with a trend in the formula, or give some responses of that period."
            );
        }

        Panel = Join(problem.Panel, future);
        var (formula, evaluator) = (problem.Formula, problem.EvaluatorOn(Panel, horizons.Panels));
        HasRegressors = evaluator.HasRegressors(formula);
        if (problem.Model.LagWeights is not null)
        {
            LackingRegressors.RequireNoneUnderLag(formula, evaluator);
        }

        problem.Design.Terms.RequireKnownLevels(evaluator, Enumerable.Range(0, Panel.CellCount));
        X =
        [
            .. problem.Design.Terms.Regressors.Take(problem.Design.X.Length).Select(regressor =>
                Array.ConvertAll(regressor.Evaluate(evaluator), value => double.IsNaN(value) ? 0 : value)
            ),
        ];
        var hasResponse = formula
            .Response.Value.SelfAndDescendants()
            .OfType<ColumnReference>()
            .All(column => Panel.Origin.Find(column.Name) is not null);
        Actual = hasResponse ? evaluator.Numbers(formula.Response) : [.. Enumerable.Repeat(double.NaN, Panel.CellCount)];
    }

    /// <summary>The future over the fit's units.</summary>
    public Panel Panel { get; }

    public int[] Horizons { get; }

    public double[][] X { get; }

    public bool[] HasRegressors { get; }

    public double[] Actual { get; }

    /// <summary>A later panel over the units of a sample.</summary>
    public static Panel Join(Panel sample, Panel future) =>
        future.Ids.AsSpan().SequenceEqual(sample.Ids) ? future : future.Over(sample.Ids, Sources(sample, future));

    /// <summary>For each unit of the sample, its position in the future, or −1.</summary>
    private static int[] Sources(Panel sample, Panel future)
    {
        var (index, sources) = (new IdIndex(sample.Ids), Enumerable.Repeat(-1, sample.Ids.Length).ToArray());
        var unknown = future.Ids.Where(id => index.Find(id) < 0).ToList();
        if (unknown.Count > 0)
        {
            throw Say.BadInput(
                $"{Say.Count(unknown.Count, "id")} in {future.Origin.Source} but not in the sample: {Say.List(unknown)}. To forecast a new place, add it to the weights, and to the data with an empty response."
            );
        }

        for (var i = 0; i < future.Ids.Length; i++)
        {
            ref var source = ref sources[index.Find(future.Ids[i])];
            source =
                source < 0
                    ? i
                    : throw Say.BadInput(
                        $"'{future.Ids[source]}' and '{future.Ids[i]}' in {future.Origin.Source} are one unit of the sample. Spell its id one way."
                    );
        }

        return sources;
    }
}
