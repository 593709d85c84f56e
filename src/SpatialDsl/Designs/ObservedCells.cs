using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>Which cells of a sample are observed, and which columns X has: all that sets the size of a job, before X is built.</summary>
internal sealed class ObservedCells
{
    public ObservedCells(Model model, Formula formula, FormulaEvaluator evaluator)
    {
        (Units, Periods) = (evaluator.Panel.Ids.Length, evaluator.Panel.Timeline.Length);
        (HasRegressors, Actual) = (evaluator.HasRegressors(formula), evaluator.Numbers(formula.Response));
        var isReady = IsReady(model, formula, evaluator, HasRegressors);
        (Observed, Previous) = (new bool[Actual.Length], model.IsDynamic ? PreviousResponses.Of(formula, evaluator) : []);
        var (gaps, hasResponse, hasRow) = (new List<int>(), new bool[Periods], new bool[Periods]);
        for (var cell = 0; cell < Actual.Length; cell++)
        {
            var t = cell % Periods;
            hasResponse[t] |= Observed[cell] = isReady[cell] && !double.IsNaN(Actual[cell]);
            hasRow[t] = hasRow[t] || (isReady[cell] && evaluator.Panel.RowOf(cell) >= 0);
            if (!Observed[cell])
            {
                gaps.Add(cell);
            }
        }

        (Gaps, EmptyPeriods) = ([.. gaps], [.. Enumerable.Range(0, Periods).Where(t => !hasResponse[t])]);
        if (model.LagWeights is not null)
        {
            LackingRegressors.RequireNoneUnderLag(formula, evaluator);
        }

        Terms = new(model, formula, evaluator, Observed, model.IsDynamic ? hasResponse : hasRow);
        if (model.IsDynamic)
        {
            PreviousResponses.RequireUsableGaps(model, this, evaluator.Panel);
            Terms = Terms.With(PreviousResponses.FirstAsRegressors(model, this, evaluator));
        }

        if (model.LagWeights is not null || formula.Terms.Any(term => term.Weights is not null))
        {
            Terms.RequireKnownLevels(evaluator, Gaps.Where(cell => hasResponse[cell % Periods]));
        }
    }

    public int Units { get; }

    public int Periods { get; }

    public RegressorList Terms { get; }

    /// <summary>The response as given, with NaN where it is missing.</summary>
    public double[] Actual { get; }

    public bool[] HasRegressors { get; }

    /// <summary>For a dynamic model, the response of the period before, with NaN where it is missing.</summary>
    public double[] Previous { get; }

    /// <summary>Whether a cell has its response and all that its equation needs.</summary>
    public bool[] Observed { get; }

    /// <summary>The other cells, ascending.</summary>
    public int[] Gaps { get; }

    public CellSet GapSet => field ??= new(Gaps, Periods);

    /// <summary>The periods in which no cell is observed, ascending.</summary>
    public int[] EmptyPeriods { get; }

    /// <summary>Whether a cell has the regressors, and also any instruments and any previous response.</summary>
    public static bool[] IsReady(Model model, Formula formula, FormulaEvaluator evaluator, bool[] hasRegressors) =>
        formula.Instruments.Count > 0 ? [.. hasRegressors.Zip(evaluator.HasRegressors(formula.OfInstruments), (x, z) => x && z)]
        : model.IsDynamic ? [.. hasRegressors.Zip(PreviousResponses.Of(formula, evaluator), (x, y) => x && !double.IsNaN(y))]
        : hasRegressors;
}
