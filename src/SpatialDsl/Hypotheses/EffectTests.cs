using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>Whether there are effects, and whether they may be taken as random.</summary>
internal static class EffectTests
{
    public static Verdict F(TestSample sample)
    {
        var (squares, lower) = (sample.Within.Squares, sample.WithinDegrees);
        var upper = sample.Cells - sample.K - lower;
        return upper > 0
            ? Verdict.F(Math.Max(0, sample.Squares - squares) / upper / (squares / lower), upper, lower)
            : throw new InputException("The regressors already hold an effect for each unit.");
    }

    /// <summary>Tests one kind of fixed effects beside the other.</summary>
    public static Verdict GivenOther(TestSample sample, FixedEffects kind)
    {
        var (both, other) = (sample.Under(FixedEffects.TwoWay).WithRemainder(), sample.Under(FixedEffects.TwoWay & ~kind));
        var upper = other.Degrees - both.Degrees;
        return upper > 0
            ? Verdict.F(Math.Max(0, other.Squares - both.Squares) / upper / (both.Squares / both.Degrees), upper, both.Degrees)
            : throw Say.BadInput(
                $"The regressors already hold an effect for each {(kind == FixedEffects.Unit ? "unit" : "period")}."
            );
    }

    /// <inheritdoc cref="TestSample.EvidentEffects"/>
    public static FixedEffects Evident(TestSample sample)
    {
        if (sample.Counts.Max() < 2 || sample.Under(FixedEffects.TwoWay) is not { IsExact: false } both)
        {
            return sample.EffectsInFormula;
        }

        FixedEffects IfEvident(FixedEffects kind) =>
            sample.Under(FixedEffects.TwoWay & ~kind).Degrees > both.Degrees && GivenOther(sample, kind).PValue < 0.05
                ? kind
                : FixedEffects.None;
        return sample.EffectsInFormula | IfEvident(FixedEffects.Unit) | IfEvident(FixedEffects.Period);
    }

    /// <summary>A = Σ_i (Σ_t u_it)² / u'u − 1.</summary>
    public static double EffectScore(TestSample sample) =>
        (
            Enumerable.Range(0, sample.N).Sum(i => Math.Pow(TensorPrimitives.Sum<double>(sample.Residuals.Row(i)), 2))
            / sample.Squares
        ) - 1;

    /// <summary>nA / √(2(ΣT_i² − n)), in Baltagi and Li's (1990) form for panels with gaps. Its square is Breusch and Pagan's.</summary>
    public static double Honda(TestSample sample) =>
        sample.Cells * EffectScore(sample) / Math.Sqrt(2 * sample.Counts.Sum(count => count * (count - 1.0)));

    /// <summary>
    /// d'(V_FE − V_RE)⁻¹d for the difference d of the estimates, each covariance with its own regression's variance.
    /// Where that is negative, or some slopes must agree, both take the within variance.
    /// </summary>
    public static Verdict Hausman(TestSample sample)
    {
        var (k, within) = (sample.K, sample.Within);
        var betweenGram = sample.T * Grams.Cross(sample.Problem.Sample.Means, k + 1);
        var between = new GramLeastSquares(betweenGram, k, sample.Cells);
        var degrees = within.Rank + between.Rank - k;
        if (degrees == 0 || sample.N <= between.Rank)
        {
            throw new InputException(
                degrees == 0
                    ? "It needs a regressor that varies both over time and between units."
                    : "It needs more units than regressors."
            );
        }

        var variance = within.Squares / sample.WithinDegrees;
        var ratio = Math.Min(1, variance * (sample.N - between.Rank) / between.Squares);
        var random = new GramLeastSquares(Grams.Cross(sample.Deviations, k + 1) + (ratio * betweenGram), k, ratio * sample.Cells);

        // With one variance, the statistic is what GLS loses by forcing the within and between slopes to agree.
        var common = Verdict.ChiSquare(
            Math.Max(0, random.Squares - within.Squares - (ratio * between.Squares)) / variance,
            degrees
        );
        if (degrees < within.Rank)
        {
            return common with
            {
                Note =
                    "Regressors that are the same for all units are not compared, and both covariances use the within variance.",
            };
        }

        return Contrast(within, variance, random, random.Squares / (sample.Cells - k), k) switch
        {
            (var usual, IsDefinite: true) => Verdict.ChiSquare(usual, degrees),
            ( >= 0 and < double.PositiveInfinity and var usual, _) => Verdict.ChiSquare(usual, degrees) with
            {
                Note =
                    "The difference of the covariances is not positive definite. With the within variance in both, which is safer, "
                    + Say.Text($"the statistic is {common.Statistic:F2} and p is {Figures.PValue(common.PValue)}."),
            },
            _ => common with { Note = "The usual statistic is negative, so both covariances use the within variance." },
        };
    }

    private static (double Statistic, bool IsDefinite) Contrast(
        GramLeastSquares within,
        double withinVariance,
        GramLeastSquares random,
        double randomVariance,
        int k
    )
    {
        // Each within coefficient estimates its own, plus its share of those that the within regression left out.
        var (kept, leftOut) = (within.Kept, within.LeftOut);
        var seen = Block.Of(k, kept.Length, (i, j) => i == kept[j] ? 1
            : leftOut.Contains(i) ? within.Coefficient(kept[j], i)
            : 0);
        var randomSlopes = Grams.Combine(Block.Of(1, k, (_, j) => random.Coefficient(j, k)), seen);
        var difference = Block.Of(kept.Length, 1, (j, _) => within.Coefficient(kept[j], k) - randomSlopes[0, j]);
        var covariance =
            (withinVariance * Block.Of(kept.Length, kept.Length, (i, j) => within.Inverse(kept[i], kept[j])))
            - (randomVariance * Grams.Transform(Block.Of(k, k, random.Inverse), seen));
        var d = Vector<double>.Build.DenseOfArray(difference.Column(0));
        var statistic = d * Matrix<double>.Build.Dense(kept.Length, kept.Length, covariance.Values.ToArray()).LU().Solve(d);
        return (statistic, double.IsFinite(DenseFactor.Factor(covariance)));
    }
}
