using SpatialDsl.Estimation;

namespace SpatialDsl.Automatic;

/// <summary>What <c>auto</c> found unusual: the sample that it leaves for the pooled members, and the sentences that tell of it.</summary>
internal static class Findings
{
    private const double FiveDeviations = 25;
    private const string Keep = "To take the data as they are, give --keep-outliers.";

    /// <summary>The problem without the units that stand apart, and with gaps for the odd cells. Null if no unit is left.</summary>
    public static Problem? Pooled(Problem whole, IReadOnlyList<Unusual> found)
    {
        var apart = found
            .Where(each => each.Treatment is Treatment.Continued or Treatment.OwnHistory)
            .Select(each => each.Unit)
            .ToHashSet();
        int[] kept = [.. Enumerable.Range(0, whole.Units).Where(unit => !apart.Contains(whole.Panel.Ids[unit]))];
        return kept.Length == 0
            ? null
            : whole.Among(kept, [.. Cells(whole, found, Treatment.SetAside), .. Cells(whole, found, Treatment.NotJudged)]);
    }

    /// <summary>The cells that were so treated, but for a unit's only response. A period that is not judged stays whole.</summary>
    public static List<(int Unit, int Period)> Cells(Problem whole, IReadOnlyList<Unusual> found, Treatment treatment)
    {
        var (units, periods) = (
            new Lazy<Dictionary<string, int>>(() => whole.Panel.Ids.Index().ToDictionary(unit => unit.Item, unit => unit.Index)),
            whole.Panel.Timeline
        );
        return
        [
            .. from each in found
            where each.Treatment == treatment && (each.Unit is not null || treatment == Treatment.SetAside)
            let t = Data.Period.IndexIn(periods, each.Time!)
            from unit in each.Unit is null ? Enumerable.Range(0, whole.Units) : [units.Value[each.Unit]]
            where whole.Design.Observed.AsSpan(unit * periods.Length, periods.Length).Count(true) > 1
            select (unit, t),
        ];
    }

    /// <summary>The periods with large shocks, in the episodes that chance cannot explain.</summary>
    public static IEnumerable<Unusual> OfShocks(FittedModel fit, double[] surprises) =>
        fit.Shocks()
            .GroupBy(shock => shock.Episode)
            .Where(episode =>
                episode.Max(shock => surprises[Data.Period.IndexIn(fit.Problem.Panel.Timeline, shock.Time)]) >= FiveDeviations
            )
            .SelectMany(episode => episode)
            .Where(shock => shock.Scale >= PeriodScales.Large)
            .DistinctBy(shock => shock.Time)
            .Select(shock => new Unusual(
                null,
                shock.Time,
                shock.Outcome switch
                {
                    ShockOutcome.Passed => Treatment.PassingShock,
                    ShockOutcome.Lasted => Treatment.LastingShift,
                    ShockOutcome.TooRecent => Treatment.NotJudged,
                }
            ));

    public static IEnumerable<string> Sentences(Problem whole, IReadOnlyList<Unusual> found, double? reportedShare)
    {
        var by = found.ToLookup(each => (each.Treatment, IsOfPeriod: each.Unit is null));
        string Units(Treatment treatment, Func<Unusual, string> name) => Say.List(by[(treatment, false)].Select(name), 12);
        string Periods(Treatment treatment) => Say.List(Spans(whole, by[(treatment, true)]), 12);
        (string Which, Func<string, string> Sentence)[] all =
        [
            (
                Periods(Treatment.SetAside),
                which => reportedShare is null || by[(Treatment.SetAside, true)].Count() > 1
                    ? $"Set aside as partly reported: {which}. Give the full values with --update. {Keep}"
                    : Say.Text(
                        $"The last period, {which}, looks partly reported, as the typical unit has {100 * reportedShare:0}% of what was due. It is set aside. If the fall is real, give --keep-outliers."
                    )
            ),
            (Units(Treatment.SetAside, each => $"{each.Unit} in {each.Time}"), which =>
                $"Set aside as far from the unit's other values: {which}. Correct a value that is mistyped, or leave it empty. {Keep}"
            ),
            (Units(Treatment.NotJudged, each => each.Unit!), which =>
                $"There is a jump in the last period, {whole.Panel.Timeline[^1].Label}, in {which}. It cannot be told from a mistake, so the forecasts follow it in part, and their intervals allow for both. If it is one, correct it or leave the cell empty."
            ),
            (Periods(Treatment.NotJudged), which =>
                $"A large shock in {which} reaches the last period. Only later periods can show whether it will pass or last, and the forecasts depend on that."
            ),
            (
                Periods(Treatment.PassingShock),
                which => $"Set aside as a passing shock: {which}. The intervals allow for no new shock of that size. {Keep}"
            ),
            (Periods(Treatment.LastingShift), which => $"Taken as a lasting shift, and not as an ordinary move: {which}."),
            (Units(Treatment.Continued, each => each.Unit!), which =>
                $"Constant or on an exact line, and so continued with no interval and left out of the estimates: {which}."
            ),
            (
                Units(Treatment.OwnHistory, each => each.Unit!),
                which => $"Nearly still while the other units move, and so forecast from their own history alone: {which}."
            ),
            (Units(Treatment.Ended, each => $"{each.Unit} (last in {each.Time})"), which =>
                $"Ended long before the sample does, and so left out of any totals: {which}. To count them in, give --keep-outliers."
            ),
        ];
        return all.Where(each => each.Which.Length > 0).Select(each => each.Sentence(each.Which));
    }

    /// <summary>Adjacent periods as one span.</summary>
    private static IEnumerable<string> Spans(Problem whole, IEnumerable<Unusual> periods) =>
        periods
            .Select((each, k) => (each.Time, Run: Data.Period.IndexIn(whole.Panel.Timeline, each.Time!) - k))
            .GroupBy(each => each.Run, each => each.Time!)
            .Select(run => run.Count() == 1 ? run.First() : $"{run.First()} to {run.Last()}");
}
