using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// The likelihood and its gradient in the eigenbasis of one symmetric W. A mode with effect variance e and remainder
/// variance r adds its within products over r, and its between products over s = ce + r, to the Gram matrix.
/// </summary>
internal sealed class SpectralLikelihood : Likelihood
{
    private const int MostColumns = 40;

    private readonly ModeAlgebra algebra;
    private readonly ModeMoments moments;
    private readonly bool fixedEffects;
    private readonly int modes;
    private readonly int rhoAt;
    private readonly double[] effect,
        remainder,
        inverseR,
        inverseS,
        scratch,
        weights,
        residual;

    // How much of each kind of product goes into the within and between parts, and the derivatives of that in ρ.
    private readonly double[] within = new double[6],
        between = new double[6],
        withinSlope = new double[6],
        betweenSlope = new double[6];
    private readonly Block gram;
    private Ar1 time;

    public SpectralLikelihood(Problem problem)
        : base(problem)
    {
        (algebra, rhoAt) = (problem.Compiled.Code.Modes!, problem.Parameters.IndexOf(ParameterKind.Rho));
        moments = new(problem.Sample, Matrices(problem).FirstOrDefault()?.Eigenbasis);
        (fixedEffects, modes) = (problem.Model.Has(TermKind.FixedUnit), moments.Eigenvalues.Length);
        (effect, remainder, inverseR, inverseS, scratch) = (
            new double[modes],
            new double[modes],
            new double[modes],
            new double[modes],
            new double[modes]
        );
        (weights, residual) = (new double[moments.Products.Columns], new double[problem.Sample.Width]);
        gram = new(residual.Length, residual.Length);
        Gaussian = new(problem.Design.X.Length, problem.Observations);
    }

    public override Gaussian Gaussian { get; }

    private int JacobianPeriods => time.Periods - (fixedEffects ? 1 : 0);

    public static bool Suits(Problem problem) =>
        problem.Compiled.Code.Modes is not null
        && problem.Design.Gaps.Length == 0
        && problem.Basis.Periods is null
        && problem.Sample.Width <= MostColumns
        && Matrices(problem) switch
        {
            [] => true,
            [var w] => w.Size <= MostUnits(problem) && w.IsSymmetric,
            _ => false,
        };

    /// <summary>The derivatives at the last evaluation, which was at the same values.</summary>
    public void Score(ReadOnlySpan<double> values, Span<double> scores)
    {
        var sums = ResidualProducts();
        var (half, layout) = (0.5 / Gaussian.Variance, Problem.Parameters);
        var (rhoScore, c, cSlope) = (0.0, time.C, time.CSlope);
        for (var m = 0; m < modes; m++)
        {
            double w = 0,
                b = 0,
                wSlope = 0,
                bSlope = 0;
            for (int kind = 0, at = m; kind < moments.Kinds; kind++, at += modes)
            {
                (w, b) = (w + (within[kind] * sums[at]), b + (between[kind] * sums[at]));
                (wSlope, bSlope) = (wSlope + (withinSlope[kind] * sums[at]), bSlope + (betweenSlope[kind] * sums[at]));
            }

            var byS = inverseS[m] * ((half * b * inverseS[m]) - (moments.Sizes[m] / 2));
            var byR = inverseR[m] * ((half * w * inverseR[m]) - ((time.Periods - 1) * moments.Sizes[m] / 2));
            rhoScore += (byS * cSlope * effect[m]) - (half * ((wSlope * inverseR[m]) + (bSlope * inverseS[m])));
            (scratch[m], remainder[m]) = (c * byS, byR + byS);
        }

        scores.Clear();
        algebra.AddScores(values, moments.Eigenvalues, scratch, remainder, scores);
        if (rhoAt >= 0)
        {
            var rho = time.Rho;
            scores[rhoAt] = rhoScore - (Problem.Units * ((rho / (1 - (rho * rho))) + (fixedEffects ? cSlope / (2 * c) : 0)));
        }

        if (layout.Gamma >= 0)
        {
            var trace = 0.0;
            for (var m = 0; m < modes; m++)
            {
                trace += moments.Sizes[m] * moments.Eigenvalues[m] / (1 - (Gaussian.Gamma * moments.Eigenvalues[m]));
            }

            scores[layout.Gamma] =
                (2 * half * TensorPrimitives.Dot<double>(gram.Row(gram.Rows - 1), residual)) - (JacobianPeriods * trace);
        }
    }

