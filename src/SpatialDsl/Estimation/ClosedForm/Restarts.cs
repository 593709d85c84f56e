using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation.ClosedForm;

/// <summary>A jump from the best point so far to where another maximum may lie.</summary>
/// <param name="Changes">The coordinates that jump, and where to.</param>
/// <param name="Block">The coordinates that settle first, while the rest stay at their best values.</param>
/// <param name="Always">Whether to descend from it however poor its value; otherwise it is only a probe.</param>
internal sealed record Restart((int Coordinate, double X)[] Changes, int[] Block, bool Always);

/// <summary>Where the likelihoods of these models have further maxima.</summary>
internal sealed class Restarts(Problem problem, SearchSpace space, StartingValues starts)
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

    public IEnumerable<Restart> List() =>
        Persistence().Concat(model.Filters.Reverse().SelectMany(OfFilter)).Where(restart => restart.Changes.Length > 0);

    /// <summary>Persistence can come from an effect or from ρ, and one level of effects can stand in for another.</summary>
    private IEnumerable<Restart> Persistence()
    {
        if (model.HasMemory && model.RandomEffects.Count > 0)
        {
            int[] every = [.. Enumerable.Range(0, space.Free.Length)];
            Restart From(double[] x) => new([.. every.Select(k => (k, x[k]))], every, true);
            yield return From(starts.WithoutEffects());
            yield return From(starts.WithoutSerialCorrelation());
        }

        foreach (var effect in model.RandomEffects)
        {
            yield return Jump(false, all, (all[problem.Parameters.VarianceOf(effect)], 0));
        }
    }

    private IEnumerable<Restart> OfFilter(SpatialFilter filter)
    {
        var (lambda, delta, ofRemainder) = (filter.LambdaName, filter.DeltaName, filter == model.Remainder.Filter);
        var variances = model
            .RandomEffects.Where(effect => effect.Filter == filter)
            .Select(effect => all[problem.Parameters.VarianceOf(effect)])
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

    /// <summary>Names that are fixed, or that the model lacks, are passed over.</summary>
    private Restart Jump(bool always, string[] block, params (string Name, double Value)[] targets) =>
        new(
            [
                .. from target in targets
                let k = space.CoordinateOf(target.Name)
                where k >= 0
                select (k, space.Encode(k, target.Value)),
            ],
            [.. block.Select(space.CoordinateOf).Where(k => k >= 0).Order()],
            always
        );
}
