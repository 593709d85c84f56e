using SpatialDsl.Estimation;
using SpatialDsl.Estimation.Sums;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Selection;

/// <summary>A candidate at the peak of its likelihood in a window.</summary>
internal sealed record Trial(Window Window, string Units, string Path, Estimates Estimates, Dictionary<string, double> Parameters)
{
    public double Aic => 2 * (Parameters.Count - Estimates.LogLikelihood!.Value);
}

/// <summary>
/// The last periods of the sample, on which candidates are estimated. One pilot fit gives all of them their scales, which keeps
/// their likelihoods comparable, and a place to start.
/// </summary>
internal sealed class Window
{
    // Enough to rank candidates. Those that are kept are then brought to their peak.
    private const double RoughTolerance = 1e-2;

    private readonly Setting setting;
    private readonly Func<string, Candidate> exact, prepare;
    private readonly FittedModel pilot;
    private readonly IReadOnlyDictionary<string, double> scales;

    private Window(Setting setting, int periods)
    {
        (this.setting, Periods, exact) = (setting, periods, setting.On(periods));
        var (estimator, problem) = exact(setting.Spec(CandidateSpecs.OfUnits[0], CandidateSpecs.OfPath[0]));
        pilot = new(estimator, problem, UnitScales.Rough(problem));
        (scales, IsFilled) = (pilot.Scales(), setting.Fills(problem));
        prepare = IsFilled ? setting.OnResiduals(problem, pilot.Use(blup => blup.Residuals.Values.ToArray())) : exact;
    }

    public int Periods { get; }

    /// <summary>Whether the candidates see the pilot's residuals, with the gaps filled, in place of the data.</summary>
    public bool IsFilled { get; }

    /// <summary>Null if those periods cannot carry the pilot.</summary>
    public static Window? Open(Setting setting, int periods) => Attempt(() => new Window(setting, periods));

    /// <summary>A rough fit from the pilot, or a full one from another trial's terms for the units. Null if it cannot be had.</summary>
    public Trial? Try(string units, string path, Trial? from) =>
        Attempt(() =>
        {
            var problem = Scaled(prepare(setting.Spec(units, path)).Problem, this);
            var known = from?.Parameters ?? pilot.ParameterEstimates.ToDictionary(each => each.Name, each => each.Value);
            var (sameUnits, samePath) = (from is not null || units == CandidateSpecs.OfUnits[0], path == CandidateSpecs.OfPath[0]);
            bool Carries(Parameter parameter) =>
                parameter.Term is not { Kind: not TermKind.Season } term || parameter.Weights is not null
                || (term.IsCommon ? samePath : sameUnits);
            double[] start =
            [
                .. problem.Parameters.All.Zip(new SumStart(problem).Parameters(), (parameter, guess) =>
                    Carries(parameter) ? known[parameter.Name] : guess
                ),
            ];
            var likelihood = Likelihood.For(problem);
            var peak = ParameterSearch.Climb(ParameterSearch.At(likelihood, start), RoughTolerance);
            var estimates = from is null ? likelihood.At(peak.Parameters()) : MaximumLikelihood.Conclude(peak);
            var names = problem.Parameters.All.Select(parameter => parameter.Name);
            return new Trial(this, units, path, estimates, names.Zip(estimates.Parameters).ToDictionary());
        });

    /// <summary>A trial's spec on the whole sample. A unit that this window lacks takes its scale from the other.</summary>
    public FittedModel? Finish(Trial trial, Window other) =>
        Attempt(() =>
        {
            var (spec, estimates) = (setting.Spec(trial.Units, trial.Path), trial.Estimates);
            var (estimator, unscaled) = setting.Prepare(spec);
            var problem = Scaled(unscaled, other);
            if (IsFilled || Periods < setting.Periods)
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

            return new FittedModel(estimator, problem, estimates with
            {
                Scales = problem.Sample.Scales,
                ScaleDegrees = pilot.Estimates.ScaleDegrees,
            });
        });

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

    private Problem Scaled(Problem problem, Window other) =>
        problem.WithScales(
            Array.ConvertAll(problem.Panel.Ids, id => scales.GetValueOrDefault(id, other.scales.GetValueOrDefault(id, 1)))
        );
}
