using SpatialDsl.Language.Plans;
using SpatialDsl.Numerics;

namespace SpatialDsl.Automatic;

/// <summary>
/// The rule of <c>auto</c>. Many units tell how they move, so AIC picks their terms. The shared path is one series, which says
/// little of how it will go on, so each way has an equal weight, and is estimated on all periods. Panels change, so the units'
/// terms are picked and estimated twice: in a long window, and in its later half.
/// </summary>
internal sealed class Selector(CandidateData data)
{
    public List<string> Warnings { get; } = [];

    /// <summary>The members, those of the longer window first.</summary>
    public Member[] Run()
    {
        var opened = Each([.. data.Windows.Prepend(data.Periods).Distinct()], periods => Window.Open(data, periods));
        var windows = opened.FindAll(window => data.Windows.Contains(window.Periods));
        var rough = Each([.. from window in windows from units in data.OfUnits select (window, units)], job =>
            job.window.TryUnits(job.units)
        );
        var best = rough.GroupBy(trial => trial.Window, (_, trials) => trials.MinBy(trial => trial.Aic)!);
        var (winners, paths) = (
            Each([.. best], Window.Settle),
            Each(CandidateSpecs.OfPath, path => opened.FirstOrDefault()?.TryPath(path))
        );
        var fits = Each(
                [.. from units in winners from path in paths select (units, path)],
                job => job.units.Window.Join(job.units, job.path) is { } fit ? Tuple.Create(job.units.Window, fit) : null
            )
            .ToLookup(each => each.Item1, each => each.Item2);
        Member[] members =
            fits.Count == 0
                ? [Least()]
                :
                [
                    .. from window in fits
                    from fit in window
                    select new Member(fit, 1.0 / (fits.Count * window.Count()), window.Key.Periods),
                ];
        Warn(members, fits.Any(window => window.Key.IsFilled));
        return members;
    }

    /// <summary>The results of those jobs that have one.</summary>
    private static List<TResult> Each<T, TResult>(IReadOnlyList<T> jobs, Func<T, TResult?> work)
        where TResult : class => [.. SideBySide.Map(jobs, work).OfType<TResult>()];

    private Member Least()
    {
        var (estimator, problem) = data.Least;
        Warnings.Add("The panel is too short or too plain for trends, so each unit and the shared path follow a random walk.");
        return new(new(estimator, problem, estimator.Code.Estimate(problem)), 1, data.Periods);
    }

    private void Warn(Member[] members, bool isFilled)
    {
        if (isFilled)
        {
            Warnings.Add(
                Say.Text(
                    $"To save time, auto estimated its parameters with the {data.Gaps:N0} gaps filled in by a first model. At those parameters the predictions are exact."
                )
            );
        }

        if (members.Where(member => !member.Fit.Converged).Sum(member => member.Weight) is > 0 and var share)
        {
            Warnings.Add(
                Say.Text(
                    $"The search did not converge for members with {100 * share:0}% of the weight. Check the forecasts with --holdout."
                )
            );
        }
    }
}
