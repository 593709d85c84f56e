using System.ComponentModel;

namespace SpatialDsl.Kernels;

/// <summary>Turns a Gram matrix and a log-determinant into the Gaussian log-likelihood at the GLS β.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Gaussian
{
    private readonly double[] factor;
    private readonly Block lastGram = new(0, 0);

    internal Gaussian(int regressors, int observations)
    {
        (Regressors, Observations) = (regressors, observations);
        factor = new double[(regressors + 1) * (regressors + 1)];
    }

    internal int Regressors { get; }

    internal int Observations { get; }

    /// <summary>What the missing cells and the period effects change, in order.</summary>
    internal IGramCorrection?[] Corrections { get; init; } = [];

    internal double Gamma { get; set; }

    /// <summary>The σ²_e to use, or NaN to concentrate it out.</summary>
    internal double GivenVariance { get; set; } = double.NaN;

    /// <summary>σ²_e at the last evaluation.</summary>
    internal double Variance { get; private set; }

    /// <summary>−(n log 2πσ²_e + log det(Ω/σ²_e) + u'(Ω/σ²_e)⁻¹u / σ²_e) / 2, or NaN at an infeasible point.</summary>
    /// <param name="gram">z'(Ω/σ²_e)⁻¹z.</param>
    /// <param name="logDet">log det(Ω/σ²_e).</param>
    public double LogLikelihood(Block gram, double logDet)
    {
        var (extraLogDet, extraSquares) = (0.0, 0.0);
        foreach (var correction in Corrections)
        {
            var extra = correction?.Adjust(gram) ?? (0, 0);
            (extraLogDet, extraSquares) = (extraLogDet + extra.LogDet, extraSquares + extra.Squares);
        }

        var squares = Eliminate(lastGram.Assign(gram)) + extraSquares;
        Variance = double.IsNaN(GivenVariance) ? squares / Observations : GivenVariance;
        return -((Observations * Math.Log(2 * Math.PI * Variance)) + logDet + extraLogDet + (squares / Variance)) / 2;
    }

    /// <summary>Moves the last evaluation's coefficients to another γ, and returns the residual sum of squares there.</summary>
    internal double SquaresAt(double gamma)
    {
        Gamma = gamma;
        return Eliminate(lastGram);
    }

    /// <summary>The GLS coefficients at the last evaluation.</summary>
    internal void Coefficients(Span<double> beta)
    {
        var size = Regressors + 1;
        for (var j = Regressors - 1; j >= 0; j--)
        {
            var sum = factor[(Regressors * size) + j];
            for (var k = j + 1; k < Regressors; k++)
            {
                sum -= factor[(k * size) + j] * beta[k];
            }

            beta[j] = sum / factor[(j * size) + j];
        }
    }

    /// <summary>(−β, 1, −γ), whose product with z is the residual u.</summary>
    internal void ResidualWeights(Span<double> weights)
    {
        Coefficients(weights);
        System.Numerics.Tensors.TensorPrimitives.Negate(weights[..Regressors], weights[..Regressors]);
        weights[^1] = -Gamma;
        weights[Regressors] = 1;
    }

    /// <summary>A matrix whose product with its own transpose is the coefficients' GLS covariance.</summary>
    internal Block CovarianceRoot()
    {
        var lower = Workspace.Rent(Regressors, Regressors);
        for (var j = 0; j < Regressors; j++)
        {
            factor.AsSpan(j * (Regressors + 1), Regressors).CopyTo(lower.Row(j));
        }

        return Regressors == 0 ? lower : Math.Sqrt(Variance) * DenseFactor.InverseRoot(lower);
    }

    /// <summary>Factors the Gram matrix of [X, y − γWy]. The last pivot is the residual sum of squares.</summary>
    private double Eliminate(Block gram)
    {
        var (y, size) = (Regressors, Regressors + 1);
        var lagged = gram.Rows > size;
        var pivot = double.NaN;
        for (var i = 0; i < size; i++)
        {
            var row = factor.AsSpan(i * size, size);
            for (var j = 0; j <= i; j++)
            {
                var sum = gram[i, j];
                if (lagged && i == y)
                {
                    sum -= Gamma * (j < y ? gram[y + 1, j] : (2 * gram[y + 1, y]) - (Gamma * gram[y + 1, y + 1]));
                }

                var above = factor.AsSpan(j * size, size);
                for (var k = 0; k < j; k++)
                {
                    sum -= row[k] * above[k];
                }

                (pivot, row[j]) = (sum, j < i ? sum / above[j] : Math.Sqrt(sum));
            }
        }

        return pivot > 0 ? pivot : double.NaN;
    }
}
