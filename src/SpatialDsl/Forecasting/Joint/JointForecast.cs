using SpatialDsl.Language;

namespace SpatialDsl.Forecasting;

/// <summary>All the unknown cells that a job's totals and given values touch, conditional on those values, and the totals of them.</summary>
internal sealed class JointForecast
{
    private readonly OutputScale output;
    private readonly List<GroupSum> totals = [], spans = [];
    private readonly List<string> warnings = [];

    /// <param name="errors">Without any given values.</param>
    /// <param name="later">All the later cells, in order of horizon.</param>
    /// <param name="isShown">Whether a horizon was asked for, and is not there only for a given value.</param>
    /// <param name="given">Null if there are none.</param>
    /// <param name="output">The scale.</param>
    public JointForecast(
        JointErrors errors,
        PredictedCell[] later,
        Func<int, bool> isShown,
        GivenTable? given,
        OutputScale output
    )
    {
        var (forecaster, options, problem) = (errors.Forecaster, errors.Options, errors.Forecaster.Problem);
        (Errors, Prior, this.output) = (errors, later, output);
        if (!options.HasTotals && options.TotalOver is null && given is null)
        {
            return;
        }

        var periods = new ReportedPeriods(problem, errors.Future);
        var nowcasts =
            (options.Nowcast || errors.Future.Panels.Count == 0) && options is { InSample: false, Predictor: Predictor.BP };
        int[] shown =
        [
            .. nowcasts ? Enumerable.Range(periods.FirstOpen, problem.Periods - periods.FirstOpen) : [],
            .. later.Where(cell => isShown(cell.Horizon)).Select(forecaster.PeriodOf).Distinct(),
        ];
        if (shown.Length == 0 && given is null && errors.Future.Panels.Count == 0)
        {
            throw new InputException("Totals are of later periods, and none is forecast. Give --horizon, --holdout or --future.");
        }

        var over = options.TotalOver is { } span ? periods.Spans(span, shown) : [];
        var first = (options.HasTotals ? shown : [])
            .Concat(over.SelectMany(each => each.Periods))
            .Append(given?.First(periods) ?? problem.Periods)
            .Min();
        Prior =
        [
            .. later,
            .. first < problem.Periods
                ? forecaster.PredictGaps(Predictor.BP, first).Rows.Where(row => forecaster.PeriodOf(row) >= first)
                : [],
        ];
        var groups = new TotalGroups(forecaster, errors.Future, periods, Prior, output, options.TotalWeights);
        UnitGroup[] asked = [.. options.Total ? [groups.All] : (UnitGroup[])[], .. options.GroupColumns.SelectMany(groups.By)];
        totals.AddRange(
            from t in shown
            from each in asked
            let sum = groups.Sum(each, periods[t].Label!, t)
            where sum.Units.Length > 0
            select sum
        );
        spans.AddRange(
            from each in over
            where each.Periods.Length > 0
            from units in asked.Concat(problem.Panel.Ids.Except(forecaster.Ended).Select(TotalGroups.OfUnit))
            select groups.Sum(units, each.Name, each.Periods)
        );
        Warn(
            totals.Concat(spans).Where(sum => sum.Units.Length < sum.Group.Units.Length).Select(Short),
            "Some totals leave out units that have no forecast"
        );
        Warn(
            over.Where(each => each.Periods.Length == 0).Select(each => each.Name),
            "There is no sum over a span that the sample and the horizon do not cover"
        );
        spans.RemoveAll(sum => sum.Units.Length == 0);

        var values = given?.Values(periods, groups) ?? [];
        Errors = errors with { Given = values.Length == 0 ? null : new(errors, Prior, values, output) };
        var all = totals.Concat(spans).Concat(values.Select(each => each.Of)).ToList();
        string?[] notes =
        [
            groups.WarningOfEnded(all),
            output.Scale is null
            && ResponseScale.Of(forecaster.Response) is { } unused
            && all.Exists(sum => sum.Units.Length * sum.Periods.Length > 1)
                ? $"The totals add up {forecaster.Response.Name}. For those of {unused.Original.Name}, add --scale original."
                : null,
        ];
        warnings.AddRange([.. notes.OfType<string>(), .. Errors.Given?.Warnings ?? [], .. forecaster.JointWarnings]);
    }

    public JointErrors Errors { get; }

    /// <summary>The later cells and then any gaps, without the given values.</summary>
    public PredictedCell[] Prior { get; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Some rows, as they are with the given values.</summary>
    public IEnumerable<PredictedCell> Conditional(IEnumerable<PredictedCell> rows) =>
        Errors.Given?.Cells.ToDictionary(cell => (cell.Unit, cell.Time)) is { } known
            ? rows.Select(row => known.GetValueOrDefault((row.Unit, row.Time), row))
            : rows;

    public (Total[] Totals, Total[] Spans) Totals(Func<PredictedCell, double?> actualOf)
    {
        List<GroupSum> sums = [.. totals, .. spans];
        Total Label(GroupSum sum, Reported found) =>
            new(sum.Group.Name, sum.Time, Math.Max(0, sum.Periods[^1] + 1 - Errors.Forecaster.Problem.Periods), sum.Units)
            {
                By = sum.Group.By,
                Unit = sum.Group.Unit,
                PeriodCount = sum.Periods.Length,
                Weights = new(sum.Weights),
                Value = found.Value,
                StdError = found.StdError,
                Lower = found.Lower!.Value,
                Upper = found.Upper!.Value,
                Quantiles = new EquatableArray<double>(found.Quantiles),
                Actual = sum.Sum.Terms.Aggregate((double?)sum.Sum.Known, (total, term) =>
                    total + (term.Weight * actualOf(Prior[term.Cell]))
                ),
            };
        Total[] all = [.. sums.Zip(new TotalForecasts(Errors, Prior, output).Of(sums.ConvertAll(sum => sum.Sum)), Label)];
        return (all[..totals.Count], all[totals.Count..]);
    }

    private static string Short(GroupSum sum) =>
        Say.Text($"{sum.Group.Title} in {sum.Time} ({sum.Units.Length:N0} of {sum.Group.Units.Length:N0})");

    private void Warn(IEnumerable<string> which, string what) =>
        warnings.AddRange(which.ToList() is { Count: > 0 } all ? [$"{what}: {Say.List(all, 4)}."] : []);
}
