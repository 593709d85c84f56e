using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Methods;

public class PeriodEffectTests
{
    private const string Slopes = "log(gsp) ~ log(emp) + unemp";

    [Theory]
    [InlineData("u = FE(time)", false)]
    [InlineData("u = FE + FE(time)", true)]
    public void They_equal_least_squares_on_dummies(string spec, bool unitEffects)
    {
        var table = Productivity.Table;
        double[] Dummy(Func<int, bool> holds) => [.. Enumerable.Range(0, table.RowCount).Select(row => holds(row) ? 1.0 : 0)];
        var x = Matrix<double>.Build.DenseOfColumnArrays([
            [.. table.Numbers("emp").Select(value => Math.Log(value))],
            [.. table.Numbers("unemp")],
            .. Enumerable.Range(0, 17).Skip(unitEffects ? 1 : 0).Select(t => Dummy(row => row % 17 == t)),
            .. Enumerable.Range(0, unitEffects ? 48 : 0).Select(i => Dummy(row => row / 17 == i)),
        ]);
        var expected = x.QR()
            .Solve(Vector<double>.Build.DenseOfEnumerable(table.Numbers("gsp").Select(value => Math.Log(value))));
        Near(
            [.. expected.Take(unitEffects ? 18 : 19)],
            SpecCompiler.Compile(spec).Fit(Productivity, null, Slopes).Coefficients.Values()
        );
    }

    [Theory]
    [InlineData("u = RE")]
    [InlineData("method = FGLS; u = RE")]
    [InlineData("method = FGLS(Amemiya); u = RE")]
    [InlineData("method = FGLS; u = RE(by: region) + RE")]
    [InlineData("method = GM; u = SMA(W)")]
    [InlineData("method = GM; A = SAR(W); u = RE(A) + A")]
    public void They_equal_a_factor_of_the_period(string spec)
    {
        var fit = SpecCompiler.Compile(spec + " + FE(time)").Fit(Productivity, States48, Slopes);
        var dummies = SpecCompiler.Compile(spec).Fit(Productivity, States48, Slopes + " + factor(year)");
        Near(dummies.ParameterEstimates.Values(), fit.ParameterEstimates.Values());
        Near(dummies.Coefficients.Values()[1..3], fit.Coefficients.Values()[..2]);
        Near(
            dummies.Coefficients[0].Value + dummies.Coefficients["factor(year)[1980]"].Value,
            fit.Coefficients["year[1980]"].Value
        );
    }

    [Fact]
    public void Swamy_and_Arora_count_only_the_coefficients_that_each_regression_sees()
    {
        // From plm 2.6-2, with factor(year) among the regressors.
        var fit = SpecCompiler.Compile("method = FGLS; u = RE + FE(time)").Fit(Productivity, null, Slopes);
        Near([0.02333955512, 0.001231038093], fit.ParameterEstimates.Values());
    }

    [Theory]
    [InlineData("u = FE(time)")]
    [InlineData("method = FGLS; u = RE + FE(time)")]
    public void A_later_period_cannot_be_forecast(string spec)
    {
        var (training, future) = Productivity.Holdout(1);
        var fit = SpecCompiler.Compile(spec).Fit(training, null, Slopes);
        Assert.StartsWith(
            "Cannot forecast 1986: with FE(time)",
            Assert.Throws<InputException>(() => fit.Forecast(future)).Message
        );
    }
}
