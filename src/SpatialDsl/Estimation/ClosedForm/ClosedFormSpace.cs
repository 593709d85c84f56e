using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The search space of effects and one remainder, where c = g'g. Then κ is what the between part identifies, so it barely trades
/// off with ρ, and a change of ρ alone needs no new factor.
/// </summary>
internal sealed class ClosedFormSpace(Problem problem)
    : SearchSpace(problem.Parameters, problem.Parameters.Shocks[0], EpsilonOf(problem.Model))
{
    private readonly int rho = problem.Parameters.IndexOf(ParameterKind.Rho);
    private readonly int periods = problem.Periods;

    /// <summary>The gradient of −ℓ in the coordinates, from the scores of the values. The pivot must not be among them.</summary>
    public void Chain(ReadOnlySpan<double> values, ReadOnlySpan<double> scores, Span<double> gradient)
    {
        var (time, throughC) = (TimeAt(values), 0.0);
        for (var k = 0; k < Free.Length; k++)
        {
            var i = Free[k];
            if (Transforms[k] is RatioTransform ratio)
            {
                gradient[k] = -scores[i] * (values[i] + (ratio.Epsilon / time.C));
                throughC -= scores[i] * values[i] * time.CSlope / time.C;
            }
            else
            {
                var radius = Layout.Radii[i];
                gradient[k] = -(scores[i] + (i == rho ? throughC : 0)) * ((1 / radius) - (radius * values[i] * values[i]));
            }
        }
    }

    protected override double Magnification(int variance, ReadOnlySpan<double> values) => TimeAt(values).C;

    /// <summary>An effect behind its own filter can matter at a small κ.</summary>
    private static double EpsilonOf(Model model) =>
        model.RandomEffects.All(effect => effect.Filter is null || effect.Filter == model.Remainder.Filter) ? 1 : 0.02;

    private Ar1 TimeAt(ReadOnlySpan<double> values) => new(rho < 0 ? 0 : values[rho], periods);
}
