using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Processes.Given;

namespace SpatialDsl.Tests.Processes;

public class UnitScaleTests
{
    private const int Units = 60, Periods = 100;
    private const string Weighted = "u = FE + RW; variance = INVERSE(w)";

    [Fact]
    public void Drawn_scales_are_recovered_to_their_sampling_error()
    {
        var logs = Normal.Samples(new Random(1), 0, 0.6).Take(Units).ToArray();

        var fit = FitWalks(logs);

        // The log of a standard deviation from n values has a standard error of 1/√(2n).
        var errors = fit.Sample.Units.Select((id, i) => Math.Log(fit.Scales()[id]) - (logs[i] - logs.Mean()));
        Assert.InRange(errors.RootMeanSquare(), 0, 1.25 / Math.Sqrt(2 * Periods));
        Assert.Equal(1, fit.Scales().Values.GeometricMean(), 1e-12);
        Assert.InRange(ScaleCount(fit), 0.9 * Units, Units - 1);
    }

    [Fact]
    public void Equal_scales_are_shrunk_together_and_cost_little()
    {
        var fit = FitWalks(new double[Units]);

        Assert.All(fit.Scales().Values, scale => Assert.Equal(1, scale, 0.05));
        Assert.InRange(ScaleCount(fit), 0, 0.25 * Units);
    }

    [Theory]
    [InlineData("MT")]
    [InlineData("MO")]
    public void A_volatile_late_entrant_does_not_take_its_neighbours_shocks_for_its_own(string state)
    {
        const string Spec = "A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(SLOPE + RW); variance = UNIT";
        var random = new Random(1);
        bool IsOwn(string key) => key.StartsWith(state, StringComparison.Ordinal);
        var whole = (Example.Cigarettes with { Formula = "log(sales) ~ 1" }).Change("sales", (key, sales) =>
            IsOwn(key) ? sales * Math.Exp(Normal.Sample(random, 0, 0.3)) : sales
        );
        var late = whole.Change(
            "sales",
            (key, sales) => IsOwn(key) && string.CompareOrdinal(key, state + " 1988") < 0 ? double.NaN : sales
        );

        Assert.InRange(late.Fit(Spec).Scales()[state], 1, 2 * whole.Fit(Spec).Scales()[state]);
    }

    [Fact]
    public void Equal_weights_change_only_the_variance()
    {
        var plain = States.Fit("u = FE + RW");

        var weighted = WithWeights(_ => 4).Fit(Weighted);

        Assert.Equal(plain.Aic.Value, weighted.Aic.Value, 1e-7);
        Near.Relative(4 * plain.ParameterEstimates["sigma2_e"].Value, weighted.ParameterEstimates["sigma2_e"].Value, 1e-9);
    }

    [Theory]
    [InlineData("TX 1975", 0, "needs a positive weight")]
    [InlineData("TX 1975", 2, "changes from 1 to 2")]
    [InlineData("TX", double.NaN, "Unit 'TX' has no value")]
    public void A_weight_is_positive_and_constant_within_a_unit(string cells, double weight, string reason) =>
        AssertRefused(
            reason,
            () => WithWeights(key => key.StartsWith(cells, StringComparison.Ordinal) ? weight : 1).Fit(Weighted)
        );

    private static Example WithWeights(Func<string, double> weight) =>
        States with
        {
            Table = States.Table.With("w", States.Keys.Select(weight)),
        };

    /// <summary>What AIC counts beyond the two variances.</summary>
    private static double ScaleCount(FittedModel fit) => (fit.Aic / 2) + fit.LogLikelihood - 2 ?? double.NaN;

    /// <summary>Each unit walks with steps of its own size, around a walk that all share.</summary>
    private static FittedModel FitWalks(double[] logScales)
    {
        var random = new Random(2);
        double[] Walk(double step)
        {
            var level = 0.0;
            return [.. Normal.Samples(random, 0, step).Take(Periods).Select(change => level += change)];
        }

        var (common, cells) = (Walk(2), Enumerable.Range(0, Units * Periods).ToList());
        var table = new Table()
            .With("id", cells.Select(cell => cell / Periods))
            .With("t", cells.Select(cell => cell % Periods))
            .With("y", logScales.SelectMany(log => Walk(Math.Exp(log)).Zip(common, (own, shared) => own + shared)));
        return SpecCompiler.Compile("y ~ 1; u = FE + RW + COMMON(RW); variance = UNIT").Fit(new(table, "id", "t"));
    }
}
