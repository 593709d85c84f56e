using SpatialDsl.Automatic;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Updating;

/// <summary>Carries an average over to more data. Its members, weights and parameters stay, and the changed cells are screened.</summary>
internal sealed class AverageUpdate
{
    private readonly AutoParts old;
    private readonly MergedRows rows;
    private readonly Problem whole;
    private readonly List<Unusual> unusual;
    private readonly double? reported;

    public AverageUpdate(AutoParts old, MergedRows rows)
    {
        (this.old, this.rows) = (old, rows);
        whole = AutoSample.Prepare(rows.Panel, SpecUpdate.WeightsOf(old.Whole, rows.Panel), old.Whole.Formula, old.Whole.Options);
        var touched = rows.Changed.Select(cell => cell.Time).ToHashSet();
        unusual =
        [
            .. OddUnits.Exact(whole),
            .. old.Unusual.Where(each =>
                each.Treatment == Treatment.OwnHistory
                || (
                    each.Treatment == Treatment.SetAside
                    && !(each.Unit is null ? touched.Contains(each.Time) : rows.Changed.Contains((each.Unit, each.Time)))
                )
            ),
            .. Screens ? OddUnits.Ended(whole, old.Grid.Season) : [],
        ];
        var last = new Unusual(null, whole.Panel.Timeline[^1].Label, Treatment.SetAside);
        reported = Screens ? PartialReport.ShareOf(whole, old.Grid.Season) : null;
        unusual.AddRange(reported is null || unusual.Contains(last) ? [] : [last]);
    }

    private bool Screens => !whole.Options.KeepOutliers;

    public AutoParts Parts()
    {
        double[] Moved(double[] added) => Array.ConvertAll(old.Whole.PeriodsOf(whole), t => t < 0 ? 0 : added[t]);
        var (members, grid) = (
            Array.Empty<Member>(),
            old.Grid with
            {
                PassingShocks = Moved(old.Grid.PassingShocks),
                LastingShocks = Moved(old.Grid.LastingShocks),
            }
        );
        if (old.Pooled.Length > 0 && Findings.Pooled(whole, unusual) is { } problem)
        {
            (members, var leading) = Pool(problem);
            unusual.AddRange(Findings.OfShocks(members[0].Fit, PathEvidence.Surprises(leading)));
            grid = OwnGrids.WithShocksOf(grid, leading);
        }

        string[] leftOut = [.. old.LeftOut.Union(rows.PassedOver).Except(whole.Panel.Ids)];
        return new(whole, leftOut, members, grid, members.Length == 0 ? 1 : old.OwnWeight, unusual)
        {
            Warnings =
            [
                .. Findings.Sentences(whole, unusual, reported),
                .. AutoSample.WarningsOfLeftOut(leftOut),
                .. AutoRule.Caveats(members),
            ],
        };
    }

    private (Member[], SeriesFit) Pool(Problem problem)
    {
        var (fit, series) = First(problem);
        var doubted = old
            .Unusual.Where(each => each.Treatment == Treatment.NotJudged)
            .Select(each => (each.Unit, each.Time))
            .ToHashSet();
        var found = Screens
            ? CellOutliers
                .Of(problem, series)
                .FindAll(each => rows.Changed.Contains((each.Unit!, each.Time)) || doubted.Contains((each.Unit, each.Time)))
            : [];
        if (found.Count > 0)
        {
            unusual.AddRange(found);
            (fit, series) = First(problem = Findings.Pooled(whole, unusual)!);
        }

        // The other members look for shocks only if the first finds any, or has one to judge anew.
        var shaken =
            Screens
            && fit.Estimates.PeriodScales is { } before
            && SpecUpdate
                .WithNewShocks(old.Pooled[0].Fit, fit.Problem)
                .Sample.ShockScales!.Any(each => !each.Value.SequenceEqual(before[each.Key]));
        var added = Math.Max(0, whole.Periods - old.Whole.Periods);
        var members = Numerics.SideBySide.Map(old.Pooled, member =>
        {
            using var scope = Workspace.Open();
            var own = Carried(member, problem);
            var updated =
                member == old.Pooled[0] && !shaken
                    ? fit
                    : SpecUpdate.On(member.Fit, shaken ? SpecUpdate.WithNewShocks(member.Fit, own) : own);
            return new Member(updated, member.Weight, Math.Min(whole.Periods, member.Periods + added));
        });
        return (members, shaken ? new(series.Problem, members[0].Fit.Estimates) : series);
    }

    /// <summary>The first member, and the same on complete series.</summary>
    private (FittedModel, SeriesFit) First(Problem problem)
    {
        var fit = SpecUpdate.On(old.Pooled[0].Fit, Carried(old.Pooled[0], problem));
        var sizes = fit.Problem.Sample.Sizes;
        var series = fit.Use(blup =>
            blup.DrawnResiduals(new(1, 0))
                .Values.ToArray()
                .Select((value, cell) => value / (sizes?[cell / problem.Periods] ?? 1))
                .ToArray()
        );
        return (fit, new(problem.OfSeries(fit.Estimator.Compiled, series, problem.Periods), fit.Estimates));
    }

    private static Problem Carried(Member member, Problem problem)
    {
        var (sample, known) = (
            member.Fit.Problem.Sample,
            member.Fit.Problem.Panel.Ids.Zip(member.Fit.Problem.Sample.Sizes ?? []).ToDictionary()
        );
        double[]? sizes = null;
        if (known.Count > 0)
        {
            // A new unit's size stands to its mean as those of the others do.
            var means = problem.Panel.Ids.Zip(problem.Design.UnitMeans(problem.Design.Actual)).ToDictionary();
            var ratio = known.Sum(unit => unit.Value) / known.Sum(unit => Math.Abs(means.GetValueOrDefault(unit.Key)));
            sizes = Array.ConvertAll(problem.Panel.Ids, id =>
                known.TryGetValue(id, out var size) ? size : Math.Max(known.Values.Min(), ratio * means[id])
            );
        }

        return SpecUpdate
            .Carried(member.Fit, problem.For(member.Fit.Estimator.Compiled))
            .With(own => (own.Sizes, own.LaterScales) = (sizes, sample.LaterScales));
    }
}
