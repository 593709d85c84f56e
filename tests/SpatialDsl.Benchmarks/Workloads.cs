using MathNet.Numerics.Distributions;
using SpatialDsl.Kernels;

namespace SpatialDsl.Benchmarks;

internal static class Workloads
{
    public const string Formula = "y ~ x";

    public static string Example(string file) => Path.Join(AppContext.BaseDirectory, "examples", file);

    /// <summary>The same links with nothing worked out yet, so that a fit pays for its own set-up.</summary>
    public static Weights Fresh(this Weights w) => new(w.OrderedIds, w.Given, w.Style, w.Source);

    /// <summary>y = 5 + x/2 + u with u = RE + AR1(SAR(W)), λ = ρ = 0.5 and both variances 10.</summary>
    public static Panel Draw(Weights w, int periods, int seed)
    {
        using var scope = Workspace.Open();
        var (random, units) = (new Random(seed), w.Ids.Count);
        Block x = new(units, periods),
            remainder = new(units, periods);
        for (var i = 0; i < units; i++)
        {
            var level = ContinuousUniform.Sample(random, -7.5, 7.5);
            for (var t = 0; t < periods; t++)
            {
                var shock = Normal.Sample(random, 0, Math.Sqrt(10));
                remainder[i, t] = t == 0 ? shock / Math.Sqrt(0.75) : (0.5 * remainder[i, t - 1]) + shock;
                x[i, t] = level + ContinuousUniform.Sample(random, -5, 5);
            }
        }

        var y = (0.5 * x) + new Filter(w.Fresh().Matrix, -1, new() { Value = 0.5 }).Solve(remainder);
        for (var i = 0; i < units; i++)
        {
            System.Numerics.Tensors.TensorPrimitives.Add(y.Row(i), Normal.Sample(random, 5, Math.Sqrt(10)), y.Row(i));
        }

        var cells = Enumerable.Range(0, units * periods);
        var table = new Table()
            .With("id", cells.Select(cell => w.OrderedIds[cell / periods]))
            .With("t", cells.Select(cell => cell % periods));
        return new(table.With("x", x.Values.ToArray()).With("y", y.Values.ToArray()), "id", "t");
    }
}
