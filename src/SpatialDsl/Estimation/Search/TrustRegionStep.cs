namespace SpatialDsl.Estimation;

/// <summary>The step that minimises a quadratic model within a radius and the box: −(H + μI)⁻¹g in the free coordinates.</summary>
internal sealed class TrustRegionStep(Objective objective, QuadraticModel model)
{
    private readonly int[] free = new int[objective.Lower.Length];
    private readonly double[] factor = new double[objective.Lower.Length * objective.Lower.Length];
    private readonly double[] solution = new double[objective.Lower.Length];
    private int count;

    /// <summary>Returns the length of the step before it is cut to the box.</summary>
    public double Find(double[] x, double radius, double[] step)
    {
        count = 0;
        foreach (var i in model.Coordinates)
        {
            if (!Leaves(x, i, -model.Gradient[i]))
            {
                free[count++] = i;
            }
        }

        var length = SolveWithin(radius);
        for (var k = 0; k < count; k++)
        {
            if (Leaves(x, free[k], solution[k]))
            {
                free[k] = free[--count];
                (length, k) = (SolveWithin(radius), -1);
            }
        }

        Array.Clear(step);
        for (var k = 0; k < count; k++)
        {
            var i = free[k];
            step[i] = Math.Clamp(x[i] + solution[k], objective.Lower[i], objective.Upper[i]) - x[i];
        }

        return length;
    }

    private bool Leaves(double[] x, int i, double direction) =>
        (x[i] <= objective.Lower[i] && direction < 0) || (x[i] >= objective.Upper[i] && direction > 0);

    /// <summary>Finds μ by Newton's method on 1/|step|, safeguarded by bisection.</summary>
    private double SolveWithin(double radius)
    {
        double gradient = 0,
            low = 0,
            spread = 0;
        for (var a = 0; a < count; a++)
        {
            var row = 0.0;
            for (var b = 0; b < count; b++)
            {
                row += a == b ? 0 : Math.Abs(model.Hessian[free[a], free[b]]);
            }

            var diagonal = model.Hessian[free[a], free[a]];
            (gradient, low, spread) = (
                gradient + (model.Gradient[free[a]] * model.Gradient[free[a]]),
                Math.Max(low, -diagonal),
                Math.Max(spread, row - diagonal)
            );
        }

        var high = spread + (Math.Sqrt(gradient) / radius) + 1e-9;
        var shift = low == 0 ? 1e-9 : Math.Sqrt(low * high);
        for (var trial = 0; trial < 30 && high > 1.01 * low; trial++)
        {
            var (length, curvature) = Solve(shift);
            if (length <= 1.1 * radius && (length >= 0.8 * radius || shift <= 1e-9))
            {
                return length;
            }

            (low, high) = length <= radius ? (low, shift) : (shift, high);
            var newton = shift + (length * length / curvature * (length - radius) / radius);
            shift = newton > low && newton < high ? newton : Math.Max(Math.Sqrt(low * high), 1e-3 * high);
        }

        return Solve(high).Length;
    }

    /// <summary>Returns the step's length and d'(H + μI)⁻¹d, or NaN if H + μI is not positive definite.</summary>
    private (double Length, double Curvature) Solve(double shift)
    {
        var n = count;
        for (var a = 0; a < n; a++)
        {
            for (var b = 0; b <= a; b++)
            {
                var sum = model.Hessian[free[a], free[b]] + (a == b ? shift : 0);
                for (var k = 0; k < b; k++)
                {
                    sum -= factor[(a * n) + k] * factor[(b * n) + k];
                }

                if (a == b && !(sum > 0))
                {
                    Array.Clear(solution);
                    return (double.NaN, double.NaN);
                }

                // The diagonal holds reciprocals.
                factor[(a * n) + b] = a == b ? 1 / Math.Sqrt(sum) : sum * factor[(b * n) + b];
            }

            solution[a] = -model.Gradient[free[a]];
        }

        Forward(solution);
        var squares = 0.0;
        for (var a = n - 1; a >= 0; a--)
        {
            for (var k = a + 1; k < n; k++)
            {
                solution[a] -= factor[(k * n) + a] * solution[k];
            }

            solution[a] *= factor[(a * n) + a];
            squares += solution[a] * solution[a];
        }

        Span<double> copy = stackalloc double[n];
        solution.AsSpan(0, n).CopyTo(copy);
        return (Math.Sqrt(squares), Forward(copy));
    }

    /// <summary>v ← L⁻¹v. Returns its squared length.</summary>
    private double Forward(Span<double> v)
    {
        var squares = 0.0;
        for (var a = 0; a < count; a++)
        {
            for (var k = 0; k < a; k++)
            {
                v[a] -= factor[(a * count) + k] * v[k];
            }

            v[a] *= factor[(a * count) + a];
            squares += v[a] * v[a];
        }

        return squares;
    }
}