    protected override double Compute(ReadOnlySpan<double> values)
    {
        SetTime(rhoAt < 0 ? 0 : values[rhoAt]);
        algebra.Variances(values, moments.Eigenvalues, effect, remainder);
        var c = time.C;
        for (var m = 0; m < modes; m++)
        {
            scratch[m] = fixedEffects ? c / time.Periods : (c * effect[m]) + remainder[m];
            (inverseR[m], inverseS[m]) = (1 / remainder[m], fixedEffects ? 0 : 1 / scratch[m]);
        }

        var logDet =
            SumOfLogs(scratch)
            + ((time.Periods - 1) * SumOfLogs(remainder))
            - (Problem.Units * Math.Log(1 - (time.Rho * time.Rho)));
        FillGram();
        var logLikelihood = Gaussian.LogLikelihood(gram, logDet);
        if (Problem.Parameters.Gamma < 0)
        {
            return logLikelihood;
        }

        for (var m = 0; m < modes; m++)
        {
            scratch[m] = 1 - (Gaussian.Gamma * moments.Eigenvalues[m]);
        }

        return logLikelihood + (JacobianPeriods * SumOfLogs(scratch));
    }

    /// <summary>
    /// The eigenbasis costs N³ once, and the sparse search grows with its parameters. Measured on rings, these are the
    /// sizes at which the eigenbasis has paid for itself after about three fits.
    /// </summary>
    private static int MostUnits(Problem problem) =>
        (problem.Parameters.All.Length - 1) switch
        {
            <= 1 => 100,
            <= 3 => 200,
            <= 5 => 400,
            _ => 1000,
        };

    private static List<WeightsMatrix> Matrices(Problem problem) =>
        [
            .. problem
                .Parameters.All.Where(parameter => parameter.Weights is not null)
                .Select(parameter => problem.Sample.Weights[parameter.Weights!])
                .Distinct(),
        ];

    private void SetTime(double rho)
    {
        time = new(rho, Problem.Periods);
        var (q, qSlope, c) = (time.Q, 1 - (2 * rho), time.C);
        var (endSum, endSumSlope) = (q * q / c, q * ((2 * qSlope) - (q * time.CSlope / c)) / c);
        (within[ModeMoments.Level], withinSlope[ModeMoments.Level]) = ((1 - rho) * (1 - rho), -2 * (1 - rho));
        (within[ModeMoments.Difference], withinSlope[ModeMoments.Difference]) = (rho, 1);
        (within[ModeMoments.Ends], withinSlope[ModeMoments.Ends]) = (q, qSlope);
        (within[ModeMoments.EndSum], withinSlope[ModeMoments.EndSum]) = (-endSum, -endSumSlope);
        (between[ModeMoments.Mean], betweenSlope[ModeMoments.Mean]) = (c, time.CSlope);
        (between[ModeMoments.MeanByEndSum], betweenSlope[ModeMoments.MeanByEndSum]) = (q, qSlope);
        (between[ModeMoments.EndSum], betweenSlope[ModeMoments.EndSum]) = (endSum, endSumSlope);
    }

    /// <summary>Σ multiplicity·log(value). Single and double modes are multiplied up first, as logarithms are slow.</summary>
    private double SumOfLogs(double[] values)
    {
        double sum = 0,
            product = 1;
        for (var m = 0; m < modes; m++)
        {
            var (size, value) = (moments.Sizes[m], values[m]);
            if (size > 2 || !(value > 0))
            {
                sum += size * Math.Log(value);
                continue;
            }

            product *= size == 1 ? value : value * value;
            if (product is < 1e-200 or > 1e200)
            {
                (sum, product) = (sum + Math.Log(product), 1);
            }
        }

        return sum + Math.Log(product);
    }

    private void FillGram()
    {
        for (var kind = 0; kind < moments.Kinds; kind++)
        {
            var (w, b) = (within[kind], between[kind]);
            var target = weights.AsSpan(kind * modes, modes);
            for (var m = 0; m < target.Length; m++)
            {
                target[m] = (w * inverseR[m]) + (b * inverseS[m]);
            }
        }

        for (int a = 0, pair = 0; a < gram.Rows; a++)
        {
            for (var b = 0; b <= a; b++, pair++)
            {
                gram[a, b] = gram[b, a] = TensorPrimitives.Dot<double>(moments.Products.Row(pair), weights);
            }
        }
    }

    /// <summary>The products of the GLS residual zv with itself, where v = (−β, 1, −γ).</summary>
    private double[] ResidualProducts()
    {
        Gaussian.ResidualWeights(residual);
        Array.Clear(weights);
        for (int a = 0, pair = 0; a < residual.Length; a++)
        {
            for (var b = 0; b <= a; b++, pair++)
            {
                TensorPrimitives.MultiplyAdd<double>(
                    moments.Products.Row(pair),
                    (a == b ? 1 : 2) * residual[a] * residual[b],
                    weights,
                    weights
                );
            }
        }

        return weights;
    }
}
