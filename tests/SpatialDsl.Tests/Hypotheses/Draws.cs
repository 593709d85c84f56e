using System.Globalization;
using MathNet.Numerics.Distributions;

namespace SpatialDsl.Tests.Hypotheses;

/// <summary>Seeded panels with y = x − z + μ + α + e, whose effects are correlated with x.</summary>
internal sealed record Draws(int Units, int Periods)
{
    public const string Formula = "y ~ x + z";

    public FixedEffects Effects { get; init; } = FixedEffects.Unit;

    /// <summary>The chance that a cell has no response.</summary>
    public double Gaps { get; init; }

    /// <summary>Whether the shocks are chi-squares of 4 degrees of freedom, centred and scaled.</summary>
    public bool IsSkewed { get; init; }

    /// <summary>The serial correlation of the errors, and of z.</summary>
    public double Rho { get; init; }

    /// <summary>The standard deviation of the logarithms of the units' scales.</summary>
    public double UnitSpread { get; init; }

    /// <summary>The slope of the shocks' log scale in z.</summary>
    public double SpreadInZ { get; init; }

    public Panel Panel(int seed)
    {
        var random = new Random(seed);
        double Next() => Normal.Sample(random, 0, 1);
        double Shock() => IsSkewed ? (ChiSquared.Sample(random, 4) - 4) / Math.Sqrt(8) : Next();
        double[] Draw(int count, FixedEffects kind) =>
            [.. Enumerable.Range(0, count).Select(_ => Effects.HasFlag(kind) ? Next() : 0)];
        var (ofUnits, ofPeriods) = (Draw(Units, FixedEffects.Unit), Draw(Periods, FixedEffects.Period));
        var (x, z, y) = (new List<double>(), new List<double>(), new List<double>());
        foreach (var mu in ofUnits)
        {
            var (scale, settled) = (Math.Exp(UnitSpread * Next()), 1 / Math.Sqrt(1 - (Rho * Rho)));
            var (e, last) = (settled * Shock(), settled * Next());
            foreach (var alpha in ofPeriods)
            {
                x.Add(mu + alpha + Next());
                z.Add(last = (Rho * last) + Next());
                e = (Rho * e) + (Math.Exp(SpreadInZ * z[^1]) * Shock());
                y.Add(random.NextDouble() < Gaps ? double.NaN : x[^1] - z[^1] + mu + alpha + (scale * e));
            }
        }

        var rows = Enumerable.Range(0, y.Count);
        var table = new Table()
            .With("unit", rows.Select(row => (1 + (row / Periods)).ToString(CultureInfo.InvariantCulture)))
            .With("t", rows.Select(row => 1 + (row % Periods)))
            .With("x", x)
            .With("z", z)
            .With("y", y);
        return new(table, "unit", Periods > 1 ? "t" : null);
    }

    /// <summary>The percentage of samples in which each test rejects at 5%, under the true effects.</summary>
    public double[] Rejections(int samples, Weights weights, params SpecificationTest[] tests)
    {
        var counts = new int[tests.Length];
        for (var seed = 0; seed < samples; seed++)
        {
            using var scope = Kernels.Workspace.Open();
            var sample = new SpatialDsl.Hypotheses.TestSample(Panel(seed), weights, Formula, default) { Asked = Effects };
            foreach (var (j, test) in tests.Index())
            {
                counts[j] += SpatialDsl.Hypotheses.TestDefinition.Of(test).Run(sample).PValue < 0.05 ? 1 : 0;
            }
        }

        return Array.ConvertAll(counts, count => 100.0 * count / samples);
    }
}
