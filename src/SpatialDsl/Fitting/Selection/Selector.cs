using SpatialDsl.Language.Plans;
using SpatialDsl.Numerics;

namespace SpatialDsl.Selection;

/// <summary>
/// The rule of <c>auto</c>. Many units tell how they move, so AIC picks their terms. The shared path is one series, which says
/// little of how it will go on, so each way has an equal weight. Panels change, so all of this is done both for the whole sample
/// and for its later half.
/// </summary>
internal sealed class Selector(Setting setting)
{
    private const int ShortestWindow = 8;

    public List<string> Warnings { get; } = [];

    /// <summary>The members, those of the whole sample first, and then in order of AIC.</summary>
    public Member[] Run()
    {
        var (all, recent) = (setting.Periods, Math.Max(setting.Periods / 2, Math.Max(ShortestWindow, 3 * setting.Season)));
        var windows = SideBySide.Map(recent < all ? [all, recent] : (int[])[all], periods => Window.Open(setting, periods)).OfType<Window>().ToList();
        var byUnits = FitEach(windows, _ => setting.OfUnits.Select(units => (units, CandidateSpecs.OfPath[0])), _ => null);
        var winners = byUnits.GroupBy(trial => trial.Window).ToDictionary(trials => trials.Key, trials => trials.MinBy(trial => trial.Aic)!);
        var byPath = FitEach(
            winners.Keys,
            window => CandidateSpecs.OfPath.Select(path => (winners[window].Units, path)),
            window => winners[window]
        );
        var fits = SideBySide
            .Map([.. byPath.OrderByDescending(trial => trial.Window.Periods).ThenBy(trial => trial.Aic)], trial =>
                (trial.Window, Fit: trial.Window.Finish(trial, windows[0]))
            )
            .Where(each => each.Fit is not null)
            .GroupBy(each => each.Window, each => each.Fit!)
            .ToList();
        Member[] members = fits.Count == 0
            ? [Least()]
            : [.. fits.SelectMany(window => window.Select(fit => new Member(fit, 1.0 / (fits.Count * window.Count()), window.Key.Periods)))];
        Warn(members, fits.Exists(window => window.Key.IsFilled));
        return members;
    }

    private static List<Trial> FitEach(
        IEnumerable<Window> windows,
        Func<Window, IEnumerable<(string Units, string Path)>> terms,
        Func<Window, Trial?> start
    )
    {
        var jobs = windows.SelectMany(window => terms(window).Select(each => (Window: window, each.Units, each.Path))).ToList();
        return [.. SideBySide.Map(jobs, job => job.Window.Try(job.Units, job.Path, start(job.Window))).OfType<Trial>()];
    }

    private Member Least()
    {
        var (estimator, problem) = setting.Least;
        Warnings.Add("The panel is too short or too plain for trends, so each unit and the shared path follow a random walk.");
        return new(new(estimator, problem, estimator.Code.Estimate(problem)), 1, setting.Periods);
    }

    private void Warn(Member[] members, bool isFilled)
    {
        if (isFilled)
        {
            Warnings.Add(
                Say.Text(
                    $"To save time, auto estimated its parameters with the {setting.Gaps:N0} gaps filled in by a first model. At those parameters the predictions are exact."
                )
            );
        }

        if (members.Where(member => !member.Fit.Converged).Sum(member => member.Weight) is > 0 and var share)
        {
            Warnings.Add(
                Say.Text($"The search did not converge for members with {100 * share:0}% of the weight. Check the forecasts with --holdout.")
            );
        }
    }
}
