using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Automatic;

/// <summary>
/// The last periods of the sample, on which candidates are estimated. One pilot fit gives all of them their scales, which keeps
/// their likelihoods comparable, and a place to start.
/// </summary>
internal sealed class Window
{
    // Enough to rank candidates. Those that are kept are then brought to their peak.
    private const double RoughTolerance = 1e-2;

    private static readonly string PilotUnits = CandidateSpecs.OfUnits[0], PilotPath = CandidateSpecs.OfPath[0];

    private readonly CandidateData data;
    private readonly Func<string, Candidate> exact, prepare;
    private readonly FittedModel pilot;
    private readonly IReadOnlyDictionary<string, double> scales;

    private Window(CandidateData data, int periods)
    {
        (this.data, Periods, exact) = (data, periods, data.On(periods));
        var (estimator, problem) = exact(data.Spec(PilotUnits, PilotPath));
        pilot = new(estimator, problem, ScaleTurns.Rough(problem));
        (scales, IsFilled) = (pilot.Scales(), data.Fills(problem));
        prepare = IsFilled ? data.OnResiduals(problem, pilot.Use(blup => blup.Residuals.Values.ToArray())) : exact;
    }

    public int Periods { get; }

    /// <summary>Whether the candidates see the pilot's residuals, with the gaps filled, in place of the data.</summary>
    public bool IsFilled { get; }

    /// <summary>Null if those periods cannot carry the pilot.</summary>
    public static Window? Open(CandidateData data, int periods) => Attempt(() => new Window(data, periods));

    /// <summary>A rough fit of some terms for the units, beside the pilot's shared path. Null if it cannot be had.</summary>
    public Trial? TryUnits(string units) =>
        Attempt(() =>
        {
            var problem = Scaled(prepare(data.Spec(units, PilotPath)).Problem, this);
            var start = Start(problem, term => term.IsCommon || units == PilotUnits);
            var peak = ParameterSearch.Climb(start, RoughTolerance);
            return new Trial(this, units, problem, peak.Objective.Likelihood.At(peak.Parameters()));
        });

    /// <summary>That fit at its confirmed peak.</summary>
    public static Trial? Settle(Trial rough) =>
        Attempt(() =>
            rough with
            {
                Estimates = MaximumLikelihood.Conclude(
                    ParameterSearch.At(Likelihood.For(rough.Problem), rough.Estimates.Parameters)
                ),
            }
        );

    /// <summary>A fit of some shared path. That is one series among many and hardly moves the units' terms, so they stay the pilot's.</summary>
    public Trial? TryPath(string path) =>
        Attempt(() =>
        {
            var held = pilot
                .Problem.Parameters.All.Zip(pilot.Estimates.Parameters)
                .Where(each => each.First.Term is not { IsCommon: true })
                .ToDictionary(each => each.First.Name, each => each.Second);
            var problem = Scaled(prepare(data.Spec(PilotUnits, path)).Problem, this).Holding(held);
            var peak = ParameterSearch.Climb(Start(problem, term => !term.IsCommon), RoughTolerance);
            return new Trial(this, path, problem, MaximumLikelihood.Conclude(peak));
        });

    /// <summary>This window's fit of the units' terms joined to a fit of the path, on the whole sample.</summary>
    public FittedModel? Join(Trial units, Trial path) =>
        Attempt(() =>
        {
            var spec = data.Spec(units.Terms, path.Terms);
            var (estimator, unscaled) = data.Prepare(spec);
            var problem = Scaled(unscaled, path.Window);
            var sources = Array.ConvertAll(
                problem.Parameters.All,
                each => (each.Name, Trial: each.Term is { IsCommon: true } ? path : units)
            );
            var parameters = Array.ConvertAll(sources, each => each.Trial.ValueOf(each.Name));
            if (IsFilled)
            {
                // Filled gaps are too smooth, so the total variance comes from the exact likelihood.
                parameters = ParameterSearch
                    .At(Likelihood.For(Scaled(exact(spec).Problem, this)), parameters)
                    .Objective.LastParameters();
            }

            var estimates = Likelihood.For(problem).At(parameters);
            foreach (var (j, (name, trial)) in sources.Index())
            {
                var (k, before) = (estimates.Coefficients.Length + j, trial.ValueOf(name));
                estimates.Covariance[k][k] = trial.VarianceOf(name) * (before == 0 ? 1 : Math.Pow(parameters[j] / before, 2));
            }

            return new FittedModel(
                estimator,
                problem,
                estimates with
                {
                    LogLikelihood = null,
                    Converged = units.Estimates.Converged && path.Estimates.Converged,
                    OnBoundary =
                    [
                        .. sources.Where(each => each.Trial.Estimates.OnBoundary.Contains(each.Name)).Select(each => each.Name),
                    ],
                    Scales = problem.Sample.Scales,
                    ScaleDegrees = pilot.Estimates.ScaleDegrees,
                }
            );
        });

    /// <summary>First guesses, but the pilot's values for the filter, the seasons and the terms that are the same in it.</summary>
    private Peak Start(Problem problem, Func<ModelTerm, bool> isSame)
    {
        var known = pilot.ParameterEstimates.ToDictionary(each => each.Name, each => each.Value);
        var values = problem.Parameters.All.Zip(
            new ProcessStart(problem).Parameters(),
            (parameter, guess) =>
                parameter is { Weights: null, Term: { Kind: not TermKind.Season } term } && !isSame(term)
                    ? guess
                    : known[parameter.Name]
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

    /// <summary>A unit that this window lacks takes its scale from the other.</summary>
    private Problem Scaled(Problem problem, Window other) =>
        problem.WithScales(
            Array.ConvertAll(problem.Panel.Ids, id => scales.GetValueOrDefault(id, other.scales.GetValueOrDefault(id, 1)))
        );
}
