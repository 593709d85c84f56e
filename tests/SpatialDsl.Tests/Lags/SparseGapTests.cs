using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Lags;

/// <summary>The sparse factors of P_mm against the dense one, in all that a likelihood or a prediction asks of them.</summary>
public class SparseGapTests
{
    private const int Periods = 7;

    [Theory]
    [InlineData("u = SAR(W)", typeof(EffectGaps))]
    [InlineData("u = FE + AR1(SAR(W))", typeof(EffectGaps))]
    [InlineData("u = RE + AR1(SAR(W))", typeof(EffectGaps))]
    [InlineData("y = LAG(W) + u; u = RE(SAR(W)) + AR1(SAR(W))", typeof(EffectGaps))]
    [InlineData("y = LAG(W) + u; u = RE(by: g) + RE + SAR(W)", typeof(EffectGaps))]
    [InlineData("A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(SLOPE + RW)", typeof(SeriesGaps))]
    [InlineData("A = SAR(W); y = LAG(W) + u; u = RE(A) + MA(1, A) + COMMON(AR1); variance = INVERSE(size)", typeof(SeriesGaps))]
    [InlineData("u = RE(by: g) + RE + RW + IID + COMMON(RW)", typeof(SeriesGaps))]
    public void They_equal_the_dense_factor(string spec, Type kind)
    {
        var estimator = SpecCompiler.Compile(spec);
        foreach (var pattern in Enum.GetValues<GapPattern>().Where(each => each != GapPattern.UnseenUnit || !spec.Contains("FE")))
        {
            foreach (var effectVariance in new[] { 0.7, 0 })
            {
                using var scope = Workspace.Open();
                var problem = estimator.Prepare(GappedPanel.Draw(Periods, pattern), GappedPanel.Map, "y ~ x", null);
                var (disturbance, set) = (problem.NewDisturbance(), problem.Design.GapSet);
                disturbance.SetParameters(
                    [
                        .. estimator.ParameterNames.Select(
                            (name, i) =>
                                name switch
                                {
                                    "sigma2_e" => 1,
                                    "sigma2_mu" or "sigma2_slope" => effectVariance,
                                    _ => 0.2 + (0.07 * i),
                                }
                        ),
                    ]
                );
                GapFactor sparse = disturbance.FactorAt(set),
                    dense = new DenseGaps(disturbance, set);
                var pulled = disturbance.Pull(problem.Sample.Data, set);

                Assert.IsType(kind, sparse);
                Assert.Equal(dense.Refactor(default), sparse.Refactor(default), 1e-9);
                Near.Absolute(dense.Solve(pulled).Values.ToArray(), sparse.Solve(pulled).Values.ToArray(), 1e-9);
                Near.Relative(dense.Variances(), sparse.Variances(), 1e-9);
                Near.Absolute(
                    ForecastVariance(dense),
                    sparse.ForecastVariance([1, 3])?.Values.ToArray() ?? ForecastVariance(sparse),
                    1e-9
                );
                Assert.Equal(spec.Contains("by:"), sparse.ForecastVariance([1]) is null);

                // Each column of a root of the gaps' covariance, sent through the forecast.
                double[] ForecastVariance(GapFactor factor)
                {
                    double[] Forecast(Block errors, int column)
                    {
                        var u = Workspace.Zeros(problem.Units, problem.Periods);
                        foreach (var (gap, cell) in set.Cells.Index())
                        {
                            u.Values[cell] = errors[gap, column];
                        }

                        return disturbance.Reduced(disturbance.Forecast(disturbance.Lagged(u), [1, 3])).Values.ToArray();
                    }

                    var (left, right) = factor.Halves([.. Enumerable.Range(0, set.Count)]);
                    return Enumerable
                        .Range(0, set.Count)
                        .Select(column => Forecast(left, column).Zip(Forecast(right, column), (a, b) => a * b).ToArray())
                        .Aggregate((sum, next) => [.. sum.Zip(next, (a, b) => a + b)]);
                }
            }
        }
    }
}
