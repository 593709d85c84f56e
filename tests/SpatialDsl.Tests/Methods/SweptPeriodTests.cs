using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Methods;

/// <summary>Period effects that are swept out, against the same model with a column for each period.</summary>
public class SweptPeriodTests
{
    private const int Periods = 6;

    [Theory]
    [InlineData("u = SAR(W)")]
    [InlineData("u = RE + AR1(SAR(W))")]
    [InlineData("y = LAG(W) + u; u = FE")]
    [InlineData("u = FE + SMA(W)")]
    [InlineData("A = SAR(W); u = FE + RW(A) + A")]
    [InlineData("u = RE + RW(SAR(W)) + IID")]
    public void They_equal_their_dummies(string spec)
    {
        var (swept, plain) = (SpecCompiler.Compile(spec + " + FE(time)"), SpecCompiler.Compile(spec));
        var held = new FitOptions
        {
            Fixed = plain.ParameterNames.Index().ToDictionary(each => each.Item, each => 0.3 + (0.1 * each.Index)),
        };
        foreach (var pattern in new GapPattern?[] { null, GapPattern.LateEntry, GapPattern.Scattered })
        {
            var panel = GappedPanel.Draw(Periods, pattern);
            var expected = plain.Fit(panel, GappedPanel.Map, "y ~ 0 + x + factor(t)", held);

            var actual = swept.Fit(panel, GappedPanel.Map, "y ~ x", held);

            Assert.Equal(expected.LogLikelihood.Value, actual.LogLikelihood.Value, 1e-8);
            Near.Absolute(expected.Estimates.Coefficients, actual.Estimates.Coefficients, 1e-9);
            Near.Absolute(CovarianceOf(expected), CovarianceOf(actual), 1e-9);
            Near.Absolute(
                expected.PredictMissing().Select(row => row.Value),
                actual.PredictMissing().Select(row => row.Value),
                1e-9
            );
            Near.Absolute(
                expected.PredictMissing().Select(row => row.StdError.Value),
                actual.PredictMissing().Select(row => row.StdError.Value),
                1e-9
            );
        }
    }

    [Fact]
    public void So_does_their_covariance_with_an_estimated_lag()
    {
        var panel = GappedPanel.Draw(Periods, GapPattern.LateEntry);
        var expected = LagFe.Fit(panel, GappedPanel.Map, "y ~ x + factor(t)");

        var actual = SpecCompiler.Compile("y = LAG(W) + u; u = FE + FE(time)").Fit(panel, GappedPanel.Map, "y ~ x");

        Near.Absolute(
            expected.Estimates.Covariance.SelectMany(row => row),
            actual.Estimates.Covariance.SelectMany(row => row),
            1e-6
        );
    }

    [Theory]
    [InlineData("y ~ x + t", null, "FE(time) absorbs t:")]
    [InlineData("y ~ x + I(x + t)", GapPattern.LateEntry, "FE(time) absorbs x and I(x + t):")]
    [InlineData("y ~ x", GapPattern.WholePeriods, "The period effect t[2] has no observed response")]
    public void What_they_cannot_be_told_from_is_refused(string formula, GapPattern? pattern, string expected) =>
        Assert.StartsWith(expected, Refusal(GappedPanel.Draw(Periods, pattern), formula));

    [Fact]
    public void Periods_that_share_no_unit_with_the_others_are_refused()
    {
        var table = GappedPanel.Draw(Periods, null).Table;
        var y = table
            .Numbers("y")
            .Select((value, row) => table.Numbers("id")[row] <= 10 == table.Numbers("t")[row] < 3 ? value : double.NaN);

        Assert.StartsWith("FE and FE(time) cannot be told apart", Refusal(new(table.With("y", y), "id", "t"), "y ~ x"));
    }

    [Fact]
    public void They_need_no_code_of_their_own() =>
        Assert.Same(Fe.Estimator.Code, SpecCompiler.Compile("u = FE + FE(time)").Code);

    private static string Refusal(Panel panel, string formula) =>
        Assert.Throws<InputException>(() => SpecCompiler.Compile("u = FE + FE(time)").Fit(panel, null, formula)).Message;

    private static double[] CovarianceOf(FittedModel fit)
    {
        var (size, root) = (fit.Coefficients.Count, Matrix<double>.Build.DenseOfRowArrays(fit.Estimates.CoefficientRoot));
        return
        [
            .. fit.Estimates.Covariance.Take(size).SelectMany(row => row.Take(size)),
            .. root.TransposeAndMultiply(root).Enumerate(),
        ];
    }
}
