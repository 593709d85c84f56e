using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;

namespace SpatialDsl.Automatic;

/// <summary>The steps of <c>auto</c>, from checked data to the parts of an average.</summary>
internal sealed class AutoRule(AutoSample sample)
{
    // Pooled members borrow strength, and own models let units differ. Neither can be shown to be better from the sample alone.
    private const double OwnWeight = 0.4;

    private readonly Problem whole = sample.Problem;
    private readonly bool screens = !sample.Problem.Options.KeepOutliers;
    private readonly List<Unusual> unusual = [];
    private readonly List<string> warnings = [.. sample.Warnings];

    /// <summary>What a reader should know of some pooled members.</summary>
    public static IEnumerable<string> Caveats(Member[] members)
    {
        if (members.Where(member => !member.Fit.Converged).Sum(member => member.Weight) is > 0 and var share)
        {
            yield return Say.Text(
                $"The search did not converge for members with {100 * share:0}% of the weight. Check the forecasts with --holdout."
            );
        }

        if (members is [{ Fit: var first }, ..] && first.Use(blup => blup.Gaps is { Factor.IsExact: false }))
        {
            yield return Say.Text(
                $"With {first.Problem.Design.Gaps.Length:N0} gaps, the uncertainty that they add to each cell's interval is approximated. The predictions are exact at the members' parameters."
            );
        }
    }

    /// <summary>With <paramref name="pools"/> off, only one member is pooled, and it has no weight.</summary>
    public AutoParts Run(bool pools)
    {
        unusual.AddRange(OddUnits.Exact(whole));
        unusual.AddRange(screens ? OddUnits.Ended(whole, sample.Repeats.Season) : []);
        var reported = screens && unusual.Count(each => each.Treatment == Treatment.Continued) < whole.Units
            ? PartialReport.ShareOf(whole, sample.Repeats.Season)
            : null;
        unusual.AddRange(reported is null ? [] : [new(null, whole.Panel.Timeline[^1].Label, Treatment.SetAside)]);

        var (members, leading, ownWeight) = ((Member[])[], (SeriesFit?)null, 1.0);
        try
        {
            if (Screened() is ({ } problem, { } pilot))
            {
                pilot.Settle(findsShocks: screens && !pilot.Forms.IsShort);
                var share = !pools ? 0 : whole.Periods < PooledForms.LeastPeriods ? 1 : 1 - OwnWeight;
                ((members, leading), ownWeight) = (Pool(problem, pilot, share), 1 - share);
                unusual.AddRange(Findings.OfShocks(members[0].Fit, PathEvidence.Surprises(leading)));
            }
        }
        catch (FitException error) when (whole.Design.X.Length == 0)
        {
            warnings.Add($"The pooled candidates are left out, and each unit is forecast from its own history. {error.Message}");
        }

        var grid = OwnGrids.For(whole, sample.Repeats, leading);
        var parts = new AutoParts(whole, sample.LeftOut, members, grid, ownWeight, unusual);
        var series = parts.Series;
        int[] varied = [.. Enumerable.Range(0, whole.Units).Where(unit => !parts.Lines.Contains(whole.Panel.Ids[unit]))];
        warnings.InsertRange(0, Findings.Sentences(whole, unusual, reported));
        grid = OwnGrids.Learnt(grid, whole, series.Drawn ?? series.Means, varied);
        return parts with { Grid = grid, Warnings = [.. warnings] };
    }

    /// <summary>The pilot on the units and cells that are left once the odd ones are found. Each find changes it, so it is fitted again.</summary>
    private (Problem?, Pilot?) Screened()
    {
        var problem = Findings.Pooled(whole, unusual);
        if (problem is null)
        {
            return (null, null);
        }

        Pilot? Start(bool isSized)
        {
            try
            {
                return (isSized ? UnitSizes.Of(problem) : null) is var sizes && isSized && sizes is null
                    ? null
                    : new(problem, new(problem, sample.Repeats), sizes);
            }
            catch (FitException) when (isSized)
            {
                // Units that are multiples of one series have no noise once they are divided.
                return null;
            }
        }

        var pilot = Numerics.SideBySide.Map([false, true], Start).OfType<Pilot>().MaxBy(each => each.Evidence)!;
        Func<IEnumerable<Unusual>>[] searches =
        [
            () => OddUnits.Still(problem, pilot.WithGaps()),
            () => screens ? CellOutliers.Of(problem, pilot.Fit) : [],
        ];
        foreach (var found in searches.Select(search => search().ToList()))
        {
            unusual.AddRange(found);
            if (found.Count > 0)
            {
                problem = Findings.Pooled(whole, unusual)!;
                pilot = Start(pilot.Sizes is not null) ?? Start(isSized: false)!;
            }
        }

        return (problem, pilot);
    }

    private (Member[] Members, SeriesFit Leading) Pool(Problem problem, Pilot pilot, double share)
    {
        var pooled = new PooledMembers(problem, pilot, screens && !pilot.Forms.IsShort);
        var members = pooled.Fit(share);
        if (share > 0 && pilot.Forms.IsShort)
        {
            warnings.Add(
                "The panel is too short for trends and seasons, so in the pooled member each unit and the shared path follow a random walk."
            );
        }

        warnings.AddRange([.. pooled.Warnings, .. Caveats(members)]);
        return (members, pooled.OnSeries(members[0]));
    }
}
