using SpatialDsl.Benchmarks.Peaks;
using SpatialDsl.IO;

namespace SpatialDsl.Tests.Peaks;

public class HighestPeakTests
{
    // Real data beside their own earlier values. Each bound is the likelihood of the same fit with one parameter held.
    [Theory]
    [InlineData("LagRe", "output.csv", "y ~ before2", 1047.88)]
    [InlineData("ReSarAr1", "output.csv", "y ~ before5", 1105.87)]
    [InlineData("SarRe", "income.csv", "y ~ before8", 1246.89)]
    public void A_peak_with_other_slopes_is_found(string model, string file, string formula, double atLeast)
    {
        var weights = (file == "output.csv" ? Example.Productivity : Example.Cigarettes).W;

        var fit = Catalogue.Get(model).Fit(new(TableFile.Read(In(file)), "state", "year"), weights, formula);

        Assert.True(fit.Converged);
        Assert.True(fit.LogLikelihood > atLeast - 0.01, $"It stops at {fit.LogLikelihood}.");
    }

    [Fact]
    public void Effects_that_dwarf_the_noise_are_not_taken_for_serial_correlation()
    {
        var panel = new Panel(TableFile.Read(In("large-effects.csv")), "region", "year");

        var fit = ReSarAr1.Fit(panel, WeightsFile.Read(In("large-effects.gal")), "sales ~ price + income");

        Assert.True(fit.Converged);
        Assert.InRange(fit.LogLikelihood.Value, -271.929, -271);
        Assert.InRange(fit.Parameters.Rho, -0.2, 0);
    }

    [Theory]
    [InlineData("Re", 40)]
    [InlineData("PooledSar", 40)]
    [InlineData("FeSar", 20)]
    [InlineData("LagRe", 30)]
    [InlineData("SarRe", 30)]
    [InlineData("ReSarAr1", 14)]
    [InlineData("GeneralizedSar", 8)]
    [InlineData("LocalTrend", 4)]
    [InlineData("DampedTrend", 2)]
    public void No_fit_is_beaten_by_holding_a_parameter(string model, int windows)
    {
        foreach (var data in Windows(windows))
        {
            var fit = Catalogue.Get(model).Fit(data.Panel, data.Weights, data.Formula);

            var (gain, name, value) = HeldFits.Best(fit, data);

            Assert.True(gain <= HeldFits.Tolerance, $"{data.Name}: {name}={value} gains {gain}");
        }
    }

    [Fact]
    public void The_sweep_finds_a_search_that_stops_at_its_first_peak()
    {
        var gains =
            from data in Windows(40)
            let problem = LagRe.Estimator.Prepare(data.Panel, data.Weights, data.Formula, null)
            let first = Estimation.MaximumLikelihood.Conclude(
                Estimation.ParameterSearch.Start(Estimation.Likelihood.For(problem))
            )
            select HeldFits.Best(new(LagRe.Estimator, problem, first), data).Gain;

        Assert.Contains(gains, gain => gain > 1);
    }

    [Fact]
    public void A_second_peak_that_is_nearly_as_high_is_warned_of()
    {
        // With one W and no regressor, a lag and a SAR filter can swap places and leave the likelihood as it is.
        var example = Example.Productivity with { Formula = "log(gsp/emp) ~ 1" };

        var fit = example.Fit(Sac.Estimator);

        var (gamma, lambda) = (fit.ParameterEstimates["gamma"].Value, fit.ParameterEstimates["lambda"].Value);
        var swapped = example.Fit(
            Sac.Estimator,
            new()
            {
                Fixed = new Dictionary<string, double> { ["gamma"] = lambda, ["lambda"] = gamma },
            }
        );
        Assert.Equal(fit.LogLikelihood.Value, swapped.LogLikelihood.Value, 1e-6);
        Assert.Contains(
            fit.Warnings,
            warning => warning.StartsWith("The likelihood has a second peak, only 0.00 lower", StringComparison.Ordinal)
        );
        Assert.Empty(Example.Productivity.Fit(ReSarAr1.Estimator).Warnings);
    }

    private static IEnumerable<SweepCase> Windows(int count) =>
        from seed in Enumerable.Range(0, count)
        let example = seed % 2 == 0 ? Example.Productivity : Example.Cigarettes
        let table = example.Table.With("y", example.Table.Numbers(seed % 2 == 0 ? "gsp" : "ndi").Select(value => Math.Log(value)))
        select SweepCase.Draw(example.Response, new(table, example.Unit, example.Time), example.W, seed);

    private static string In(string file) => Path.Join(AppContext.BaseDirectory, "Peaks", file);
}
