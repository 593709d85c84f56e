using System.Diagnostics.CodeAnalysis;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Designs;

/// <summary>Which cells of a sample are observed, and which columns X has: all that sets the size of a job, before X is built.</summary>
internal sealed class ObservedCells
{
    private CellSet? gapSet;

    public ObservedCells(Model model, Formula formula, FormulaEvaluator evaluator)
    {
        (Units, Periods) = (evaluator.Panel.Ids.Length, evaluator.Panel.Timeline.Length);
        (HasRegressors, Actual) = (evaluator.HasRegressors(formula), evaluator.Numbers(formula.Response));
        var isReady = IsReady(model, formula, evaluator, HasRegressors);
        (Observed, Previous) = (new bool[Actual.Length], model.IsDynamic ? PreviousResponses.Of(formula, evaluator) : []);
        var (hasResponse, hasRow) = (new bool[Periods], new bool[Periods]);
        for (var cell = 0; cell < Actual.Length; cell++)
        {
            var t = cell % Periods;
            hasResponse[t] |= Observed[cell] = isReady[cell] && !double.IsNaN(Actual[cell]);
            hasRow[t] = hasRow[t] || (isReady[cell] && evaluator.Panel.RowOf(cell) >= 0);
        }

        FindGaps();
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

    /// <summary>Some series without regressors, which are NaN in their gaps.</summary>
    public ObservedCells(double[] series, int periods)
    {
        (Units, Periods, Actual, Terms, Previous) = (series.Length / periods, periods, series, RegressorList.None, []);
        HasRegressors = Observed = Array.ConvertAll(series, value => !double.IsNaN(value));
        FindGaps();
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
    public bool[] Observed { get; private set; }

    /// <summary>The other cells, ascending.</summary>
    public int[] Gaps { get; private set; }

    public CellSet GapSet => gapSet ??= new(Gaps, Periods);

    /// <summary>The periods in which no cell is observed, ascending.</summary>
    public int[] EmptyPeriods { get; private set; }

    /// <summary>Whether a cell has the regressors, and also any instruments and any previous response.</summary>
    public static bool[] IsReady(Model model, Formula formula, FormulaEvaluator evaluator, bool[] hasRegressors) =>
        formula.Instruments.Count > 0 ? [.. hasRegressors.Zip(evaluator.HasRegressors(formula.OfInstruments), (x, z) => x && z)]
        : model.IsDynamic ? [.. hasRegressors.Zip(PreviousResponses.Of(formula, evaluator), (x, y) => x && !double.IsNaN(y))]
        : hasRegressors;

    /// <summary>The same with some more gaps. Their responses stay as they were given.</summary>
    public ObservedCells Without(IEnumerable<int> cells)
    {
        var copy = (ObservedCells)MemberwiseClone();
        copy.Observed = [.. Observed];
        foreach (var cell in cells)
        {
            copy.Observed[cell] = false;
        }

        copy.FindGaps();
        return copy;
    }

    [MemberNotNull(nameof(Gaps), nameof(EmptyPeriods))]
    private void FindGaps()
    {
        var (gaps, counts) = (new List<int>(), new int[Periods]);
        for (var cell = Array.IndexOf(Observed, false); cell >= 0; cell = Array.IndexOf(Observed, false, cell + 1))
        {
            gaps.Add(cell);
            counts[cell % Periods]++;
        }

        (Gaps, EmptyPeriods, gapSet) = ([.. gaps], [.. Enumerable.Range(0, Periods).Where(t => counts[t] == Units)], null);
    }
}
