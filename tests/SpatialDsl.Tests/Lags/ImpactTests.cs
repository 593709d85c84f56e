using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Tests.Lags;

public class ImpactTests
{
    [Fact]
    public void Durbin_impacts_and_their_errors_match_the_dense_formula()
    {
        var (w, k) = (Example.Productivity.W.WithStyle(WeightsStyle.Binary), Example.NearestStates);
        var fit = LagRe.Estimator.Fit(
            Example.Productivity.Panel,
            new WeightsSet().With("W", w).With("K", k),
            "log(gsp) ~ log(emp) + slag(log(emp), W) + slag(log( emp ), K) + slag(unemp, K)"
        );
        var identity = Matrix<double>.Build.DenseIdentity(48);

        // The unknowns are the intercept, four slopes, sigma2_mu, gamma and sigma2_e.
        double[] Averages(Vector<double> v) =>
            [
                .. from m in new[] { (v[1] * identity) + (v[2] * Dense.Of(w)) + (v[3] * Dense.Of(k)), v[4] * Dense.Of(k) }
                let s = (identity - (v[6] * Dense.Of(w))).Solve(m)
                from sum in new[] { s.Trace(), s.RowSums().Sum() - s.Trace(), s.RowSums().Sum() }
                select sum / 48,
            ];
        var at = Vector<double>.Build.Dense([.. fit.Estimates.Coefficients, .. fit.Estimates.Parameters]);
        var slopes = Matrix<double>.Build.DenseOfColumns(
            Matrix<double>
                .Build.DenseDiagonal(8, 1e-6)
                .EnumerateColumns()
                .Select(step => Averages(at + step).Zip(Averages(at - step), (up, down) => (up - down) / 2e-6))
        );

        var impacts = fit.Impacts();

        Estimate[] found = [.. impacts.SelectMany(impact => new[] { impact.Direct, impact.Indirect, impact.Total })];
        Assert.Equal(["log(emp)", "unemp"], impacts.Select(impact => impact.Name));
        Near.Relative(Averages(at), found.Select(e => e.Value), 1e-8);
        Near.Relative(
            (slopes * Matrix<double>.Build.DenseOfRowArrays(fit.Estimates.Covariance) * slopes.Transpose())
                .Diagonal()
                .PointwiseSqrt(),
            found.Select(e => e.StdError.Value),
            1e-5
        );
    }

    [Fact]
    public void Without_a_lag_the_slag_term_is_the_indirect_impact()
    {
        var fit = PooledSar.Fit(Example.Columbus.Panel, Example.Columbus.W, "crime ~ inc + slag(inc, W)");

        var impact = Assert.Single(fit.Impacts());

        Near.Relative(fit.Coefficients.Skip(1).Select(b => b.Value), [impact.Direct.Value, impact.Indirect.Value], 1e-12);
        Assert.Empty(Example.Columbus.Fit(PooledSar.Estimator).Impacts());
    }

    [Fact]
    public void A_slag_inside_arithmetic_is_flagged() =>
        Assert.Contains(
            "log(slag(inc, W))",
            Assert.Single(Lag.Fit(Example.Columbus.Panel, Example.Columbus.W, "crime ~ inc + log(slag(inc, W))").Warnings)
        );
}
