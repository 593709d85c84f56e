using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Plans;
using SpatialDsl.Spatial;

namespace SpatialDsl.Automatic;

/// <summary>What a panel allows the candidates: which units, whether a filter, and what season.</summary>
internal sealed class CandidateData
{
    // Beyond this, a filter ties too many unknown cells together for some hundreds of evaluations.
    private const int MostGapsUnderFilter = 5000;

    // Two filters make the gaps' algebra dense, and need an eigenbasis in time and a factorisation for each period.
    private const int MostGapsUnderTwo = 2000, MostPeriodsUnderTwo = 400, MostCellsUnderTwo = 30_000;

    // A few gaps cost little as they are, and a large share of filled ones would bend the estimates.
    private const int FewGaps = 200;
    private const double MostFilledShare = 0.2;

    // The eigenbasis in time costs T³, and a hundred periods of many units are plenty for a few parameters.
    private const int ShortestWindow = 8, LongestWindowUnderTwo = 100, CyclesInWindow = 3;

    // A season can be told from noise only where it repeats.
    private const int LeastRepeats = 3;

    private readonly List<string> warnings = [];
    private readonly Formula formula;
    private readonly FitOptions options;
    private readonly WeightsSet weights;
    private readonly Panel panel;

    public CandidateData(Panel panel, WeightsSet weights, Formula formula, FitOptions options)
    {
        this.formula = formula;
        this.options = options with { Missing = MissingResponses.Exact, Progress = SharedProgress.For(options.Progress) };
        (this.panel, this.weights) = Observed(panel, WeightsJoin.Align(weights, panel));
        LeftOut = [.. panel.Ids.Except(this.panel.Ids)];
        if (LeftOut.Length > 0)
        {
            warnings.Add(
                $"There are no predictions for {Say.List(LeftOut, 20)}, without any history to go on. A model with RE predicts such places from their neighbours."
            );
        }

        HasFilter = this.weights.Find("W") is { Given.Count: > 0 };
        Least = Prepare(CandidateSpecs.Least(HasFilter));
        if (HasFilter && Gaps > MostGapsUnderFilter)
        {
            (HasFilter, Least) = (false, Prepare(CandidateSpecs.Least(hasFilter: false)));
            warnings.Add(
                Say.Text(
                    $"With {Gaps:N0} gaps, auto leaves the weights out to save time. That hardly moves a forecast, but gaps are filled without the neighbours, and the intervals of totals may be too narrow. To use the weights, fit a spec such as DampedTrend."
                )
            );
        }

        Season = Seasons.LengthOf(panel, options.Season);
        if (Season > 1 && Periods < Season + LeastRepeats)
        {
            warnings.Add(
                Say.Text($"A season of {Season} needs at least {Season + LeastRepeats} periods, so the forecasts have none.")
            );
            Season = 1;
        }
    }

    /// <summary>The spec that any panel of three periods allows.</summary>
    public Candidate Least { get; }

    public bool HasFilter { get; }

    public int Season { get; }

    public int Periods => Least.Problem.Periods;

    public string[] LeftOut { get; }

    public IReadOnlyList<string> Warnings => warnings;

    public int Gaps => Least.Problem.Design.Gaps.Length;

    /// <summary>The numbers of last periods to estimate on: all of them, as far as that is quick, and then half as many.</summary>
    public int[] Windows
    {
        get
        {
            int Suited(int periods) => Math.Min(Periods, Math.Max(periods, Math.Max(ShortestWindow, CyclesInWindow * Season)));
            var longer = Suited(HasFilter && AllowsTwoFilters ? LongestWindowUnderTwo : Periods);
            return [.. ((int[])[longer, Suited(longer / 2)]).Distinct()];
        }
    }

    /// <summary>The candidates for the units' terms.</summary>
    public IEnumerable<string> OfUnits =>
        CandidateSpecs
            .OfUnits.Concat(!HasFilter || AllowsTwoFilters ? CandidateSpecs.OfUnitsInTwoParts : [])
            .DistinctBy(units => Spec(units, CandidateSpecs.OfPath[0]));

    private bool AllowsTwoFilters =>
        Periods <= MostPeriodsUnderTwo
        && Least.Problem.Panel.CellCount <= MostCellsUnderTwo
        && Gaps <= Math.Clamp(MostFilledShare * Least.Problem.Panel.CellCount, FewGaps, MostGapsUnderTwo);

    /// <summary>Whether the candidates are estimated with a problem's gaps filled in.</summary>
    public bool Fills(Problem problem) => HasFilter && AllowsTwoFilters && problem.Design.Gaps.Length > FewGaps;

    public string Spec(string units, string path) => CandidateSpecs.Text(units, path, Season, HasFilter);

    public Candidate Prepare(string spec) => Prepare(spec, panel, weights);

    /// <summary>Prepares specs on the last periods, over the units that are observed in them.</summary>
    public Func<string, Candidate> On(int periods)
    {
        if (periods == Periods)
        {
            return Prepare;
        }

        var (recent, among) = Observed(Least.Problem.Panel.Slice(Periods - periods, periods), weights);
        return spec => Prepare(spec, recent, among);
    }

    /// <summary>Prepares specs on a value for every cell of a problem, without regressors.</summary>
    public Func<string, Candidate> OnResiduals(Problem problem, double[] residuals)
    {
        var cells = Enumerable.Range(0, residuals.Length);
        var table = new Table()
            .With("unit", cells.Select(cell => problem.Panel.Ids[cell / problem.Periods]))
            .With("time", cells.Select(cell => cell % problem.Periods))
            .With("u", residuals);
        var (filled, plain) = (new Panel(table, "unit", "time"), Least.Estimator.ReadFormula("u ~ 1"));
        return spec => Prepare(spec, filled, problem.WeightsSet, plain);
    }

    private Candidate Prepare(string spec, Panel on, WeightsSet with, Formula? other = null)
    {
        var estimator = Candidates.Get(spec);
        return new(estimator, new(estimator.Compiled, on, with, other ?? formula, options, other is null ? panel : null));
    }

    /// <summary>The map of the units that have a response with its regressors. A fixed effect needs one.</summary>
    private (Panel, WeightsSet) Observed(Panel all, WeightsSet given)
    {
        var names = formula.WeightsNames.Union(given.Find("W") is null ? [] : ["W"]);
        var used = names.ToDictionary(name => name, given.Resolve);
        foreach (var each in used.Values.Distinct())
        {
            WeightsJoin.Check(each, all);
        }

        var evaluator = new FormulaEvaluator(all, used);
        var (response, complete) = (evaluator.Numbers(formula.Response), evaluator.HasRegressors(formula));
        var cells = Enumerable.Range(0, all.CellCount).Where(cell => complete[cell] && !double.IsNaN(response[cell]));
        int[] seen = [.. cells.Select(cell => cell / all.Timeline.Length).Distinct()];
        if (seen.Length == 0 || seen.Length == all.Ids.Length)
        {
            return (all, given);
        }

        var map = new SubMap(all, used, seen);
        return (map.Panel, map.WeightsSet);
    }
}

/// <summary>A spec joined to its data.</summary>
internal sealed record Candidate(Estimator Estimator, Problem Problem);
