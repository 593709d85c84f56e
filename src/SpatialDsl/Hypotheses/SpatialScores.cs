using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// The scores of λ and γ at least squares, and the tests made of them (Anselin, Bera, Florax and Yoon, 1996).
/// In a panel, W stands for I_T ⊗ W. M is the residual maker.
/// </summary>
internal sealed class SpatialScores
{
    private readonly TestSample sample;

    // u'Wu / σ², and its variance T·tr(W'W + WW).
    private readonly double error,
        errorVariance;

    // u'WXβ / σ², by which the lag's score exceeds the error's, and its variance (WXβ)'M(WXβ) / σ².
    private readonly double excess,
        excessVariance;
    private readonly bool lagIsDistinct;

    public SpatialScores(TestSample sample)
    {
        this.sample = sample;
        var (u, w, variance) = (sample.Residuals, sample.W.Entries, sample.Squares / sample.Cells);
        (error, errorVariance) = (Grams.Dot(u, Block.SparseProduct(w, u)) / variance, sample.T * sample.WeightsTrace);
        var lagged = Block.SparseProduct(w, new Block(sample.N, sample.T, sample.Problem.Design.Y) - u);
        var unexplained = Unexplained(lagged);
        (excess, excessVariance) = (Grams.Dot(u, unexplained) / variance, Grams.Dot(unexplained, unexplained) / variance);
        lagIsDistinct = excessVariance > 1e-18 * Math.Max(sample.Cells, Grams.Dot(lagged, lagged) / variance);
    }

    /// <summary>
    /// Under fixed effects. Unit effects leave T − 1 periods' worth of data, but the scores count T, as is the custom, so the tests
    /// are T/(T − 1) times a chi-square. Period effects turn W into CWC, with C = I − ιι'/N. Its trace is not zero, so the score
    /// must be centred.
    /// </summary>
    public SpatialScores(TestSample sample, FixedEffects effects, bool centre)
    {
        this.sample = sample;
        var (fit, n, w) = (sample.Under(effects).WithRemainder(), sample.N, sample.W);
        var (trace, squareTrace, units) = (0.0, sample.WeightsTrace, n);
        if (centre)
        {
            var (rows, columns) = (
                Block.SparseProduct(w.Entries, Block.Ones(n)),
                Block.SparseProduct(w.Transposed, Block.Ones(n))
            );
            (trace, units) = (-rows.Column(0).Average(), n - 1);
            squareTrace += (2 * trace * trace * (1 - (1.0 / units))) - (Grams.Dot(rows + columns, rows + columns) / n);
            if (!(squareTrace > 1e-10 * sample.WeightsTrace))
            {
                throw new InputException("With these weights, period effects absorb all spatial correlation.");
            }
        }

        var (u, variance) = (new Block(n, sample.T, fit.Residuals), fit.Squares / (units * sample.T));
        (error, errorVariance) = (
            (Grams.Dot(u, Block.SparseProduct(w.Entries, u)) / variance) - (sample.T * trace),
            sample.T * squareTrace
        );
        var lagged = Block.SparseProduct(w.Entries, new Block(n, sample.T, sample.Problem.Design.Y) - u);
        var unexplained = new Block(n, sample.T, fit.Unexplained(lagged.Values.ToArray()));
        (excess, excessVariance) = (Grams.Dot(u, unexplained) / variance, Grams.Dot(unexplained, unexplained) / variance);
        lagIsDistinct = excessVariance > 1e-18 * Math.Max(sample.Cells, Grams.Dot(lagged, lagged) / variance);
    }

    /// <summary>The signed root of the error test, which in a panel is Baltagi, Song and Koh's LM2.</summary>
    public double ErrorZ => error / Math.Sqrt(errorVariance);

    public double Error => ErrorZ * ErrorZ;

    public double Lag => Math.Pow(error + excess, 2) / (errorVariance + excessVariance);

    public double RobustLag =>
        lagIsDistinct
            ? excess * excess / excessVariance
            : throw new InputException(
                "The regressors explain their own spatial lag, so a lag cannot be told from correlated errors."
            );

    public double Joint => Error + RobustLag;

    public double RobustError => Math.Max(0, Joint - Lag);

    /// <summary>With S = (W + W')/2, u'Su / u'u has mean tr(MS)/(n − k) and second moment (2tr(MSMS) + tr(MS)²)/(n − k)(n − k + 2).</summary>
    public Verdict Moran()
    {
        var (k, n) = (sample.K, (double)sample.Cells);
        var lagged = 0.5 * (Block.SparseProduct(sample.W.Entries, sample.Z) + Block.SparseProduct(sample.W.Transposed, sample.Z));
        var (once, twice) = (Block.Cross(sample.Z, lagged, k + 1), Grams.Cross(lagged, k + 1));
        var (trace, squareTrace) = (0.0, errorVariance / 2);
        for (var i = 0; i < k; i++)
        {
            trace -= once[i, i] / n;
            squareTrace += Enumerable.Range(0, k).Sum(j => Math.Pow(once[i, j] / n, 2)) - (2 * twice[i, i] / n);
        }

        var (ratio, mean) = (error / n, trace / (n - k));
        var variance = (((2 * squareTrace) + (trace * trace)) / ((n - k) * (n - k + 2))) - (mean * mean);
        if (!(variance > 1e-10 * errorVariance / (n * n)))
        {
            throw new InputException("With these weights and regressors, Moran's I is the same for any response.");
        }

        var scale = sample.N / sample.W.Entries.Values.Sum();
        var linked = Block.SparseProduct(sample.W.Entries, Block.Ones(sample.N)).Column(0).Count(sum => sum != 0);
        var islands =
            linked == sample.N
                ? ""
                : Say.Text($" Units without neighbours count in N. Without them, I is {scale * ratio * linked / sample.N:G4}.");
        return Verdict.NormalUpperTail((ratio - mean) / Math.Sqrt(variance)) with
        {
            Note = Say.Text($"I is {scale * ratio:G4}, against {(scale * mean) + 0:G4} expected.{islands}"),
        };
    }

    /// <summary>Mx.</summary>
    private Block Unexplained(Block x)
    {
        var k = sample.K;
        var along = Workspace.Zeros(k + 1, 1);
        Span<double> z = sample.Z.Values,
            values = x.Values;
        for (var cell = 0; cell < values.Length; cell++)
        {
            for (var j = 0; j < k; j++)
            {
                along[j, 0] += z[(cell * (k + 1)) + j] * values[cell] / sample.Cells;
            }
        }

        return x - Grams.Combine(sample.Z, along);
    }
}
