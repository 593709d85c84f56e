using SpatialDsl.Estimation;
using SpatialDsl.Estimation.Sums;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Selection;

/// <summary>Some terms for the units, fitted in a window beside the pilot's shared path.</summary>
internal sealed record Trial(Window Window, string Units, Problem Problem, Estimates Estimates)
{
    public double Aic => 2 * (Estimates.Parameters.Length - Estimates.LogLikelihood!.Value);
}

/// <summary>
/// The last periods of the sample, on which candidates are estimated. One pilot fit gives all of them their scales, which keeps
/// their likelihoods comparable, and a place to start.
/// </summary>
internal sealed class Window
{
    // Enough to rank candidates. Those that are kept are then brought to their peak.
    private const double RoughTolerance = 1e-2;

    private static readonly string PilotPath = CandidateSpecs.OfPath[0];

    private readonly Setting setting;
    private readonly Func<string, Candidate> exact, prepare;
    private readonly FittedModel pilot;
    private readonly IReadOnlyDictionary<string, double> scales;

    private Window(Setting setting, int periods)
    {
        (this.setting, Periods, exact) = (setting, periods, setting.On(periods));
        var (estimator, problem) = exact(setting.Spec(CandidateSpecs.OfUnits[0], PilotPath));
        pilot = new(estimator, problem, UnitScales.Rough(problem));
        (scales, IsFilled) = (pilot.Scales(), setting.Fills(problem));
        prepare = IsFilled ? setting.OnResiduals(problem, pilot.Use(blup => blup.Residuals.Values.ToArray())) : exact;
    }

    public int Periods { get; }

    /// <summary>Whether the candidates see the pilot's residuals, with the gaps filled, in place of the data.</summary>
    public bool IsFilled { get; }

    /// <summary>Null if those periods cannot carry the pilot.</summary>
    public static Window? Open(Setting setting, int periods) => Attempt(() => new Window(setting, periods));

    /// <summary>A rough fit of some terms for the units, beside the pilot's shared path. Null if it cannot be had.</summary>
    public Trial? Try(string units) =>
        Attempt(() =>
        {
            var problem = Scaled(prepare(setting.Spec(units, PilotPath)).Problem, this);
            var start = Start(problem, pilot.Problem, pilot.Estimates, term => term.IsCommon || units == CandidateSpecs.OfUnits[0]);
            var peak = ParameterSearch.Climb(start, RoughTolerance);
            return new Trial(this, units, problem, peak.Objective.Likelihood.At(peak.Parameters()));
        });

    /// <summary>That fit at its confirmed peak.</summary>
    public Trial? Settle(Trial rough) =>
        Attempt(() =>
            rough with
            {
                Estimates = MaximumLikelihood.Conclude(ParameterSearch.At(Likelihood.For(rough.Problem), rough.Estimates.Parameters)),
            }
        );

    /// <summary>
    /// A trial's terms for the units with some shared path, on the whole sample. A unit that this window lacks takes its scale from
    /// the other window.
    /// </summary>
    public FittedModel? Finish(Trial trial, string path, Window other) =>
        Attempt(() =>
        {
            var spec = setting.Spec(trial.Units, path);
            var estimates = path == PilotPath ? trial.Estimates : WithPath(trial, spec);
            var (estimator, unscaled) = setting.Prepare(spec);
            var problem = Scaled(unscaled, other);
            if (IsFilled || Periods < setting.Periods || path != PilotPath)
            {
                // Filled gaps are too smooth, so the total variance comes from the exact likelihood.
                var parameters = IsFilled
                    ? ParameterSearch.At(Likelihood.For(Scaled(exact(spec).Problem, this)), estimates.Parameters).Objective.LastParameters()
                    : estimates.Parameters;
                estimates = Likelihood.For(problem).At(parameters) with
                {
                    LogLikelihood = null,
                    Converged = estimates.Converged,
                    OnBoundary = estimates.OnBoundary,
                    Warnings = estimates.Warnings,
                };
            }

            var scaled = estimates with { Scales = problem.Sample.Scales, ScaleDegrees = pilot.Estimates.ScaleDegrees };
            return new FittedModel(estimator, problem, scaled);
        });

    /// <summary>First guesses, but an earlier fit's values for the filter, the seasons and the terms that are the same in it.</summary>
    private static Peak Start(Problem problem, Problem earlier, Estimates estimates, Func<ModelTerm, bool> isSame)
    {
        var known = earlier.Parameters.All.Select(each => each.Name).Zip(estimates.Parameters).ToDictionary();
        var values = problem.Parameters.All.Zip(new SumStart(problem).Parameters(), (parameter, guess) =>
            parameter is { Weights: null, Term: { Kind: not TermKind.Season } term } && !isSame(term) ? guess : known[parameter.Name]
        );
        return ParameterSearch.At(Likelihood.For(problem), [.. values]);
    }

    /// <summary>A candidate that needs more periods than there are, or that the data make singular, drops out.</summary>
    private static T? Attempt<T>(Func<T> work)
        where T : class
    {
        using var scope = Workspace.Open();
        try
        {
            return work();
        }
        catch (Exception error) when (error is InputException or FitException)
        {
            return null;
        }
    }

    /// <summary>The shared path is one series among many, and hardly moves the units' parameters. So those are held.</summary>
    private Estimates WithPath(Trial trial, string spec)
    {
        var held = trial
            .Problem.Parameters.All.Zip(trial.Estimates.Parameters)
            .Where(each => each.First.Term is not { IsCommon: true })
            .ToDictionary(each => each.First.Name, each => each.Second);
        var problem = Scaled(prepare(spec).Problem, this).Holding(held);
        var estimates = MaximumLikelihood.Conclude(
            ParameterSearch.Climb(Start(problem, trial.Problem, trial.Estimates, term => !term.IsCommon), RoughTolerance)
        );
        return estimates with
        {
            Converged = estimates.Converged && trial.Estimates.Converged,
            OnBoundary = [.. trial.Estimates.OnBoundary.Where(held.ContainsKey), .. estimates.OnBoundary],
        };
    }

    private Problem Scaled(Problem problem, Window other) =>
        problem.WithScales(
            Array.ConvertAll(problem.Panel.Ids, id => scales.GetValueOrDefault(id, other.scales.GetValueOrDefault(id, 1)))
        );
}
