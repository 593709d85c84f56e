using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Inference;

/// <summary>
/// Walks out from the maximum along one parameter, and maximises over the others at each step, starting from the step before.
/// It steers by r = √(2(ℓ̂ − ℓ)), which is close to linear in the parameter and is 1.96 at the ends of the interval.
/// </summary>
internal sealed class ProfileLikelihood
{
    private const double Critical = 1.959963984540054;
    private const double Reach = 3.3;
    private const double Stride = 0.4;
    private const int MostSteps = 45;
    private readonly EstimateList named;
    private readonly LikelihoodObjective objective;
    private readonly Point summit;
    private readonly CancellationToken cancellation;

    private ProfileLikelihood(Problem whole, Estimates estimates, EstimateList named, CancellationToken cancellation)
    {
        (this.named, this.cancellation) = (named, cancellation);
        var problem = CompleteUnits.Behind(whole, estimates).WithPastAsRegressors();
        (objective, summit) = ParameterSearch.At(Likelihood.For(problem), estimates.Parameters);
    }

    /// <summary>One for each spatial parameter that is not fixed. The estimates must have a likelihood.</summary>
    public static List<LikelihoodProfile> Of(
        Problem problem,
        Estimates estimates,
        EstimateList named,
        CancellationToken cancellation
    )
    {
        using var scope = Workspace.Open();
        var profiler = new ProfileLikelihood(problem, estimates, named, cancellation);
        var space = profiler.objective.Space;
        return
        [
            .. Enumerable.Range(0, space.Free.Length).Where(k => space.ParameterOf(k).Weights is not null).Select(profiler.Trace),
        ];
    }

    private LikelihoodProfile Trace(int k)
    {
        var parameter = objective.Space.ParameterOf(k);
        var (estimate, radius) = (
            named[parameter.Name],
            objective.Likelihood.Problem.Parameters.Radii[objective.Space.Free[k]]
        );
        var search = new LocalSearch(objective, [.. Enumerable.Range(0, summit.X.Length).Where(other => other != k)]);
        var firstStep = Stride * (estimate.StdError ?? 0.05) * radius * Math.Pow(Math.Cosh(summit.X[k]), 2);
        var (left, right) = (Walk(search, k, -firstStep), Walk(search, k, firstStep));
        double ValueAt(Point point) => Math.Tanh(point.X[k]) / radius;
        double? End(List<Point> side) => Crossing(search, k, side) is { } end ? ValueAt(end) : null;
        var (lower, upper) = (End(left), End(right));
        return new(
            estimate,
            [.. left.Concat(right.Skip(1)).Select(point => (ValueAt(point), -point.Value)).Order()],
            lower,
            upper
        );
    }

    private List<Point> Walk(LocalSearch search, int k, double step)
    {
        var (path, bound) = (new List<Point> { summit }, step < 0 ? objective.Lower[k] : objective.Upper[k]);
        while (path[^1] is var last && path.Count < MostSteps && Root(last) < Reach && last.X[k] != bound)
        {
            // Coordinates stretch towards the bounds, and a flat curve needs its points evenly spread as drawn.
            var longest = Math.Min(0.6, 0.08 * Math.Pow(Math.Cosh(last.X[k]), 2));
            step = Math.Clamp(step, -longest, longest);
            var next = Maximise(search, k, Math.Clamp(last.X[k] + step, objective.Lower[k], objective.Upper[k]), last);
            if (!double.IsFinite(next.Value))
            {
                break;
            }

            step *= Math.Clamp(Stride / Math.Abs(Root(next) - Root(last)), 0.3, 2);
            path.Add(next);
        }

        return path;
    }

    /// <summary>Where r first reaches its critical value, by false position.</summary>
    private Point? Crossing(LocalSearch search, int k, List<Point> side)
    {
        if (side.FindIndex(point => Root(point) > Critical) is not (> 0 and var beyond))
        {
            return null;
        }

        var (inner, outer, at) = (side[beyond - 1], side[beyond], side[beyond]);
        for (var round = 0; round < 12 && Math.Abs(Root(at) - Critical) > 1e-3; round++)
        {
            var share = (Critical - Root(inner)) / (Root(outer) - Root(inner));
            at = Maximise(search, k, inner.X[k] + (share * (outer.X[k] - inner.X[k])), inner);
            (inner, outer) = Root(at) > Critical ? (inner, at) : (at, outer);
        }

        return at;
    }

    private Point Maximise(LocalSearch search, int k, double coordinate, Point near)
    {
        cancellation.ThrowIfCancellationRequested();
        var start = objective.At([.. near.X[..k], coordinate, .. near.X[(k + 1)..]]);
        return start.X.Length == 1 ? start : search.Descend(start, tolerance: 1e-6);
    }

    private double Root(Point point) => Math.Sqrt(2 * Math.Max(0, point.Value - summit.Value));
}
