using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>Each kind of term's covariance in time at a variance of 1, written out in full.</summary>
internal static class DenseProcess
{
    private static readonly MatrixBuilder<double> Build = Matrix<double>.Build;

    public static Matrix<double> Covariance(ModelTerm term, DenseProblem problem)
    {
        // The first period is 1.
        Matrix<double> Of(Func<int, int, double> entry) =>
            Build.Dense(problem.Periods, problem.Periods, (s, t) => entry(s + 1, t + 1));
        return term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => Of((_, _) => 0),
            TermKind.Effect => Of((_, _) => 1),
            TermKind.Slope => Of((s, t) => s * t),
            TermKind.Season => Of((s, t) => (s - t) % term.Length == 0 ? 1 : 0),
            TermKind.Cycle => Of(
                (s, t) => Enumerable.Range(1, (int)term.Numbers[1]).Average(j => Math.Cos(2 * Math.PI * j * (s - t) / term.Length))
            ),
            TermKind.Noise => Of((s, t) => s == t ? 1 : 0),
            TermKind.Walk => Of((s, t) => Math.Min(s, t)),
            TermKind.Ar1 or TermKind.Arima => Arima(),
        };

        Matrix<double> Arima()
        {
            var gamma = Autocovariances(ValuesOf(ParameterKind.Rho), [1, .. ValuesOf(ParameterKind.Psi)], problem.Periods);
            var summing = Of((s, t) => s == t || (term.Order.D == 1 && t < s) ? 1 : 0);
            return summing * Of((s, t) => gamma[Math.Abs(s - t)]) * summing.Transpose();
        }

        double[] ValuesOf(ParameterKind kind) =>
            [
                .. from parameter in problem.Model.Parameters
                where parameter.Term == term && parameter.Kind == kind
                select problem.Parameters[parameter.Name],
            ];
    }

    /// <summary>Solves γ_k − Σ ρ_j γ_|k−j| = Σ_{j≥k} ψ_j π_{j−k}, where π is the response to one innovation.</summary>
    private static Vector<double> Autocovariances(double[] rho, double[] psi, int count)
    {
        var (size, pi) = (Math.Max(count, rho.Length + 1), new double[psi.Length]);
        for (var k = 0; k < pi.Length; k++)
        {
            pi[k] = psi[k] + rho.Take(k).Select((value, j) => value * pi[k - j - 1]).Sum();
        }

        var system = Build.Dense(
            size,
            size,
            (k, lag) => (k == lag ? 1 : 0) - rho.Where((_, j) => Math.Abs(k - j - 1) == lag).Sum()
        );
        return system.Solve(Vector<double>.Build.Dense(size, k => psi.Skip(k).Zip(pi, (a, b) => a * b).Sum()));
    }
}
