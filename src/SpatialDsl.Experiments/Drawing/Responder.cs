using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>Turns Xβ into y_t = (I − γW)⁻¹(X_t β + u_t). It holds factors, so each thread needs its own.</summary>
internal sealed class Responder
{
    private readonly EffectDistribution shape;
    private readonly Func<double[]?, Disturbance> atScales;
    private readonly double variance;
    private Disturbance? unscaled;

    public Responder(Simulation simulation, IReadOnlyDictionary<string, Weights> weights, int units)
    {
        var compiled = simulation.Model.Compiled;
        var map = new Sample(
            new(units, 0),
            1,
            serial: false,
            weights.ToDictionary(pair => pair.Key, pair => pair.Value.Matrix),
            [.. compiled.Model.GroupEffects.Select(effect => GroupsIn(simulation, effect.Group!))]
        );
        var layout = new ParameterLayout(compiled.Parameters, map, simulation.Parameters);
        var natural = Complete(layout);
        Parameters = layout.All.Zip(natural).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        (var relative, variance) = layout.Relative(natural);
        shape = simulation.Effects;
        atScales = scales =>
        {
            var disturbance = compiled.DisturbanceOn(map.With(map.Data, scales));
            disturbance.SetParameters(relative);
            return disturbance;
        };
    }

    /// <summary>Every parameter's value, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    public double[] Respond(Block trend, double[]? scales, RandomStream random)
    {
        using var scope = Workspace.Open();
        var disturbance = scales is null ? unscaled ??= atScales(null) : atScales(scales);
        var sum = Workspace.Copy(trend);
        disturbance.AddDraw(sum, variance, new Source(random, shape));
        return disturbance.Reduced(sum).Values.ToArray();
    }

    private static double[] Complete(ParameterLayout layout)
    {
        var lacking = layout
            .All.Where((each, j) => layout.Fixed[j] is null && !each.IsVariance)
            .Select(each => each.Name)
            .ToList();
        return lacking.Count == 0
            ? Array.ConvertAll(layout.Fixed, value => value ?? 1)
            : throw Say.BadInput($"The true model needs a value for {Say.List(lacking)}. Set each, as in {lacking[0]}=0.5.");
    }

    private static int[] GroupsIn(Simulation simulation, string column) =>
        BlankPanel.GroupOfUnit(
            simulation.Groups.GetValueOrDefault(column)
                ?? throw Say.BadInput(
                    $"The true model has an effect by '{column}'. Give the sizes of those groups, as in {column}=10,20,20."
                )
        );

    private sealed class Source(RandomStream random, EffectDistribution shape) : IRandomSource
    {
        public double Normal() => random.Normal();

        public double Effect() => shape.Draw(random);
    }
}
