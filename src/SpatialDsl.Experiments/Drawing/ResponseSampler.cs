using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>Turns Xβ into y_t = (I − γW)⁻¹((τI + ηW)y_{t−1} + X_t β + u_t). It holds factors, so each thread needs its own.</summary>
internal sealed class ResponseSampler
{
    // A stable dynamic model starts early enough for its start to have faded to this share, if that takes no more periods than these.
    private const double Faded = 0.01;
    private const int LongestRunIn = 500;

    private readonly int? runIn;
    private readonly EffectDistribution shape;
    private readonly Func<double[]?, Dictionary<string, double[]>?, Disturbance> atScales;
    private readonly double variance;
    private Disturbance? unscaled;

    public ResponseSampler(Simulation simulation, IReadOnlyDictionary<string, Weights> weights, int units)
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
        if (compiled.Model.IsDynamic)
        {
            var persistence = Dynamics
                .Of(layout, natural)
                .Persistence(compiled.Model.SpreadWeights is { } name ? map.Weights[name] : null);
            runIn = persistence < 1 ? (int)Math.Min(LongestRunIn, Math.Ceiling(Math.Log(Faded) / Math.Log(persistence))) : 0;
        }

        shape = simulation.Effects;
        atScales = (scales, ofPeriods) =>
        {
            var disturbance = compiled.DisturbanceOn(
                map.Changed(map.Data, copy => (copy.Scales, copy.ShockScales) = (scales, ofPeriods))
            );
            disturbance.SetParameters(relative);
            return disturbance;
        };
    }

    /// <summary>Every parameter's value, by name.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    public double[] Respond(Block trend, double[]? scales, Dictionary<string, double[]>? ofPeriods, RandomStream random)
    {
        using var scope = Workspace.Open();
        var disturbance = scales is null && ofPeriods is null ? unscaled ??= atScales(null, null) : atScales(scales, ofPeriods);
        var sum = runIn is { } early ? WithRunIn(trend, early) : Workspace.Copy(trend);
        disturbance.AddDraw(sum, variance, new Source(random, shape));
        return (
            runIn is null ? disturbance.Reduced(sum) : Recurse(disturbance, sum).Slice(runIn.Value, trend.Columns)
        ).Values.ToArray();
    }

    /// <summary>Before the sample, all units have the first period's mean of Xβ.</summary>
    private static Block WithRunIn(Block trend, int periods)
    {
        var level = trend.Column(0).Average();
        return Block.Of(trend.Rows, periods + trend.Columns, (i, t) => t < periods ? level : trend[i, t - periods]);
    }

    private static Block Recurse(Disturbance disturbance, Block drive)
    {
        var y = Workspace.Zeros(drive.Rows, 1);
        return OverTime.Join(
            drive.Rows,
            drive.Columns,
            1,
            t => y.Assign(disturbance.Reduced(disturbance.Past(y) + drive.Slice(t, 1)))
        );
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
