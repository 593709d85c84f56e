using SpatialDsl.Language;
using SpatialDsl.Reference;

namespace SpatialDsl.Tests.Reference;

/// <summary>Problems of two units, small enough that each expected value has a closed form.</summary>
public class GoldbergerTests
{
    private const double Gap = double.NaN;
    private static readonly double LogTwoPi = Math.Log(2 * Math.PI);

    [Fact]
    public void Independent_errors_give_least_squares()
    {
        // The line through (0, 1), (1, 2), (2, 6) is 0.5 + 2.5x, with Sxx = 2 and a residual sum of squares of 1.5.
        var fit = Fit(
            "u = IID",
            new() { ["sigma2_e"] = 2 },
            new double[,]
            {
                { 1, 0 },
                { 1, 1 },
                { 1, 2 },
                { 1, 4 },
            },
            [1, 2, 6, Gap]
        );

        Close([0.5, 2.5], fit.Coefficients);
        Close([2 * 5 / 6.0, -1, -1, 1], fit.CoefficientCovariance.Cast<double>());
        Close([-((3 * (LogTwoPi + Math.Log(2))) + (1.5 / 2)) / 2], [fit.LogLikelihood]);
        Close([10.5, 2 * (1 + (1 / 3.0) + (9 / 2.0))], Prediction(fit, 3));
        Close([0, 0], fit.Effects);
    }

    [Fact]
    public void A_random_effect_is_a_shrunken_mean()
    {
        // The units' means are 2 and 6, each with variance 1.5 + 1/2, so the shrinkage is 1.5/2 and Var(b) = 1.
        var fit = Fit(
            "u = RE",
            new() { ["sigma2_mu"] = 1.5, ["sigma2_e"] = 1 },
            Column(1, 1, 1, 1, 1, 1),
            [1, 5, 3, 7, Gap, Gap]
        );

        Close([-0.75 * 2, 0.75 * 2], fit.Effects);
        Close([4 - 1.5, 1 + (1.5 * 0.25) + (0.25 * 0.25)], Prediction(fit, 4));
        Close([-((4 * LogTwoPi) + (2 * Math.Log(4)) + 4 + (2 * 8 / 4.0)) / 2], [fit.LogLikelihood]);
    }

    [Fact]
    public void Fixed_effects_give_the_within_estimator()
    {
        // Within units, x is ∓1 and ∓2 while y is ∓2 and ∓1.5: b = 10/10, and the residuals are ∓1 and ±0.5.
        var fit = Fit("u = FE", new() { ["sigma2_e"] = 1 }, Column(0, 1, 2, 5, 4, 0), [1, 4, 5, 7, Gap, Gap]);

        Close([1, 0.1], [fit.Coefficients[0], fit.CoefficientCovariance[0, 0]]);
        Close([3 - 1, 5.5 - 3], fit.Effects);
        Close([2 + 4, 1 + 0.5 + (9 * 0.1)], Prediction(fit, 4));
        Close([-((2 * LogTwoPi) + 2.5) / 2], [fit.LogLikelihood]);
    }

    [Fact]
    public void A_unit_that_is_never_observed_has_no_fixed_effect()
    {
        var fit = Fit("u = FE", new() { ["sigma2_e"] = 1 }, new double[6, 0], [1, Gap, 5, Gap, Gap, Gap]);

        Close([3, double.NaN], fit.Effects);
        Close([3, 1.5, double.NaN, double.NaN], [.. Prediction(fit, 4), .. Prediction(fit, 5)]);
    }

    [Fact]
    public void A_lag_gives_least_squares_on_the_filtered_response()
    {
        // (I − W/2)y = (1, 3.5), and det(I − W/2) = 7/8.
        var fit = Fit(
            "y = LAG(W) + u; u = IID",
            new() { ["gamma"] = 0.5, ["sigma2_e"] = 1 },
            Column(1, 1),
            [2 + (8 / 7.0), 30 / 7.0]
        );

        Close([2.25, 0.5], [fit.Coefficients[0], fit.CoefficientCovariance[0, 0]]);
        Close([Math.Log(7 / 8.0) - LogTwoPi - (1.25 * 1.25)], [fit.LogLikelihood]);
    }

    [Fact]
    public void With_a_lag_fixed_effects_are_those_of_the_structural_equation()
    {
        var fit = Fit("y = LAG(W) + u; u = FE", new() { ["gamma"] = 0.5, ["sigma2_e"] = 1 }, new double[4, 0], [1, 5, 3, 7]);

        Close([2 - (0.5 * 6), 6 - (0.25 * 2)], fit.Effects);
    }

    [Fact]
    public void An_autoregression_decays_from_the_last_observation()
    {
        var fit = Fit("u = AR1", new() { ["rho"] = 0.5, ["sigma2_e"] = 3 }, new double[6, 0], [8, 4, Gap, Gap, Gap, Gap]);

        Close([8 * 0.25, 3 * (1 + 0.25)], Prediction(fit, 4));
        Close([4, 0, 2, 0, 1, 0], fit.Covariance.Cast<double>().Take(6));
    }

    [Fact]
    public void A_moving_average_and_a_group_effect_add_their_covariances()
    {
        // D = I + W, and DD' = [2, 1.5; 1.5, 1.25], which differs from D'D.
        var fit = Fit(
            "u = RE(by: g) + SMA(W)",
            new()
            {
                ["sigma2_g"] = 10,
                ["delta"] = 1,
                ["sigma2_e"] = 1,
            },
            Column(1, 1),
            [0, 1]
        );

        Close([12, 11.5, 11.5, 11.25], fit.Covariance.Cast<double>());
    }

    private static Goldberger Fit(string spec, Dictionary<string, double> parameters, double[,] x, double[] y) =>
        new(
            new(
                SpecReader.ReadSpec(spec).Value,
                parameters,
                new Dictionary<string, double[,]>
                {
                    ["W"] = new[,]
                    {
                        { 0, 1 },
                        { 0.5, 0 },
                    },
                },
                new Dictionary<string, int[]> { ["g"] = [0, 0] },
                Units: 2,
                Periods: y.Length / 2,
                x,
                y
            )
        );

    private static double[,] Column(params double[] values) =>
        MathNet.Numerics.LinearAlgebra.Matrix<double>.Build.DenseOfColumnArrays(values).ToArray();

    private static double[] Prediction(Goldberger fit, int cell) => [fit.Predict(cell).Value, fit.Predict(cell).Variance];

    private static void Close(double[] expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (a, b) => a.Equals(b) || Math.Abs(a - b) < 1e-12);
}
