using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Methods;

/// <summary>Seeded panels with y = 1 + 2x + u, made without the library's algebra.</summary>
internal static class Simulated
{
    public const string Formula = "y ~ x";

    /// <summary>Each unit names some of the next six round a circle, with uneven weights. Some links run back.</summary>
    public static Weights Asymmetric(int units, WeightsStyle style = WeightsStyle.Row)
    {
        var random = new Random(units);
        var links =
            from i in Enumerable.Range(0, units)
            from step in (int[])[-1, 1, 2, 3, 6]
            where step == 1 || random.NextDouble() < 0.5
            select new Link(Id(i), Id((i + step + units) % units), 0.2 + random.NextDouble());
        return Weights.FromLinks(Enumerable.Range(0, units).Select(Id), [.. links], style);
    }

    /// <summary>u_t = (I − λW)⁻¹(I + δW)(μ + e_t), with e of variance 1.</summary>
    public static Panel Panel(Weights w, int periods, int seed, double effectVariance = 0, double lambda = 0, double delta = 0)
    {
        var (random, n) = (new Random(seed), w.Ids.Count);
        var links = w.Links.Select(link => (From: Position(link.From), To: Position(link.To), link.Weight)).ToArray();
        double[] Draw() => [.. Normal.Samples(random, 0, 1).Take(n)];
        double[] AddLag(double[] own, double factor, double[] lagged)
        {
            var sum = own.ToArray();
            Array.ForEach(links, link => sum[link.From] += factor * link.Weight * lagged[link.To]);
            return sum;
        }

        var (effects, x, y) = (Draw(), new List<double>(), new List<double>());
        for (var t = 0; t < periods; t++)
        {
            double[] shocks = [.. Draw().Zip(effects, (e, mu) => e + (Math.Sqrt(effectVariance) * mu))];
            var averaged = AddLag(shocks, delta, shocks);
            var u = Enumerable.Range(0, lambda == 0 ? 0 : 60).Aggregate(averaged, (last, _) => AddLag(averaged, lambda, last));
            x.AddRange(Draw());
            y.AddRange(u.Select((value, i) => 1 + (2 * x[(t * n) + i]) + value));
        }

        var rows = Enumerable.Range(0, n * periods);
        var table = new Table()
            .With("unit", rows.Select(row => Id(row % n)))
            .With("t", rows.Select(row => 1 + (row / n)))
            .With("x", x)
            .With("y", y);
        return new(table, "unit", periods > 1 ? "t" : null);
    }

    public static Matrix<double> Dense(Weights w)
    {
        var position = w.Ids.Index().ToDictionary(id => id.Item, id => id.Index);
        return Matrix<double>.Build.DenseOfIndexed(
            w.Ids.Count,
            w.Ids.Count,
            w.Links.Select(link => (position[link.From], position[link.To], link.Weight))
        );
    }

    private static string Id(int i) => (i + 1).ToString(CultureInfo.InvariantCulture);

    private static int Position(string id) => int.Parse(id, CultureInfo.InvariantCulture) - 1;
}
