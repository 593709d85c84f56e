using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Plans;
using SpatialDsl.Spatial;

namespace SpatialDsl.Automatic;

/// <summary>The data of <c>auto</c>, prepared and checked once for all its candidates.</summary>
internal sealed class AutoSample
{
    // Older periods add time to every evaluation, and next to nothing to a forecast.
    private const int MostPeriods = 2000, LeastTurns = 4;

    public AutoSample(Panel panel, WeightsSet weights, Formula formula, FitOptions options)
    {
        var repeats = Repeats.Of(panel, options.Season);
        var (recent, among) = Recent(
            panel,
            WeightsJoin.Align(weights, panel),
            formula,
            (int)Math.Max(MostPeriods, LeastTurns * repeats.Longest)
        );
        LeftOut = [.. panel.Ids.Except(recent.Ids)];
        Warnings.AddRange(WarningsOfLeftOut(LeftOut));
        Problem = Prepare(recent, among, formula, options with { Progress = SharedProgress.For(options.Progress) });
        Repeats = repeats.Within(Problem.Periods, Warnings);
    }

    /// <summary>All the units that have a response, under the least of the candidates.</summary>
    public Problem Problem { get; }

    /// <summary>The units that have none.</summary>
    public string[] LeftOut { get; }

    public Repeats Repeats { get; }

    public List<string> Warnings { get; } = [];

    public static string[] WarningsOfLeftOut(string[] ids) =>
        ids.Length == 0
            ? []
            :
            [
                $"There are no predictions for {Say.List(ids, 20)}, without any history to go on. A model with RE predicts such places from their neighbours.",
            ];

    /// <summary>That problem, for data that has no such units.</summary>
    public static Problem Prepare(Panel panel, WeightsSet weights, Formula formula, FitOptions options)
    {
        var spec = CandidateSpecs.Text(
            CandidateSpecs.OfShortUnits[0],
            CandidateSpecs.OfShortPath[0],
            [],
            weights.Find("W") is { Given.Count: > 0 }
        );
        return new(
            Candidates.Get(spec).Compiled,
            panel,
            weights,
            formula,
            options with
            {
                Missing = MissingResponses.Exact,
                IsAutomatic = true,
            }
        );
    }

    /// <summary>The last periods that have a response, and any after them, over the units that have a response in those.</summary>
    private (Panel, WeightsSet) Recent(Panel all, WeightsSet given, Formula formula, int most)
    {
        var names = formula.WeightsNames.Union(given.Find("W") is null ? [] : ["W"]);
        var used = names.ToDictionary(name => name, given.Resolve);
        foreach (var each in used.Values.Distinct())
        {
            WeightsJoin.Check(each, all);
        }

        var (evaluator, periods) = (new FormulaEvaluator(all, used), all.Timeline.Length);
        var (response, complete) = (evaluator.Numbers(formula.Response), evaluator.HasRegressors(formula));
        var lastSeen = new int[all.Ids.Length];
        for (var cell = 0; cell < response.Length; cell++)
        {
            lastSeen[cell / periods] =
                complete[cell] && !double.IsNaN(response[cell]) ? (cell % periods) + 1 : lastSeen[cell / periods];
        }

        var first = Math.Max(0, lastSeen.Max() - most - formula.Depth);
        if (first > 0)
        {
            Warnings.Add(
                Say.Text(
                    $"auto uses the last {most:N0} periods, from {all.Timeline[first + formula.Depth].Label}, and predicts no gap before them."
                )
            );
            all = all.Slice(first, periods - first);
        }

        int[] seen =
        [
            .. Enumerable.Range(0, lastSeen.Length).Where(unit => lastSeen[unit] > (first > 0 ? first + formula.Depth : 0)),
        ];
        if (seen.Length == 0 || seen.Length == all.Ids.Length)
        {
            return (all, given);
        }

        var map = new SubMap(all, used, seen);
        return (map.Panel, map.WeightsSet);
    }
}
