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
        Vector<double> Of(IEnumerable<ModelTerm> alike)
        {
            var (term, k) = (
                alike.First(),
                alike
                    .Select(each => equation.VarianceOf(each) * DenseProcess.Covariance(each, problem))
                    .Aggregate((a, b) => a + b)
            );
            var loaded = equation.UnitLoadings(term).TransposeThisAndMultiply(alpha);
            var squares = (loaded * k * loaded.Transpose()).Diagonal();
            return !term.IsOfUnits ? squares.Sum() * shares
                : term.Filter is null ? squares
                : squares.MapIndexed((i, all) => WhereObserved(problem, i, k * loaded.Row(i), k) ?? all, Zeros.Include);
        }

        return problem
            .Model.Terms.Where(term => term.Role != TermRole.Fixed)
            .GroupBy(term => (term.Filter, term.Group, term.IsCommon), (_, alike) => Of(alike))
            .Aggregate((sum, next) => sum + next);
    }

    /// <summary>e'K⁺e over a unit's observed periods, about their mean under FE. Null unless it lacks over a tenth of them.</summary>
    private static double? WhereObserved(DenseProblem problem, int unit, Vector<double> path, Matrix<double> k)
    {
        int[] seen = [.. Enumerable.Range(0, problem.Periods).Where(t => !double.IsNaN(problem.Y[(t * problem.Units) + unit]))];
        if (10 * (problem.Periods - seen.Length) <= problem.Periods || seen.Length == 0)
        {
            return seen.Length == 0 ? 0 : null;
        }

        var mean = problem.Model.Has(TermKind.FixedUnit) ? 1.0 / seen.Length : 0;
        var pick = Matrix<double>.Build.Dense(
            seen.Length,
            problem.Periods,
            (s, t) => (seen[s] == t ? 1 : 0) - (seen.Contains(t) ? mean : 0)
        );
        return pick * path * ((pick * k * pick.Transpose()).PseudoInverse() * (pick * path));
    }
}
