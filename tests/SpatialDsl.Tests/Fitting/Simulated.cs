using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Reference;

namespace SpatialDsl.Tests.Fitting;

/// <summary>A small panel drawn from the dense covariance of a model, with its dense likelihood in all the unknowns.</summary>
internal sealed class Simulated
{
    public const string Formula = "y ~ x";
    private readonly DenseProblem dense;

    public Simulated(Estimator estimator, Weights w, int periods, double[] parameters, int seed, params int[] gaps)
    {
        var (random, n) = (new Random(seed), w.Ids.Count);
        var cells = Enumerable.Range(0, n * periods).ToArray();
        var x = Matrix<double>.Build.Dense(cells.Length, 2, (_, j) => j == 0 ? 1 : Normal.Sample(random, 0, 2));
        var matrix = Matrix<double>.Build.DenseOfIndexed(
            n,
            n,
            w.Links.Select(link => (MadeUpCase.Number(link.From) - 1, MadeUpCase.Number(link.To) - 1, link.Weight))
        );
        dense = new(
            estimator.Model,
            Named(estimator, parameters),
            estimator.Model.WeightsNames.ToDictionary(name => name, _ => matrix.ToArray()),
            new Dictionary<string, int[]>(),
            n,
            periods,
            x.ToArray(),
            new double[cells.Length]
        );
        var (mean, covariance) = Moments([2, 1], parameters);
        var y =
            mean + (covariance.Cholesky().Factor * Vector<double>.Build.Dense(cells.Length, _ => Normal.Sample(random, 0, 1)));
        Array.ForEach(gaps, gap => y[gap] = double.NaN);
        y.AsArray().CopyTo(dense.Y, 0);
        Panel = new(
            new Table()
                .With("id", cells.Select(cell => (cell % n) + 1))
                .With("t", cells.Select(cell => cell / n))
                .With("x", x.Column(1))
                .With("y", y),
            "id",
            "t"
        );
    }

    public Panel Panel { get; }

    /// <summary>The log-density of the observed responses, up to a constant, at β followed by the parameters.</summary>
    public double LogDensity(double[] unknowns)
    {
        var (mean, covariance) = Moments(unknowns[..2], unknowns[2..]);
        int[] seen = [.. Enumerable.Range(0, dense.Y.Length).Where(cell => !double.IsNaN(dense.Y[cell]))];
        var factor = Matrix<double>.Build.Dense(seen.Length, seen.Length, (i, j) => covariance[seen[i], seen[j]]).Cholesky();
        var residual = Vector<double>.Build.Dense(seen.Length, i => dense.Y[seen[i]] - mean[seen[i]]);
        return -(factor.DeterminantLn + (residual * factor.Solve(residual))) / 2;
    }

    private static Dictionary<string, double> Named(Estimator estimator, double[] values) =>
        estimator.ParameterNames.Zip(values).ToDictionary();

    private (Vector<double> Mean, Matrix<double> Covariance) Moments(double[] beta, double[] parameters)
    {
        var equation = new ModelEquation(dense with { Parameters = dense.Parameters.Keys.Zip(parameters).ToDictionary() });
        return (equation.ReducedRegressors() * Vector<double>.Build.Dense(beta), equation.ResponseCovariance());
    }
}
