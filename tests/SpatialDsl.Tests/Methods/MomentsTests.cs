using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Methods;

public class MomentsTests
{
    [Fact]
    public void Kelejian_and_Prucha_match_spatialreg()
    {
        var fit = SpecCompiler.Compile("u = SAR(W); method = GM").Fit(Columbus, Neighbourhoods, Crime);
        Near(0.364296572, fit.ParameterEstimates["lambda"].Value, 1e-4);
        Near([63.4871496, -1.18041425, -0.30036468], fit.Coefficients.Values(), 1e-4);
        Assert.Null(fit.LogLikelihood);
    }

    // From splm 1.6-5, except the partially weighted figures, which were solved from the six conditions directly.
    [Theory]
    [InlineData(
        "Initial",
        0.531491401,
        0.00114707226,
        0.0882879478,
        new[] { 2.21780605, 0.0533877703, 0.258752438, 0.72686272, -0.0039258087 }
    )]
    [InlineData("Partial", 0.52733926, 0.00114916, 0.08706428, null)]
    [InlineData(
        "Full",
        0.548040474,
        0.00112277733,
        0.0881060036,
        new[] { 2.22733575, 0.0540212213, 0.256592149, 0.727823089, -0.00381075068 }
    )]
    public void Kapoor_Kelejian_and_Prucha_match_splm(
        string weighting,
        double lambda,
        double remainder,
        double sigma1,
        double[]? coefficients
    )
    {
        var fit = SpecCompiler
            .Compile($"A = SAR(W); u = RE(A) + A; method = GM({weighting})")
            .Fit(Productivity, States48, Output);
        Near([(sigma1 - remainder) / 17, lambda, remainder], fit.ParameterEstimates.Values(), 1e-4);
        if (coefficients is not null)
        {
            Near(coefficients, fit.Coefficients.Values(), 1e-4);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-0.3)]
    public void The_traces_are_those_of_the_dense_matrices(double delta)
    {
        using var scope = Workspace.Open();
        var weights = Simulated.Asymmetric(25);
        var (w, identity) = (Simulated.Dense(weights), Matrix<double>.Build.DenseIdentity(25));
        var d = identity + (delta * w);
        var forms = Array.ConvertAll([identity, w.Transpose() * w, (w + w.Transpose()) / 2], a => d.Transpose() * a * d);
        Near(
            [.. forms.Select(form => form.Trace() / 25)],
            [.. MomentTraces.MovingAverageMeans(weights.Matrix).Select(mean => mean.At(delta))],
            1e-12
        );
        Near(
            [.. forms.SelectMany(a => forms.Select(b => 2 * (a * b).Trace() / 25))],
            MomentTraces.Covariance(weights.Matrix, delta).Values.ToArray(),
            1e-12
        );
    }

    [Theory]
    [InlineData("SMA", 0.6)]
    [InlineData("SMA", -0.5)]
    [InlineData("SAR", 0.6)]
    public void A_cross_section_recovers_the_truth_on_asymmetric_weights(string filter, double truth)
    {
        var means = MeanEstimates($"u = {filter}(W); method = GM", 2000, 1, 0, filter, truth);
        Assert.Equal(truth, means[0], 0.02);
        Assert.Equal(1, means[1], 0.02);
    }

    [Theory]
    [InlineData("SMA", "Initial", 0.6)]
    [InlineData("SMA", "Partial", 0.6)]
    [InlineData("SMA", "Full", 0.6)]
    [InlineData("SMA", "Full", -0.5)]
    [InlineData("SAR", "Full", -0.5)]
    public void A_panel_recovers_the_truth_on_asymmetric_weights(string filter, string weighting, double truth)
    {
        var means = MeanEstimates($"A = {filter}(W); u = RE(A) + A; method = GM({weighting})", 600, 5, 2, filter, truth);
        Assert.Equal(2, means[0], 0.07);
        Assert.Equal(truth, means[1], 0.015);
        Assert.Equal(1, means[2], 0.02);
    }

    [Fact]
    public void Full_weighting_is_more_precise_for_a_moving_average()
    {
        var w = Simulated.Asymmetric(100);
        var panels = Enumerable.Range(0, 300).Select(seed => Simulated.Panel(w, 3, seed, 1, delta: 0.5)).ToList();
        double Error(Estimator estimator) =>
            panels.Average(panel =>
                Math.Pow(estimator.Fit(panel, w, Simulated.Formula).ParameterEstimates["delta"].Value - 0.5, 2)
            );
        Assert.InRange(
            Error(SmaReGm.Estimator) / Error(SpecCompiler.Compile("A = SMA(W); u = RE(A) + A; method = GM(Initial)")),
            0,
            0.8
        );
    }

    [Fact]
    public void Pairs_make_two_conditions_one_and_still_fit()
    {
        var ids = Weights.Ring(1000).Ids;
        var pairs = Weights.FromLinks(ids, ids.Select((id, i) => new Link(id, ids[i ^ 1])));
        Assert.Equal(
            0.4,
            SarReGm.Fit(Simulated.Panel(pairs, 4, 1, 1, lambda: 0.4), pairs, Simulated.Formula).Parameters.Lambda,
            0.04
        );
    }

    [Fact]
    public void A_coefficient_stops_at_the_bound_that_the_spectral_radius_sets()
    {
        var panel = Simulated.Panel(Weights.Ring(200), 3, 1, 1, lambda: 0.9);
        var fit = SmaReGm.Fit(panel, Weights.Ring(200, 1, WeightsStyle.Binary), Simulated.Formula);
        Near(0.9999 / 2, fit.Parameters.Delta);
        Assert.Equal(["delta"], fit.OnBoundary);
        Assert.Contains("on its bound", Assert.Single(fit.Warnings));
    }

    [Fact]
    public void The_scale_of_the_response_does_not_move_the_coefficient()
    {
        var fit = SarReGm.Fit(Productivity, Nearest48, "I(1e100 * log(gsp)) ~ log(emp)");
        Near(SarReGm.Fit(Productivity, Nearest48, "log(gsp) ~ log(emp)").Parameters.Lambda, fit.Parameters.Lambda, 1e-9);
    }

    private static double[] MeanEstimates(string spec, int units, int periods, double effect, string filter, double truth)
    {
        var (estimator, w) = (SpecCompiler.Compile(spec), Simulated.Asymmetric(units));
        var fits = Enumerable
            .Range(0, 40)
            .Select(seed => Simulated.Panel(w, periods, seed, effect, filter == "SAR" ? truth : 0, filter == "SMA" ? truth : 0))
            .Select(panel => estimator.Fit(panel, w, Simulated.Formula))
            .ToList();
        Assert.Equal(2, fits.Average(fit => fit.Coefficients["x"].Value), 0.015);
        return [.. estimator.ParameterNames.Select(name => fits.Average(fit => fit.ParameterEstimates[name].Value))];
    }
}
