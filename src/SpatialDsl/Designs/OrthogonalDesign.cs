using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Designs;

/// <summary>
/// X = QR over the observed cells, with y and Wy replaced by their least-squares residuals. Gram matrices of these
/// columns are well conditioned, whatever the regressors' scales. Under fixed effects all are demeaned first.
/// </summary>
internal sealed class OrthogonalDesign
{
    private const double Negligible = 1e-10;
    private const double Collinear = 1e-8;
    private readonly Design design;
    private readonly int count;
    private readonly List<double[]> basis = [];

    // Column j of R, and after those the coordinates of y and Wy in Q.
    private readonly List<double[]> coordinates = [];

    public OrthogonalDesign(Design design, bool demean, WeightsMatrix? lag)
    {
        (this.design, count) = (design, design.X.Length);
        var columns = new List<double[]>([.. design.X, design.Y]);
        if (lag is not null)
        {
            columns.Add(new double[design.Y.Length]);
            SparseAlgebra.Multiply(lag.Entries, design.Y, design.Periods, columns[^1], 1, 0);
        }

        Data = new(design.Y.Length / design.Periods, design.Periods * columns.Count);
        for (var j = 0; j < columns.Count; j++)
        {
            var column = Orthogonalise(columns[j], j, demean);
            var data = Data.Values;
            for (var cell = 0; cell < column.Length; cell++)
            {
                data[(cell * columns.Count) + j] = column[cell];
            }
        }

        basis.Clear();
    }

    /// <summary>[Q, y, Wy] over time.</summary>
    public Block Data { get; }

    /// <summary>β from the coefficients on Q.</summary>
    public double[] Coefficients(ReadOnlySpan<double> onBasis, double gamma)
    {
        var target = onBasis.ToArray();
        for (var j = 0; j < count; j++)
        {
            target[j] += coordinates[count][j] - (coordinates.Count > count + 1 ? gamma * coordinates[count + 1][j] : 0);
        }

        return SolveTriangle(target);
    }

    /// <summary>R⁻¹ times a root of the covariance on Q, by rows.</summary>
    public double[][] CovarianceRoot(Block onBasis)
    {
        var columns = Enumerable.Range(0, count).Select(j => SolveTriangle(onBasis.Column(j))).ToArray();
        return [.. Enumerable.Range(0, count).Select(i => Array.ConvertAll(columns, column => column[i]))];
    }

    private double[] SolveTriangle(double[] target)
    {
        for (var j = target.Length - 1; j >= 0; j--)
        {
            target[j] /= coordinates[j][j];
            for (var i = 0; i < j; i++)
            {
                target[i] -= coordinates[j][i] * target[j];
            }
        }

        return target;
    }

    private double[] Orthogonalise(double[] source, int j, bool demean)
    {
        var column = source.AsSpan().ToArray();
        var rawSize = Size(column);
        if (demean)
        {
            var means = design.UnitMeans(column);
            for (var cell = 0; cell < column.Length; cell++)
            {
                column[cell] -= means[cell / design.Periods];
            }
        }

        var size = demean ? Size(column) : rawSize;
        var along = new double[Math.Min(j + 1, count)];
        for (var i = 0; i < basis.Count; i++)
        {
            along[i] = Inner(basis[i], column);
            TensorPrimitives.MultiplyAdd(basis[i], -along[i], column, column);
        }

        var rest = Size(column);
        coordinates.Add(along);
        if (j < count)
        {
            RequireIndependent(j, rawSize, size, rest, demean);
            TensorPrimitives.Divide(column, along[j] = rest, column);
            basis.Add(column);
        }
        else if (j == count && !(rest > 1e-13 * rawSize && rest is > 1e-140 and < 1e140))
        {
            throw new InputException(
                rest > 1e-13 * rawSize
                    ? "The response is too large or too small for its variance to be a number. Rescale it."
                    : "The response is constant, or is explained exactly, so there is no disturbance to model. Check the formula."
            );
        }

        return column;
    }

    private void RequireIndependent(int j, double rawSize, double size, double rest, bool demean)
    {
        var regressors = design.Terms.Regressors;
        var name = regressors[j].Name;
        if (!(rawSize > 0 && double.IsFinite(rawSize)))
        {
            throw regressors[j].Period is null
                ? Say.BadInput(
                    $"Regressor {name} is {(rawSize == 0 ? "zero in every observed cell" : "too large to compute with")}. Drop or rescale it."
                )
                : Say.BadInput(
                    $"The period effect {name} has no observed response to estimate it from. Drop FE(time), or fill the period in."
                );
        }

        if (size <= Negligible * rawSize)
        {
            throw Say.BadInput($"FE absorbs {name}: it does not vary over time within any unit. Drop it, or use RE.");
        }

        if (rest > Collinear * size)
        {
            return;
        }

        var weights = SolveTriangle(coordinates[j][..j]);
        var involved = regressors.Take(j).Where((_, i) => Math.Abs(weights[i]) * Size(coordinates[i]) > 1e-6 * size).ToList();
        if (regressors[j].Period is not null)
        {
            throw Say.BadInput(
                $"FE(time) absorbs {Say.List(involved.Where(other => other.Period is null).Select(other => other.Name).DefaultIfEmpty(name))}: the period effects leave nothing to estimate it from. Drop it, or drop FE(time)."
            );
        }

        var others = involved.Select(other => other.Name).Concat(demean ? ["the fixed effects"] : []);
        throw Say.BadInput(
            $"The regressors are collinear: {name} is a linear combination of {Say.List(others, 20)}. Drop one of them."
        );

        static double Size(double[] values) => TensorPrimitives.Norm(values);
    }

    /// <summary>The mean product over the observed cells.</summary>
    private double Inner(double[] a, double[] b)
    {
        var (sum, start) = (0.0, 0);
        foreach (var gap in design.Gaps)
        {
            sum += TensorPrimitives.Dot<double>(a.AsSpan(start..gap), b.AsSpan(start..gap));
            start = gap + 1;
        }

        return (sum + TensorPrimitives.Dot<double>(a.AsSpan(start), b.AsSpan(start))) / (a.Length - design.Gaps.Length);
    }

    private double Size(double[] values) => Math.Sqrt(Inner(values, values));
}
