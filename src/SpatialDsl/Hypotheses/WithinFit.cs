using System.Numerics.Tensors;

namespace SpatialDsl.Hypotheses;

/// <summary>Least squares beside fixed effects. Columns run over the grid, with unit i and period t at i·T + t, and zeros in the gaps.</summary>
internal sealed class WithinFit
{
    private readonly List<double[]> basis = [];

    /// <param name="observed">The cells that take part.</param>
    /// <param name="periods">T.</param>
    /// <param name="effects">Those to take out.</param>
    /// <param name="regressors">Each with a mean square of about 1. They are overwritten, and those that add nothing are left out.</param>
    /// <param name="response">It is overwritten too.</param>
    public WithinFit(bool[] observed, int periods, FixedEffects effects, IEnumerable<double[]> regressors, double[] response)
    {
        var (cells, before) = (observed.Count(seen => seen), TensorPrimitives.SumOfSquares<double>(response));
        Projection = new(observed, periods, effects);
        foreach (var column in regressors)
        {
            if (TensorPrimitives.SumOfSquares<double>(Unexplained(column)) is var squares && squares > 1e-11 * cells)
            {
                TensorPrimitives.Divide(column, Math.Sqrt(squares), column);
                basis.Add(column);
            }
        }

        Residuals = Unexplained(response);
        (Squares, Degrees) = (TensorPrimitives.SumOfSquares<double>(Residuals), cells - Projection.Rank - basis.Count);
        IsExact = Degrees <= 0 || Squares <= 1e-13 * before;
    }

    public EffectProjection Projection { get; }

    /// <summary>What the effects leave of the regressors, as orthonormal columns.</summary>
    public IReadOnlyList<double[]> Basis => basis;

    public double[] Residuals { get; }

    public double Squares { get; }

    /// <summary>The residuals' degrees of freedom.</summary>
    public int Degrees { get; }

    public bool IsExact { get; }

    public WithinFit WithRemainder() =>
        IsExact ? throw new InputException("The regressors and fixed effects explain the response exactly.") : this;

    /// <summary>Takes the effects and the regressors out of a column, and returns it.</summary>
    public double[] Unexplained(double[] column)
    {
        Projection.Remove(column);
        foreach (var q in basis)
        {
            TensorPrimitives.MultiplyAdd(q, -TensorPrimitives.Dot<double>(q, column), column, column);
        }

        return column;
    }
}
