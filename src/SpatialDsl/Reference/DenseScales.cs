using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>The unit scales that a problem's own innovations ask for. At an estimate, they are the problem's scales.</summary>
internal static class DenseScales
{
    public static double[] Of(DenseProblem problem)
    {
        var counts = Enumerable
            .Range(0, problem.Units)
            .Select(i => problem.Y.Where((y, cell) => cell % problem.Units == i && !double.IsNaN(y)).Count())
            .Select(count => count - (problem.Model.Has(TermKind.FixedUnit) ? 1.0 : 0))
            .ToArray();
        var sums = Squares(problem).Zip(problem.Scales!, (sum, d) => sum * d * d).ToArray();
        double Marginal(double a, double b) =>
            sums.Zip(
                    counts,
                    (sum, n) =>
                        SpecialFunctions.GammaLn((a + n) / 2)
                        - SpecialFunctions.GammaLn(a / 2)
                        - (n / 2 * Math.Log(a * b))
                        - ((a + n) / 2 * Math.Log(1 + (sum / (a * b))))
                )
                .Sum();
        var typical = sums.Sum() / counts.Sum();
        double BestB(double a) => Maximiser(b => Marginal(a, b), typical / 1e3, typical * 1e3);
        var degrees = Maximiser(a => Marginal(a, BestB(a)), 1, 1e4);
        var scales = sums.Zip(counts, (sum, n) => Math.Sqrt(((degrees * BestB(degrees)) + sum) / (degrees + n))).ToArray();
        return Array.ConvertAll(scales, scale => scale / scales.GeometricMean());
    }

    private static double Maximiser(Func<double, double> function, double low, double high)
    {
        var (left, right) = (Math.Log(low), Math.Log(high));
        while (right - left > 1e-6)
        {
            var (a, b) = (((2 * left) + right) / 3, (left + (2 * right)) / 3);
            (left, right) = function(Math.Exp(a)) < function(Math.Exp(b)) ? (a, right) : (left, b);
        }

        return Math.Exp(left);
    }

    /// <summary>Each unit's squared predicted innovations. Those of shared paths go by the unit's weight in their mean.</summary>
    private static Vector<double> Squares(DenseProblem problem)
    {
        var (equation, weighted) = (new ModelEquation(problem), new Goldberger(problem).WeightedResiduals());
        var alpha = equation
            .LagOperator.Transpose()
            .Solve(Matrix<double>.Build.Dense(problem.Units, problem.Periods, weighted.ToArray()));
        var largest = problem
            .Model.Parameters.Where(each => each is { Kind: ParameterKind.ShockVariance, Term.IsCommon: false })
            .MaxBy(each => problem.Parameters[each.Name])!;
        var shares = equation
            .UnitLoadings(largest.Term!)
            .Solve(Vector<double>.Build.Dense(problem.Units, 1))
            .PointwisePower(2)
            .Normalize(1);
        return problem
            .Model.Terms.Where(term => term.Role != TermRole.Fixed)
            .Select(term =>
            {
                var loaded = equation.Loadings(term).TransposeThisAndMultiply(alpha);
                var squares = (loaded * DenseProcess.Covariance(term, problem) * loaded.Transpose()).Diagonal();
                return term.IsOfUnits ? squares : squares.Sum() * shares;
            })
            .Aggregate((sum, next) => sum + next);
    }
}
