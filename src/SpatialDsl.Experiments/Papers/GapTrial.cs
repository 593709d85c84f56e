using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Experiments.Running;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Papers;

/// <summary>Draws a cross-section, hides some responses, and scores the true model's fit, given those units and all of y.</summary>
internal sealed class GapTrial(
    Simulation truth,
    Func<RandomStream, int[]> hide,
    MissingResponses missing,
    int scores,
    Func<FittedModel, int[], double[], double[]> score
) : SimulationTrial(1, scores)
{
    private Sampler Sampler => field ??= new(truth);

    public override void Run(RandomStream random, double[] numbers, CancellationToken cancellation)
    {
        var panel = Sampler.Draw(random);
        var (y, unobserved) = (panel.Origin.Get(Sampler.Response).Numbers, hide(random));
        var seen = y.ToArray();
        Array.ForEach(unobserved, unit => seen[unit] = double.NaN);
        Record(
            numbers,
            0,
            () =>
                truth.Model.Fit(
                    panel.With(Sampler.Response, seen),
                    truth.Weights,
                    truth.Formula,
                    new() { Missing = missing, CancellationToken = cancellation }
                ),
            fit => score(fit, unobserved, y)
        );
    }
}
