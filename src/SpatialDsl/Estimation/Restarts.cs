using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>A jump from the best point so far to where another maximum may lie.</summary>
/// <param name="Changes">The coordinates that jump, and where to.</param>
/// <param name="Block">The coordinates that settle first, while the rest stay at their best values.</param>
/// <param name="Always">Whether to descend from it however poor its value; otherwise it is only a probe.</param>
internal sealed record Restart((int Coordinate, double X)[] Changes, int[] Block, bool Always);

/// <summary>Where the likelihoods of these models are known to have further maxima.</summary>
internal static class Restarts
{
    // λ and δ nearly cancel along λ = −δ, and the likelihood has humps along that ridge, out to its two ends.
    private static readonly (double Lambda, double Delta)[] Ridge = [(0.9, -0.75), (-0.8, 0.9), (0.997, -0.97), (-0.995, 0.997)];
    private static readonly (double Lambda, double Delta)[] EffectRidge = [.. Ridge, (0.5, -0.995), (0.8, 0.9), (-0.98, -0.5)];
    private static readonly double[] Extremes = [-0.9999, -0.7, 0.7, 0.9999];

    public static IEnumerable<Restart> For(Model model, SearchSpace space)
    {
        Restart? Jump(bool always, string[] block, params (string Name, double Value)[] targets)
        {
            (int, double)[] changes = [.. from target in targets let k = space.CoordinateOf(target.Name) where k >= 0 select (k, space.Encode(k, target.Value))];
            return changes.Length == 0 ? null : new(changes, [.. block.Select(space.CoordinateOf).Where(k => k >= 0).Order()], always);
        }

        var all = model.Parameters.Select(parameter => parameter.Name).ToArray();
        var jumps = new List<Restart?>();
        foreach (var filter in model.Filters.Reverse())
        {
            var ofRemainder = filter == model.RemainderFilter;
            var variances = model.RandomEffects.Where(effect => effect.Filter == filter).Select(effect => effect.VarianceName).ToArray();
            var block = ofRemainder && variances.Length > 0 ? all : [.. variances, filter.LambdaName, filter.DeltaName, .. ofRemainder ? ["gamma"] : Array.Empty<string>()];
            if (filter is { SarWeights: not null, SmaWeights: not null })
            {
                jumps.AddRange((ofRemainder ? Ridge : EffectRidge).Select(at => Jump(true, block, (filter.LambdaName, at.Lambda), (filter.DeltaName, at.Delta))));
            }
            else
            {
                var name = filter.SarWeights is null ? filter.DeltaName : filter.LambdaName;
                jumps.AddRange(ofRemainder
                    ? Extremes.Where(value => filter.SarWeights is null && Math.Abs(value) > 0.9).Select(value => Jump(false, block, (name, value)))
                    : Extremes.Select(value => Jump(true, block, (name, Math.Clamp(value, -0.99, 0.99)))));
            }

            // A lag and a filter can swap roles.
            if (ofRemainder && model.LagWeights is not null)
            {
                jumps.Add(Jump(true, all, ("gamma", 0.8), (filter.LambdaName, -0.6), (filter.DeltaName, -0.6)));
                jumps.Add(Jump(true, all, ("gamma", -0.7), (filter.LambdaName, 0.85), (filter.DeltaName, filter.SarWeights is null ? 0.85 : 0)));
            }
        }

        // Persistence can come from an effect or from ρ, and one level of effects can stand in for another.
        foreach (var effect in model.RandomEffects)
        {
            jumps.Add(Jump(false, all, (effect.VarianceName, 0)));
        }

        return jumps.OfType<Restart>();
    }
}
