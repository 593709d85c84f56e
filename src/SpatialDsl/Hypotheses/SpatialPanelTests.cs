using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>The LM tests of Baltagi, Song and Koh (2003) and of Baltagi, Song, Jung and Koh (2007), within u = RE + AR1(SAR(W)).</summary>
internal static class SpatialPanelTests
{
    /// <summary>The sum of the squares of those of LM1 and LM2 that are positive.</summary>
    public static Verdict Joint(TestSample sample)
    {
        var (effects, spatial) = (EffectTests.Honda(sample), new SpatialScores(sample).ErrorZ);
        return Verdict.Mixture(
            Math.Pow(Math.Max(0, effects), 2) + Math.Pow(Math.Max(0, spatial), 2),
            (0.25, 0),
            (0.5, 1),
            (0.25, 2)
        );
    }

    /// <summary>
    /// NT²(PA² − 4PAF + 2T(T − 1)F²) / 2P(T(T − 1) − 2P) + LM2², where F = Σ u_it u_i,t−1 / u'u is over the P pairs of periods that
    /// are one step apart. Without absent periods P is T − 1, which gives the paper's formula.
    /// </summary>
    public static Verdict JointWithSerial(TestSample sample)
    {
        var (t, u, adjacent) = ((double)sample.T, sample.Residuals, sample.PeriodsAfterAnother());
        var (a, p) = (EffectTests.EffectScore(sample), adjacent.Length);
        var f = adjacent.Sum(s => Grams.Dot(u.Slice(s, 1), u.Slice(s - 1, 1))) / sample.Squares;
        var overTime =
            sample.N * t * t * ((p * a * (a - (4 * f))) + (2 * t * (t - 1) * f * f)) / (2 * p * ((t * (t - 1)) - (2 * p)));
        return Verdict.ChiSquare(overTime + new SpatialScores(sample).Error, 3);
    }

    /// <summary>The score of λ at the ML fit of u = RE + IID, over its standard deviation.</summary>
    public static Verdict SpatialGivenEffects(TestSample sample)
    {
        var fit = sample.Fit(Re.Estimator);
        var (u, time) = (sample.ResidualsOf(fit), new Ar1(0, sample.T));
        var remainder = fit.ParameterEstimates["sigma2_e"].Value;
        var ratio = remainder / (remainder + (sample.T * fit.ParameterEstimates["sigma2_mu"].Value));
        double Form(Block x) => Grams.Dot(x, Block.SparseProduct(sample.W.Entries, x)) / remainder;
        var means = time.Mean(u);
        var score = Form(time.Whiten(u, means)) + (ratio * ratio * sample.T * Form(means));
        return Verdict.Normal(score / Math.Sqrt((sample.T - 1 + (ratio * ratio)) * sample.WeightsTrace));
    }

    /// <summary>
    /// The score of σ²_μ at the ML fit of u = SAR(W). With P = B'B and K = W'B + B'W it is u'(J_T ⊗ P²)u/σ² − T·h, of variance
    /// 2T(T·e − [h, d][N, g; g, c]⁻¹[h, d]'), where h = tr P, e = tr P², d = tr K, g = tr KP⁻¹ and c = tr (KP⁻¹)².
    /// </summary>
    public static Verdict EffectsGivenSpatial(TestSample sample)
    {
        var fit = sample.Fit(PooledSar.Estimator);
        if (fit.OnBoundary.Count > 0)
        {
            throw new FitException("The fit of PooledSar, which it rests on, has lambda on its bound.");
        }

        var (n, t, lambda) = (sample.N, sample.T, fit.ParameterEstimates["lambda"].Value);
        var b = new Filter(sample.W, -1, new() { Value = lambda });
        var sums = b.T * (b * (t * new Ar1(0, t).Mean(sample.ResidualsOf(fit))));
        var squares = n * MomentTraces.Means(sample.W)[1].Constant;
        var (h, d) = (n + (lambda * lambda * squares), -2 * lambda * squares);
        var e = n / 2.0 * Grams.Transform(MomentTraces.Covariance(sample.W), new(3, 1, [1, lambda * lambda, -2 * lambda]))[0, 0];
        var (g, c) = InverseTraces(b, lambda);
        var explained = ((c * h * h) - (2 * g * h * d) + (n * d * d)) / ((n * c) - (g * g));
        var score = (Grams.Dot(sums, sums) / fit.ParameterEstimates["sigma2_e"].Value) - (t * h);
        return Verdict.NormalUpperTail(score / Math.Sqrt(2 * t * ((t * e) - explained)));
    }

    /// <summary>The dense KP⁻¹ is never formed: log det(P + sK) has slope g and curvature −c at s = 0, found from five sparse factors.</summary>
    private static (double G, double C) InverseTraces(Filter b, double lambda)
    {
        var (s, w) = (new Scalar(), new Polynomial(b.Size, [new(1, [], WeightsProduct.Of(b.Weights))]));
        var factor = new Cholesky((b.T * b) + (s * ((w.T * b) + (b.T * w))));
        var step = 2e-3 * ((1 / b.Weights.Radius) - Math.Abs(lambda));
        var f = Array.ConvertAll([-2, -1, 0, 1, 2], multiple =>
        {
            s.Value = multiple * step;
            return factor.LogDet;
        });
        return (
            (f[0] - f[4] + (8 * (f[3] - f[1]))) / (12 * step),
            (f[0] + f[4] - (16 * (f[1] + f[3])) + (30 * f[2])) / (12 * step * step)
        );
    }
}
