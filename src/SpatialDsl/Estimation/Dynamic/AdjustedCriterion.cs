using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// ℓ + a as a function of the parameters, with β and the scale of the variances concentrated out. It rests on the static problem, whose
/// last regressors are the past's: at given other parameters, the sum of squares is a quadratic in τ and η.
/// </summary>
internal sealed class AdjustedCriterion
{
    private const int Remembered = 64;

    private readonly Problem problem;
    private readonly ParameterLayout layout;
    private readonly SparseLikelihood likelihood;
    private readonly int[] past;
    private readonly int pivot, first;
    private readonly List<Slice> recent = [];

    /// <param name="problem">The dynamic problem.</param>
    /// <param name="asStatic">The same with its past as regressors, at any estimated scales.</param>
    /// <param name="start">The parameters at the maximum of ℓ.</param>
    public AdjustedCriterion(Problem problem, Problem asStatic, double[] start)
    {
        (this.problem, layout, likelihood, Adjustment) = (
            problem,
            problem.Parameters,
            new(asStatic),
            new(problem, Dynamics.Of(problem.Parameters, start))
        );
        (past, first) = (PastLayout.FreePast(problem), problem.Design.X.Length);
        pivot = layout.PivotOf(start);
        ConcentratesScale = !layout.Fixed.Where((_, i) => layout.All[i].IsVariance).Any(variance => variance > 0);
    }

    public BiasAdjustment Adjustment { get; }

    /// <summary>If so, the variances that it is given count only by their ratios.</summary>
    public bool ConcentratesScale { get; }

    /// <summary>NaN where a parameter is out of its range.</summary>
    public double At(double[] parameters)
    {
        if (
            layout
                .All.Where(
                    (each, i) =>
                        each.IsVariance ? parameters[i] < 0 : each.IsSpatial && Math.Abs(parameters[i]) * layout.Radii[i] >= 1
                )
                .Any()
        )
        {
            return double.NaN;
        }

        var slice = SliceAt(parameters);
        var (squares, variance) = Squares(slice, parameters);
        return slice.Determinants
            - (((problem.Observations * Math.Log(variance)) + (squares / variance)) / 2)
            + Adjustment.At(Dynamics.Of(layout, parameters));
    }

    /// <summary>GLS at some parameters, in the dynamic problem's layout and with the variances at their best scale.</summary>
    public Estimates Gls(double[] parameters)
    {
        var scale = Squares(SliceAt(parameters), parameters).Variance / parameters[pivot];
        double[] scaled = [.. parameters.Select((value, i) => layout.All[i].IsVariance ? scale * value : value)];
        var free = likelihood.At(Held(scaled));
        var moves = Distance(free.Coefficients, free.CoefficientRoot, parameters);
        double Moved(double value, int j) => value + moves.Select((move, k) => move * free.CoefficientRoot[j][first + k]).Sum();
        return PastLayout.AtKnownPast(
            problem,
            free with
            {
                Coefficients = [.. free.Coefficients.Select(Moved)],
                Parameters = scaled,
            }
        );
    }

    /// <summary>How far τ and η are from their least squares, along the last columns of an upper triangular root of the covariance.</summary>
    private double[] Distance(double[] coefficients, double[][] root, double[] parameters)
    {
        var moves = new double[past.Length];
        for (var k = past.Length - 1; k >= 0; k--)
        {
            var row = root[first + k];
            moves[k] =
                (parameters[past[k]] - coefficients[first + k] - moves.Select((move, j) => move * row[first + j]).Sum())
                / row[first + k];
        }

        return moves;
    }

    private (double Squares, double Variance) Squares(Slice slice, double[] parameters)
    {
        var squares =
            slice.Variance
            * (problem.Observations + Distance(slice.Coefficients, slice.Root, parameters).Sum(move => move * move));
        return (squares, ConcentratesScale ? squares / problem.Observations : parameters[pivot]);
    }

    private double[] Held(double[] parameters) => [.. parameters.Select((value, i) => past.Contains(i) ? 0 : value)];

    /// <summary>Moves of τ and η alone need no new evaluation.</summary>
    private Slice SliceAt(double[] parameters)
    {
        double[] values =
        [
            .. Held(parameters).Select((value, i) => layout.All[i].IsVariance ? value / parameters[pivot] : value),
        ];
        if (recent.Find(slice => slice.Values.AsSpan().SequenceEqual(values)) is { } known)
        {
            return known;
        }

        using var scope = Workspace.Open();
        var (maximum, variance) = (likelihood.Evaluate(values), likelihood.Gaussian.Variance);
        var determinants = maximum + (problem.Observations * Math.Log(variance) / 2);
        var root = likelihood.Problem.Basis.CovarianceRoot(likelihood.Gaussian.CovarianceRoot(), null);
        recent.RemoveRange(0, recent.Count / Remembered);
        recent.Add(new(values, determinants, variance, likelihood.Coefficients(), root));
        return recent[^1];
    }

    /// <summary>Least squares at some relative parameters, with the log-likelihood's determinants up to a constant.</summary>
    private sealed record Slice(double[] Values, double Determinants, double Variance, double[] Coefficients, double[][] Root);
}
