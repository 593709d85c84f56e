using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Automatic;

/// <summary>
/// The members that pool the units. Many units tell how they move, so the likelihood picks their form, in all periods and again in
/// the later half, as panels change. The shared path is one series, so all its forms stay, weighted by how they forecast it.
/// </summary>
internal sealed class PooledMembers(Problem problem, Pilot pilot, bool findsShocks)
{
    private const int ShortestWindow = 8, TurnsInWindow = 3;
    private const double RoughScales = 0.05;

    private readonly PooledForms forms = pilot.Forms;
    private readonly SeriesFit first = pilot.Fit;
    private readonly List<string> failures = [];

    /// <summary>A sentence for each candidate that could not be estimated.</summary>
    public IEnumerable<string> Warnings => failures.Order(StringComparer.Ordinal);

    /// <summary>The coefficients at some parameters. The parameters were not estimated together, so they have no likelihood or errors.</summary>
    public static Estimates Gls(Problem problem, double[] parameters) =>
        problem.Design.X.Length > 0
            ? Likelihood.For(problem).At(parameters) with { LogLikelihood = null }
            : new()
            {
                Coefficients = [],
                CoefficientRoot = [],
                Parameters = parameters,
                Covariance = Covariances.FromRoot([], parameters.Length),
                CellsUsed = problem.CellsUsed,
                Observations = problem.Observations,
            };

    /// <summary>The members, heaviest first, with weights that add up to a share. Without a share, there is one of the pilot's forms.</summary>
    public Member[] Fit(double share)
    {
        var half = Math.Min(
            problem.Periods,
            Math.Max(problem.Periods / 2, Math.Max(ShortestWindow, (int)(TurnsInWindow * forms.Repeats.Longest)))
        );
        int[] windows = [.. ((int[])[problem.Periods, forms.IsShort || share == 0 ? problem.Periods : half]).Distinct()];
        var ofUnits = share == 0 ? [new(forms.OfUnits[0], first, 1)] : SideBySide.Map(windows, FitUnits);
        var paths = SideBySide
            .Map(share == 0 ? forms.OfPath[..1] : forms.OfPath, path => FitPath(ofUnits[0], path))
            .OfType<Part>()
            .ToList();
        paths = paths.Count > 0 ? paths : [new(forms.OfPath[0], first, 1)];
        var shocks = PathEvidence.Scales(paths[0].Fit, common: true);
        var weights = paths.ConvertAll(path => 1 / Math.Max(PathEvidence.Loss(path.Fit, forms.Repeats.Season, shocks), 1e-200));
        var pairs = from path in paths.Zip(weights) from units in ofUnits orderby path.Second descending select (units, path);
        return SideBySide.Map(
            [.. pairs],
            pair => Join(pair.units, pair.path.First, share * pair.path.Second / weights.Sum() / ofUnits.Length)
        );
    }

    /// <summary>A member on the pilot's series.</summary>
    public SeriesFit OnSeries(Member member)
    {
        var (fit, estimates) = (member.Fit, member.Fit.Estimates);
        return new(problem.OfSeries(fit.Estimator.Compiled, first.Problem.Design.Y, problem.Periods), estimates);
    }

    private static bool IsOnBound(ParameterLayout layout, double[] values, int j) =>
        layout.All[j].IsVariance ? values[j] == 0 : Math.Abs(values[j]) * layout.Radii[j] >= ParameterLayout.Limit - 1e-9;

    /// <summary>The likelier form for the last periods, beside the pilot's path. The first form's scales serve both.</summary>
    private Part FitUnits(int periods)
    {
        using var scope = Workspace.Open();
        var series = new Block(problem.Units, problem.Periods, first.Problem.Design.Y)
            .Slice(problem.Periods - periods, periods)
            .Values.ToArray();
        var (scales, fits) = (first.Estimates.Scales, new List<(string Form, SeriesFit Fit)>());
        foreach (var form in forms.OfUnits)
        {
            var fit = form == forms.OfUnits[0] && periods == problem.Periods ? first : Attempt($"{form} for the units", () =>
                    {
                        var candidate = first.HeldIn(
                            problem.OfSeries(forms.Joined(form, forms.OfPath[0]).Compiled, series, periods),
                            common: true
                        );
                        var ofPeriods = first
                            .ScalesFor(candidate.Model, common: false, periods)
                            .Concat(first.ScalesFor(candidate.Model, common: true, periods));
                        candidate = candidate.WithScales(scales).WithPeriodScales(ofPeriods.ToDictionary());
                        var start = new ProcessStart(candidate)
                            .Parameters()
                            .Zip(candidate.Parameters.All, (guess, each) => Start(each, guess));
                        var turns = new ScaleTurns(candidate, [.. start]) { HoldsUnits = fits.Count > 0 };
                        turns.Settle(RoughScales, mostSearches: 0);
                        return new SeriesFit(candidate, turns.Rough());
                    });
            if (fit is not null)
            {
                scales = fit.Estimates.Scales;
                fits.Add((form, fit));
            }
        }

        var (best, ofBest) = fits.Count > 0 ? fits.MaxBy(each => each.Fit.Estimates.LogLikelihood) : (forms.OfUnits[0], first);
        return new(best, ofBest, PathEvidence.LaterScaleOfUnits(ofBest));
    }

