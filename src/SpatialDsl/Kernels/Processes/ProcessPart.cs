using System.Numerics.Tensors;
using SpatialDsl.Numerics;

namespace SpatialDsl.Kernels;

internal enum PartKind
{
    /// <summary>A level with infinite variance.</summary>
    Fixed,
    Level,
    Slope,
    Season,

    /// <summary>An ARMA, which may be white noise, or its running sum.</summary>
    Shock,
}

/// <summary>One process in time. Its variance is the product of its factors.</summary>
internal sealed record ProcessPart(PartKind Kind, params Scalar[] Factors)
{
    public int SeasonLength { get; init; }

    public Scalar[] Ar { get; init; } = [];

    public Scalar[] Ma { get; init; } = [];

    public bool IsIntegrated { get; init; }

    /// <summary>How many values of the pure autoregression w carry the ARMA, which is w_t + Σ ψ_j w_{t−j}.</summary>
    public int Memory => Ar.Length + Ma.Length == 0 ? 0 : Math.Max(Ar.Length, Ma.Length + 1);

    public double Variance()
    {
        var product = 1.0;
        foreach (var factor in Factors)
        {
            product *= factor.Value;
        }

        return product;
    }

    /// <summary>Kx in time linear in T, for x with one row for each period. A fixed level counts as none.</summary>
    public Block Times(Block x) =>
        Variance()
        * Kind switch
        {
            PartKind.Fixed => Workspace.Zeros(x.Rows, x.Columns),
            PartKind.Level => ThroughEffects(x, 1, _ => 1),
            PartKind.Slope => ThroughEffects(x, 1, t => t + 1),
            PartKind.Season => ThroughEffects(x, SeasonLength, _ => 1),
            PartKind.Shock => IsIntegrated ? Summed(Stationary(Summed(x, -1)), 1) : Stationary(x),
        };

    /// <summary>HH'x, where period t loads on effect t mod count.</summary>
    private static Block ThroughEffects(Block x, int count, Func<int, double> loading)
    {
        Block sums = Workspace.Zeros(count, x.Columns), product = Workspace.Rent(x.Rows, x.Columns);
        for (var t = 0; t < x.Rows; t++)
        {
            AddRow(sums, t % count, loading(t), x, t);
        }

        for (var t = 0; t < x.Rows; t++)
        {
            TensorPrimitives.Multiply(sums.Row(t % count), loading(t), product.Row(t));
        }

        return product;
    }

    /// <summary>The running sum, forwards or backwards.</summary>
    private static Block Summed(Block x, int step) => Filtered(x, [1], [1], step);

    /// <summary>y_t = Σ b_k x_{t−k} + Σ φ_j y_{t−j}, or the same backwards.</summary>
    private static Block Filtered(Block x, ReadOnlySpan<double> b, ReadOnlySpan<double> phi, int step)
    {
        var y = Workspace.Zeros(x.Rows, x.Columns);
        for (int done = 0, t = step > 0 ? 0 : x.Rows - 1; done < x.Rows; done++, t += step)
        {
            for (var k = 0; k < b.Length && k <= done; k++)
            {
                AddRow(y, t, b[k], x, t - (k * step));
            }

            for (var j = 1; j <= phi.Length && j <= done; j++)
            {
                AddRow(y, t, phi[j - 1], y, t - (j * step));
            }
        }

        return y;
    }

    private static void AddRow(Block sum, int row, double multiple, Block x, int from) =>
        TensorPrimitives.MultiplyAdd<double>(x.Row(from), multiple, sum.Row(row), sum.Row(row));

    /// <summary>Far enough out the autocovariances γ obey the autoregression, so each half of Σ γ(t − s) x_s is a recursion.</summary>
    private Block Stationary(Block x)
    {
        if (Memory == 0)
        {
            return x;
        }

        double[] phi = [.. Ar.Select(each => each.Value)], psi = [1, .. Ma.Select(each => each.Value)];
        var (ofW, gamma) = (new double[Memory + psi.Length], new double[Memory]);
        Autoregression.Autocovariances(phi, ofW);
        for (var k = 0; k < gamma.Length; k++)
        {
            for (var pair = 0; pair < psi.Length * psi.Length; pair++)
            {
                var (i, j) = Math.DivRem(pair, psi.Length);
                gamma[k] += psi[i] * psi[j] * ofW[Math.Abs(k + i - j)];
            }
        }

        double[] b = [.. gamma.Select((value, k) => value - phi.Take(k).Select((f, j) => f * gamma[k - j - 1]).Sum())];
        return Filtered(x, b, phi, 1) + Filtered(x, b, phi, -1) - (gamma[0] * x);
    }
}
