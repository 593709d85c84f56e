namespace SpatialDsl.Estimation;

/// <summary>Estimates from the units without gaps, as if the others were not on the map.</summary>
internal static class CompleteUnits
{
    public static Estimates Estimate(Problem problem)
    {
        var smaller = Restrict(problem);
        var estimates = problem.Compiled.Code.Estimate(smaller);
        var layout = problem.Parameters;
        for (var i = 0; i < layout.All.Length; i++)
        {
            if (layout.All[i].Weights is not null && Math.Abs(estimates.Parameters[i]) * layout.Radii[i] >= 1)
            {
                throw new FitException(
                    $"The estimate of {layout.All[i].Name} among the units without gaps is out of range on the whole map. Use --missing exact, or row-standardised weights."
                );
            }
        }

        var dropped =
            $"The fit leaves out {Say.Count(problem.Units - smaller.Units, "unit")} with missing cells, and scales the weights among the rest again.";
        var islands = smaller
            .Weights.SelectMany(pair => pair.Value.Islands.Except(problem.Weights[pair.Key].Islands))
            .Distinct()
            .ToList();

        // A unit that was left out keeps the typical scale.
        var scaleOf = smaller.Panel.Ids.Zip(estimates.Scales ?? []).ToDictionary();
        return estimates with
        {
            Scales = estimates.Scales is null
                ? null
                : Array.ConvertAll(problem.Panel.Ids, id => scaleOf.GetValueOrDefault(id, 1)),
            Warnings =
            [
                islands.Count == 0 ? dropped : $"{dropped} That leaves no neighbours for {Say.List(islands)}.",
                .. estimates.Warnings,
            ],
        };
    }

    /// <summary>The same problem over the units without gaps.</summary>
    public static Problem Restrict(Problem problem)
    {
        int[] kept = [.. Enumerable.Range(0, problem.Units).Except(problem.Design.Gaps.Select(cell => cell / problem.Periods))];
        if (kept.Length == 0)
        {
            throw new InputException(
                "Every unit has a missing cell, so dropping those leaves nothing to fit. Use --missing exact."
            );
        }

        var restricted = problem.Weights.Values.Distinct().ToDictionary(weights => weights, weights => weights.Restrict(kept));
        var bound = problem.Weights.Aggregate(new WeightsSet(), (set, pair) => set.With(pair.Key, restricted[pair.Value]));
        var smaller = new Problem(
            problem.Compiled,
            problem.Panel.Over(Array.ConvertAll(kept, i => problem.Panel.Ids[i]), kept),
            bound,
            problem.Formula,
            problem.Options
        );
        if (smaller.Design.Gaps.Length > 0 || !Names(smaller).SequenceEqual(Names(problem)))
        {
            throw new InputException(
                "The units without gaps do not have every level of the formula's factors. Use --missing exact."
            );
        }

        return smaller.WithScales(problem.Sample.Scales is { } scales ? Array.ConvertAll(kept, i => scales[i]) : null);
    }

    private static IEnumerable<string> Names(Problem problem) =>
        problem.Design.Terms.Regressors.Select(regressor => regressor.Name);
}
