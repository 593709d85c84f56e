using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Spatial;

namespace SpatialDsl.Designs;

/// <summary>
/// X = QR over the observed cells, with y and Wy replaced by their least-squares residuals. Gram matrices of these
/// columns are well conditioned, whatever the regressors' scales. All first lose their fixed effects, of units and
/// of periods.
/// </summary>
internal sealed class OrthogonalDesign
{
    private const double Negligible = 1e-10;
    private const double Collinear = 1e-8;
    private readonly Design design;
    private readonly int count;
    private readonly bool demean;
    private readonly List<double[]> basis = [];

    // Column j of R, and after those the coordinates of y and Wy in Q.
    private readonly List<double[]> coordinates = [];

    // The least-squares period effects of each of those columns.
    private readonly List<double[]> periodEffects = [];

    public OrthogonalDesign(Design design, bool demean, WeightsMatrix? lag)
    {
        (this.design, count, this.demean) = (design, design.X.Length, demean);
        Periods = design.Terms.PeriodsWithEffects.Length == 0 ? null : new(design, demean);
        var columns = new List<double[]>(
            [.. design.X, design.Offset is null ? design.Y : [.. design.Y.Zip(design.Offset, (y, known) => y - known)]]
        );
        if (lag is not null)
        {
            columns.Add(new double[design.Y.Length]);
            SparseAlgebra.Multiply(lag.Entries, design.Y, design.Periods, columns[^1], 1, 0);
        }

        Data = new(design.Y.Length / design.Periods, design.Periods * columns.Count);
        for (var j = 0; j < columns.Count; j++)
        {
            var column = Orthogonalise(columns[j], j);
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

    /// <summary>Null without <c>FE(time)</c>.</summary>
    public PeriodProjection? Periods { get; }

    private bool IsExact { get; set; }

    public void RequireDisturbance()
    {
        if (IsExact)
        {
            throw new InputException(
                "The response is constant, or is explained exactly, so there is no disturbance to model. Check the formula."
            );
        }
    }

    /// <summary>β and then any period effects.</summary>
    /// <param name="weights">(−β, 1, −γ), with β on Q.</param>
    /// <param name="ofPeriods">The period effects of that combination of the data.</param>
    public double[] Coefficients(Block weights, Block? ofPeriods)
    {
        var target = new double[count];
        for (var j = 0; j < count; j++)
        {
            target[j] =
                coordinates[count][j]
                - weights[j, 0]
                + (coordinates.Count > count + 1 ? weights[count + 1, 0] * coordinates[count + 1][j] : 0);
        }

        var (beta, effects) = (SolveTriangle(target), ofPeriods?.Column(0) ?? []);
        foreach (var (j, taken) in periodEffects.Index())
        {
            TensorPrimitives.MultiplyAdd(taken, j < count ? -beta[j] : weights[j, 0], effects, effects);
        }

        return [.. beta, .. effects];
    }

    /// <summary>A root of the covariance of the same, by rows.</summary>
    /// <param name="onBasis">A root of that of β on Q.</param>
    /// <param name="ofPeriods">The period effects of each column of the data, and a root of their covariance at a known β.</param>
    public double[][] CovarianceRoot(Block onBasis, (Block OfColumns, Block Root)? ofPeriods)
    {
        var columns = Enumerable.Range(0, count).Select(j => SolveTriangle(onBasis.Column(j))).ToArray();
        var zeros = new double[ofPeriods?.Root.Rows ?? 0];
        var root = Enumerable.Range(0, count).Select(double[] (i) => [.. columns.Select(column => column[i]), .. zeros]).ToList();
        if (ofPeriods is var (ofColumns, own))
        {
            // An error in β moves the period effects the other way.
            double Moved(int t, int j) =>
                -Enumerable.Range(0, count).Sum(i => (ofColumns[t, i] * onBasis[i, j]) + (periodEffects[i][t] * columns[j][i]));
            root.AddRange(zeros.Select(double[] (_, t) => [.. columns.Select((_, j) => Moved(t, j)), .. own.Row(t)]));
        }

        return [.. root];
    }

    /// <summary>Whether the regressors and fixed effects explain a column over the observed cells.</summary>
    public bool Spans(double[] source)
    {
        var (column, width) = (source.ToArray(), coordinates.Count);
        var (rawSize, size) = (Size(column), Size(Demeaned(column)));
        RemovePeriods(column);
        for (var j = 0; j < count; j++)
        {
            double[] q = [.. column.Select((_, cell) => Data.Values[(cell * width) + j])];
            TensorPrimitives.MultiplyAdd(q, -Inner(q, column), column, column);
        }

        return Size(column) <= (1e-6 * size) + (Negligible * rawSize);
    }

    /// <summary>What the fixed effects leave of a column, in its observed cells.</summary>
    public double[] Swept(double[] source)
    {
        var column = Demeaned([.. source]);
        RemovePeriods(column);
        return [.. column.Where((_, cell) => design.Observed[cell])];
    }

    private double[] Demeaned(double[] column)
    {
        var means = demean ? design.UnitMeans(column) : [];
        for (var i = 0; i < means.Length; i++)
        {
            var series = column.AsSpan(i * design.Periods, design.Periods);
            TensorPrimitives.Subtract(series, means[i], series);
        }

        return column;
    }

    /// <summary>Takes the period effects out of a demeaned column, and returns them.</summary>
    private double[] RemovePeriods(double[] column)
    {
        var effects = Periods?.Fit(column) ?? [];
        if (Periods is not null)
        {
            Periods.Subtract(effects, column);
            Demeaned(column);
        }

        return effects;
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

    private double[] Orthogonalise(double[] source, int j)
    {
        var column = source.AsSpan().ToArray();
        var rawSize = Size(column);
        var size = demean ? Size(Demeaned(column)) : rawSize;
        periodEffects.Add(RemovePeriods(column));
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
            RequireIndependent(j, rawSize, size, rest);
            TensorPrimitives.Divide(column, along[j] = rest, column);
            basis.Add(column);
        }
        else if (j == count && !(rest > 1e-13 * rawSize && rest is > 1e-140 and < 1e140))
        {
            IsExact = rest > 1e-13 * rawSize
                ? throw new InputException("The response is too large or too small for its variance to be a number. Rescale it.")
                : true;
        }

        return column;
    }

    private void RequireIndependent(int j, double rawSize, double size, double rest)
    {
        var regressors = design.Terms.Regressors;
        var name = regressors[j].Name;
        if (!(rawSize > 0 && double.IsFinite(rawSize)))
        {
            throw Say.BadInput(
                $"Regressor {name} is {(rawSize == 0 ? "zero in every observed cell" : "too large to compute with")}. Drop or rescale it."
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
        var inPeriods = periodEffects[j]
            .Select((effect, t) => effect - weights.Select((weight, i) => weight * periodEffects[i][t]).Sum());
        if (inPeriods.Any(effect => Math.Abs(effect) > 1e-6 * size))
        {
            throw Say.BadInput(
                $"FE(time) absorbs {Say.List(involved.Select(other => other.Name).Append(name))}: the period effects leave nothing to estimate it from. Drop it, or drop FE(time)."
            );
        }

        var others = involved.Select(other => other.Name).Concat(demean ? ["the fixed effects"] : []);
        var rounding = 1e-13 * (rawSize + weights.Select((weight, i) => Math.Abs(weight) * Size(coordinates[i])).Sum());
        throw rest > rounding
            ? Say.BadInput(
                $"The regressors are so nearly collinear that rounding would spoil the estimates: {name} is almost a linear combination of {Say.List(others, 20)}. In powers or products of a column such as a year, first subtract a typical value, as in I((year - 2000)^3). Otherwise drop one of them."
            )
            : Say.BadInput(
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
