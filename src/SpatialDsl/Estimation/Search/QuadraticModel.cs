namespace SpatialDsl.Estimation;

/// <summary>The gradient and Hessian of an objective in some of its coordinates. The others' entries stay zero.</summary>
internal sealed class QuadraticModel(Objective objective, int[] coordinates)
{
    private const double CurvatureStep = 1e-3;
    private const double SlopeStep = 1e-5;
    private readonly double[] probe = new double[objective.Lower.Length];
    private readonly double[] other = new double[objective.Lower.Length];

    public int[] Coordinates => coordinates;

    public double[] Gradient { get; } = new double[objective.Lower.Length];

    public double[,] Hessian { get; } = new double[objective.Lower.Length, objective.Lower.Length];

    /// <summary>Measures both by finite differences.</summary>
    /// <param name="at">The point.</param>
    /// <param name="precise">Whether to pay for second-order accuracy throughout.</param>
    /// <param name="visit">Called after each evaluation along a coordinate, with that coordinate and its offset.</param>
    public void Measure(Point at, bool precise, Action<int, double>? visit = null)
    {
        if (objective.HasGradient)
        {
            MeasureFromGradients(at, precise, visit);
        }
        else
        {
            MeasureFromValues(at, precise, visit);
        }
    }

    /// <summary>Moves to a point that was just evaluated, and corrects the Hessian by a symmetric rank-one update.</summary>
    public void Move(Point at, double[] step)
    {
        Gradient.CopyTo(other, 0);
        if (objective.HasGradient)
        {
            objective.LastGradient(at.X, Gradient);
        }
        else
        {
            foreach (var i in coordinates)
            {
                // The known curvature takes out the first-order error of a forward difference.
                Gradient[i] = ((Shifted(at, i, SlopeStep) - at.Value) / SlopeStep) - (SlopeStep * Hessian[i, i] / 2);
            }
        }

        double along = 0,
            misfitSquares = 0,
            stepSquares = 0;
        foreach (var i in coordinates)
        {
            other[i] = Gradient[i] - other[i];
            foreach (var j in coordinates)
            {
                other[i] -= Hessian[i, j] * step[j];
            }

            (along, misfitSquares, stepSquares) = (
                along + (other[i] * step[i]),
                misfitSquares + (other[i] * other[i]),
                stepSquares + (step[i] * step[i])
            );
        }

        if (along * along > 1e-6 * misfitSquares * stepSquares)
        {
            foreach (var i in coordinates)
            {
                foreach (var j in coordinates)
                {
                    Hessian[i, j] += other[i] * other[j] / along;
                }
            }
        }
    }

    /// <summary>The decrease that the model predicts for a step.</summary>
    public double Decrease(double[] step)
    {
        var change = 0.0;
        foreach (var i in coordinates)
        {
            change += Gradient[i] * step[i];
            foreach (var j in coordinates)
            {
                change += step[i] * Hessian[i, j] * step[j] / 2;
            }
        }

        return -change;
    }

    /// <summary>The second offset along a coordinate: the mirror of the first, or at a bound of 0 twice the first.</summary>
    private double SecondOffset(Point at, int i, double first) => objective.Lower[i] == 0 && at.X[i] < first ? 2 * first : -first;

    private double Shifted(Point at, int i, double offset, int j = 0, double otherOffset = 0)
    {
        at.X.CopyTo(probe, 0);
        probe[i] += offset;
        probe[j] += otherOffset;
        return objective.Value(probe);
    }

    private void MeasureFromValues(Point at, bool precise, Action<int, double>? visit)
    {
        const double A = CurvatureStep;
        Span<double> first = stackalloc double[probe.Length],
            second = stackalloc double[probe.Length];
        foreach (var i in coordinates)
        {
            var b = SecondOffset(at, i, A);
            first[i] = Shifted(at, i, A) - at.Value;
            visit?.Invoke(i, A);
            second[i] = Shifted(at, i, b) - at.Value;
            visit?.Invoke(i, b);
            Hessian[i, i] = 2 * ((first[i] / A) - (second[i] / b)) / (A - b);
            Gradient[i] = (first[i] / A) - (A * Hessian[i, i] / 2);
            foreach (var j in coordinates.AsSpan(0, Array.IndexOf(coordinates, i)))
            {
                var cross = (Shifted(at, i, A, j, A) - at.Value - first[i] - first[j]) / (A * A);
                if (precise && b < 0 && SecondOffset(at, j, A) < 0)
                {
                    cross = (cross + ((Shifted(at, i, -A, j, -A) - at.Value - second[i] - second[j]) / (A * A))) / 2;
                }

                Hessian[i, j] = Hessian[j, i] = cross;
            }
        }
    }

    private void MeasureFromGradients(Point at, bool precise, Action<int, double>? visit)
    {
        objective.Value(at.X);
        objective.LastGradient(at.X, Gradient);
        Span<double> behind = stackalloc double[probe.Length];
        foreach (var i in coordinates)
        {
            Gradient.CopyTo(behind);
            var back = precise ? SecondOffset(at, i, SlopeStep) : 0;
            if (precise)
            {
                Shifted(at, i, back);
                visit?.Invoke(i, back);
                objective.LastGradient(probe, behind);
            }

            Shifted(at, i, SlopeStep);
            visit?.Invoke(i, SlopeStep);
            objective.LastGradient(probe, other);
            foreach (var j in coordinates)
            {
                var entry = (other[j] - behind[j]) / (SlopeStep - back);
                Hessian[i, j] = j < i ? Hessian[j, i] = (entry + Hessian[j, i]) / 2 : entry;
            }
        }
    }
}
