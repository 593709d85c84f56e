using SpatialDsl.Designs;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>The units' scales d and the periods' scales g in one replication.</summary>
internal static class ScaleDraws
{
    /// <summary>How the column of <c>INVERSE</c> is drawn unless it is set. Its scales run from 1/2 to 2.</summary>
    public const string DefaultWeights = "unit_uniform(0.25, 4)";

    /// <summary>The standard deviation of log d under <c>variance = UNIT</c>.</summary>
    private const double Spread = 0.5;

    /// <summary>Null without a <c>variance</c> statement. Only <c>UNIT</c> takes random numbers.</summary>
    public static double[]? Of(Scaling? scaling, Panel panel, RandomStream random) =>
        scaling is null ? null
        : scaling.Column is { } column ? FromColumn(panel, column)
        : LogNormal(panel.Ids.Length, random);

    /// <summary>Under <c>variance = PERIOD</c>, g = max(1, 4/χ²₄), which makes the shocks about Student's t. Otherwise null.</summary>
    public static Dictionary<string, double[]>? OfPeriods(Model model, int periods, RandomStream random)
    {
        double Draw(int _) => Math.Max(1, 4 / Enumerable.Range(0, 4).Sum(_ => Math.Pow(random.Normal(), 2)));
        return model.HasPeriodScales
            ? model.ScaledShocks.ToDictionary(shock => shock.Name, _ => Enumerable.Range(0, periods).Select(Draw).ToArray())
            : null;
    }

    private static double[] LogNormal(int units, RandomStream random)
    {
        double[] logs = [.. Enumerable.Range(0, units).Select(_ => Spread * random.Normal())];
        var mean = logs.Average();
        return Array.ConvertAll(logs, log => Math.Exp(log - mean));
    }

    private static double[] FromColumn(Panel panel, string column) =>
        panel.Origin.Get(column).Numbers.Chunk(panel.Timeline.Length).All(unit => unit[0] > 0 && unit.All(unit[0].Equals))
            ? ScaleColumn.Read(panel, column)
            : throw Say.BadInput(
                $"INVERSE needs '{column}' to be above 0, and constant within each unit. Draw it as a regressor such as {column}={DefaultWeights}."
            );
}
