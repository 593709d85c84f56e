using SpatialDsl.Data;
using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>The regressors of later periods, joined by id to the units of a fit.</summary>
internal sealed class FutureDesign
{
    public FutureDesign(Problem problem, Panel future)
    {
        Horizons = [.. future.Timeline.Select(period => HorizonOf(problem, period, future.Origin.Source))];
        if (problem.Model.Has(TermKind.FixedPeriod))
        {
            throw Say.BadInput(
                $"Cannot forecast {future.Timeline[0].Label}: with FE(time) each period has an effect of its own, and that period's is unknown. Replace FE(time) with a trend in the formula, or give some responses of that period."
            );
        }

        Panel = future.Ids.AsSpan().SequenceEqual(problem.Panel.Ids)
            ? future
            : future.Over(problem.Panel.Ids, Sources(problem.Panel, future));
        var (formula, evaluator) = (problem.Formula, new FormulaEvaluator(Panel, problem.Weights));
        HasRegressors = evaluator.HasRegressors(formula);
        if (problem.Model.LagWeights is not null)
        {
            Design.RequireRegressors(formula, evaluator, HasRegressors);
        }

        problem.Design.Terms.RequireKnownLevels(evaluator, Enumerable.Range(0, Panel.CellCount));
        X =
        [
            .. problem.Design.Terms.Regressors.Select(regressor =>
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

    private static int HorizonOf(Problem problem, Period period, string source)
    {
        if (period.Kind == PeriodKind.None || problem.Panel.TimeColumn is null)
        {
            throw new InputException(
                "A forecast needs a time column in both the sample and the future. To predict new places in a cross-section, add their rows to the data with an empty response."
            );
        }

        var lastLabel = problem.Panel.Timeline[^1].Label;
        return (problem.Axis.IndexOf(period) - problem.Periods + 1) switch
        {
            null => throw Say.BadInput(
                $"Period {period.Label} in {source} is not a whole number of the sample's steps after {lastLabel}. Write future periods as the sample's are written."
            ),
            < 1 => throw Say.BadInput(
                $"Period {period.Label} in {source} is not after the sample, which ends in {lastLabel}. To predict within the sample, leave the response empty in the data."
            ),
            int horizon => horizon,
        };
    }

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
