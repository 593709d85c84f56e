using MathNet.Numerics.LinearAlgebra;

namespace SpatialDsl.Estimation;

/// <summary>
/// Climbs a function that is unbounded further out, from the origin, in coordinates of about one standard error. Newton's steps stay
/// short of the peak, since the function only flattens on the way. If it stops being concave first, there is no peak, and the search
/// goes to where the gradient is least.
/// </summary>
internal sealed class NearestPeak
{
    private const double Difference = 0.02, ThirdDifference = 0.25;
    private const double Settled = 1e-5, Level = 1e-3;
    private const int MostSteps = 100, MostHalvings = 12;

    private readonly Func<Vector<double>, double> function;
    private Shape here;

    public NearestPeak(Func<Vector<double>, double> function, int size)
    {
        this.function = function;
        here = Measure(Vector<double>.Build.Dense(size));
        Descend(() => here.IsConcave ? here.Curvature.Solve(here.Gradient) : null, halvings: 0);
        if (!IsPeak)
        {
            Descend(TowardsLeastGradient, MostHalvings);
        }
    }

    public Vector<double> Point => here.Point;

    /// <summary>Minus the Hessian there.</summary>
    public Matrix<double> Curvature => here.Curvature;

    public bool IsPeak => here.Slope < Level && here.IsConcave;

    private static bool IsPositive(Matrix<double> matrix) =>
        matrix.ForAll(double.IsFinite) && matrix.Evd(Symmetricity.Symmetric).EigenValues.All(value => value.Real > 0);

    /// <summary>Takes the steps for as long as they lessen the gradient. Without halvings, they must also stay where it is concave.</summary>
    private void Descend(Func<Vector<double>?> findStep, int halvings)
    {
        for (var steps = 0; steps < MostSteps && findStep() is { } step && step.L2Norm() > Settled; steps++)
        {
            var tried = Enumerable.Range(0, halvings + 1).Select(k => Measure(here.Point + (Math.Pow(0.5, k) * step)));
            if (tried.FirstOrDefault(next => next.Slope < here.Slope && (halvings > 0 || next.IsConcave)) is not { } better)
            {
                return;
            }

            here = better;
        }
    }

    /// <summary>Newton's step for ‖g‖²/2, whose Hessian is C² less the derivative of C along g.</summary>
    private Vector<double>? TowardsLeastGradient()
    {
        var (c, along) = (here.Curvature, ThirdDifference / here.Slope * here.Gradient);
        var third =
            here.Slope / (2 * ThirdDifference) * (Measure(here.Point - along).Curvature - Measure(here.Point + along).Curvature);
        return Array.Find([(c * c) + third, c * c], IsPositive)?.Solve(c * here.Gradient);
    }

    private Shape Measure(Vector<double> point)
    {
        double At(int i, double first, int j = 0, double second = 0)
        {
            var moved = point.Clone();
            moved[i] += first * Difference;
            moved[j] += second * Difference;
            return function(moved);
        }

        var (size, centre) = (point.Count, function(point));
        double[] above = [.. point.Select((_, i) => At(i, 1))], below = [.. point.Select((_, i) => At(i, -1))];
        var curvature = Matrix<double>.Build.Dense(size, size);
        for (var i = 0; i < size; i++)
        {
            curvature[i, i] = (2 * centre) - above[i] - below[i];
            for (var j = 0; j < i; j++)
            {
                curvature[i, j] = curvature[j, i] =
                    ((2 * centre) - At(i, 1, j, 1) - At(i, -1, j, -1) - curvature[i, i] - curvature[j, j]) / 2;
            }
        }

        return new(
            point,
            Vector<double>.Build.Dense(size, i => (above[i] - below[i]) / (2 * Difference)),
            curvature / (Difference * Difference)
        );
    }

    private sealed record Shape(Vector<double> Point, Vector<double> Gradient, Matrix<double> Curvature)
    {
        public double Slope { get; } = Gradient.L2Norm();

        public bool IsConcave { get; } = IsPositive(Curvature);
    }
}
