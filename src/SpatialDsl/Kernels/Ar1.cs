namespace SpatialDsl.Kernels;

/// <summary>
/// The time side of the algebra, with C the Prais-Winsten matrix and g = Cι. At ρ = 0 it is plain averaging over time.
/// Blocks over time have one row for each unit, holding the periods one after another.
/// </summary>
internal readonly record struct Ar1(double Rho, int Periods)
{
    /// <summary>c = g'g.</summary>
    public double C => (1 - Rho) * ((Periods * (1 - Rho)) + (2 * Rho));

    /// <summary>dc/dρ.</summary>
    public double CSlope => 2 - (4 * Rho) - (2 * Periods * (1 - Rho));

    /// <summary>q = ρ(1 − ρ), the extra weight that C'g = (1 − ρ)²ι + q(e₁ + e_T) puts on the end periods.</summary>
    public double Q => Rho * (1 - Rho);

    /// <summary>(C'g)_t / c, the weight of a period in the GLS mean ū.</summary>
    public double MeanWeight(int t) => (((1 - Rho) * (1 - Rho)) + (Q * Ends(t))) / C;

    /// <summary>An entry of (C'C)⁻¹.</summary>
    public double Covariance(int t, int s) => Math.Pow(Rho, Math.Abs(t - s)) / (1 - (Rho * Rho));

    /// <summary>An entry of C'C.</summary>
    public double Precision(int t, int s) =>
        Math.Abs(t - s) switch
        {
            0 => 1 + (Rho * Rho * (1 - Ends(t))),
            1 => -Rho,
            _ => 0,
        };

    /// <summary>An entry of C'gg'C / c, the part of C'C that acts between units.</summary>
    public double BetweenPrecision(int t, int s) => C * MeanWeight(t) * MeanWeight(s);

    /// <summary>ū.</summary>
    public Block Mean(Block z)
    {
        var width = z.Columns / Periods;
        var mean = Workspace.Zeros(z.Rows, width);
        for (var t = 0; t < Periods; t++)
        {
            var weight = MeanWeight(t);
            for (var i = 0; i < z.Rows; i++)
            {
                for (var j = 0; j < width; j++)
                {
                    mean[i, j] += weight * z[i, (t * width) + j];
                }
            }
        }

        return mean;
    }

    /// <summary>C(z − ι·level) for each unit.</summary>
    public Block Whiten(Block z, Block? level = null)
    {
        var width = z.Columns / Periods;
        var whitened = Workspace.Rent(z.Rows, z.Columns);
        var first = Math.Sqrt(1 - (Rho * Rho));
        for (var i = 0; i < z.Rows; i++)
        {
            var from = z.Row(i);
            var to = whitened.Row(i);
            for (var j = 0; j < width; j++)
            {
                var shift = level is null ? 0 : level[i, j];
                to[j] = first * (from[j] - shift);
                for (var p = j + width; p < to.Length; p += width)
                {
                    to[p] = from[p] - shift - (Rho * (from[p - width] - shift));
                }
            }
        }

        return whitened;
    }

    /// <summary>C'z for each unit.</summary>
    public Block WhitenTransposed(Block z)
    {
        var width = z.Columns / Periods;
        var result = Workspace.Rent(z.Rows, z.Columns);
        var first = Math.Sqrt(1 - (Rho * Rho));
        for (var i = 0; i < z.Rows; i++)
        {
            for (var p = 0; p < z.Columns; p++)
            {
                result[i, p] = ((p < width ? first : 1) * z[i, p]) - (p + width < z.Columns ? Rho * z[i, p + width] : 0);
            }
        }

        return result;
    }

    private int Ends(int t) => (t == 0 ? 1 : 0) + (t == Periods - 1 ? 1 : 0);
}