    /// <summary>The pilot's value, unless a shock's variance is 0 there, from where its other parameters could not move.</summary>
    private double Start(Parameter parameter, double guess) =>
        first.ValueFor(parameter) is { } known
        && (known > 0 || parameter is not { Kind: ParameterKind.ShockVariance, Term.IsCommon: false })
            ? known
            : guess * (parameter.IsVariance ? 0.3 : 1);

    /// <summary>A form for the units' weighted mean. That is a panel of one unit, whose own terms are known, and small.</summary>
    private Part? FitPath(Part units, string form) => Attempt($"{form} for the path", () =>
        {
            var candidate = units.Fit.HeldIn(
                problem.OfSeries(forms.Unfiltered(units.Form, form).Compiled, units.Fit.Path, problem.Periods),
                common: false
            );
            candidate = candidate
                .WithScales([1 / Math.Sqrt(units.Fit.Precision)])
                .WithPeriodScales(units.Fit.ScalesFor(candidate.Model, common: false, problem.Periods).ToDictionary());
            var turns = new ScaleTurns(candidate) { HoldsUnits = true };
            if (findsShocks)
            {
                turns.FindShocks();
            }

            turns.Settle(RoughScales, mostSearches: findsShocks ? 0 : 1);
            var fit = new SeriesFit(candidate, turns.Rough());
            return new Part(form, fit, PathEvidence.LaterScaleOfPath(fit));
        });

    /// <summary>The spec of both forms on the real data, at the parameters and scales of each.</summary>
    private Member Join(Part units, Part path, double weight)
    {
        using var scope = Workspace.Open();
        var estimator = forms.Joined(units.Form, path.Form);
        var (model, periods) = (estimator.Model, problem.Periods);
        var ofPeriods = first
            .ScalesFor(model, common: false, periods)
            .Concat(path.Fit.ScalesFor(model, common: true, periods))
            .ToDictionary();
        var joined = problem
            .For(estimator.Compiled)
            .With(sample =>
                (sample.Scales, sample.ShockScales, sample.Sizes) = (units.Fit.Estimates.Scales, ofPeriods, pilot.Sizes)
            )
            .With(sample => sample.LaterScales = (units.LaterScale, path.LaterScale));
        var values = Array.ConvertAll(joined.Parameters.All, each =>
            (each.Term is { IsCommon: true } ? path : units).Fit.ValueFor(each)!.Value
        );
        var estimates = Gls(joined, values) with
        {
            Scales = joined.Sample.Scales,
            ScaleDegrees = first.Estimates.ScaleDegrees,
            PeriodScales = ofPeriods,
            Converged = units.Fit.Estimates.Converged && path.Fit.Estimates.Converged,
            OnBoundary = [.. estimator.ParameterNames.Where((_, j) => IsOnBound(joined.Parameters, values, j))],
        };
        return new(new(estimator, joined, estimates), weight, units.Fit.Problem.Periods);
    }

    private T? Attempt<T>(string what, Func<T> work)
        where T : class
    {
        using var scope = Workspace.Open();
        try
        {
            return work();
        }
        catch (FitException error)
        {
            lock (failures)
            {
                failures.Add(
                    $"The candidate {what.Replace("(A)", "").Replace(",A)", ")").Replace("+ A ", "+ IID ")} is left out. {error.Message}"
                );
            }

            return null;
        }
    }

    /// <summary>A fit of the units' form or of the path's, with the scale of its shocks in later periods.</summary>
    private sealed record Part(string Form, SeriesFit Fit, double LaterScale);
}
