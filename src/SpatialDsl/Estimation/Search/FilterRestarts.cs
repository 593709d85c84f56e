using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>Where spatial filters give a likelihood further maxima.</summary>
internal sealed class FilterRestarts(Problem problem, SearchSpace space)
{
    private const double Bound = ParameterLayout.Limit;

    // λ and δ nearly cancel along λ = −δ, and the likelihood has humps along that ridge, out to its two ends.
    private static readonly (double Lambda, double Delta)[] Ridge = [(0.9, -0.75), (-0.8, 0.9), (0.997, -0.97), (-0.995, 0.997)];

    // An effect has only N values to go by, so its filter can peak almost anywhere.
    private static readonly (double Lambda, double Delta)[] Elsewhere = [(0.5, -0.995), (0.8, 0.9), (-0.98, -0.5)];

    // Where a moving average all but removes a direction that the regressors fit anyway, there is a spike on the bound.
    private static readonly (double Lambda, double Delta)[] Spikes =
    [
        (0.99, -Bound),
        (0.998, -Bound),
        (-0.99, Bound),
        (-Bound, -Bound),
    ];

    private readonly Model model = problem.Model;
    private readonly string[] all = [.. problem.Parameters.All.Select(parameter => parameter.Name)];

    public IEnumerable<Restart> List() => model.Filters.Reverse().SelectMany(OfFilter);

    private IEnumerable<Restart> OfFilter(SpatialFilter filter)
    {
        var remainder = problem.Parameters.All[space.Pivot].Term!;
        var (lambda, delta, ofRemainder) = (filter.LambdaName, filter.DeltaName, filter == remainder.Filter);
        var variances = model
            .Terms.Where(term => term.Filter == filter && term != remainder)
            .Select(term => all[problem.Parameters.VarianceOf(term)])
            .ToArray();
        string[] block =
            !ofRemainder ? [.. variances, lambda, delta]
            : variances.Length == 0 ? [lambda, delta, "gamma"]
            : all;
        var restarts = new List<Restart>();
        if (filter is { SarWeights: not null, SmaWeights: not null })
        {
            restarts.AddRange(
                Ridge.Concat(ofRemainder ? [] : Elsewhere).Select(at => Jump(true, block, (lambda, at.Lambda), (delta, at.Delta)))
            );
            restarts.AddRange(Spikes.Select(at => Jump(false, block, (lambda, at.Lambda), (delta, at.Delta))));
        }
        else if (!ofRemainder)
        {
            restarts.AddRange(
                ((double[])[-0.99, -0.7, 0.7, 0.99]).Select(value => Jump(true, block, (lambda, value), (delta, value)))
            );
        }

        if (filter.SarWeights is null)
        {
            restarts.AddRange([Jump(false, block, (delta, -Bound)), Jump(false, block, (delta, Bound))]);
        }

        // A lag and a filter can swap roles.
        if (ofRemainder && model.LagWeights is not null)
        {
            restarts.Add(Jump(true, all, ("gamma", 0.8), (lambda, -0.6), (delta, -0.6)));
            restarts.Add(Jump(true, all, ("gamma", -0.7), (lambda, 0.85), (delta, filter.SarWeights is null ? 0.85 : 0)));
        }

        return restarts;
    }

    private Restart Jump(bool always, string[] block, params (string Name, double Value)[] targets) =>
        Restart.To(space, always, block, targets);
}
