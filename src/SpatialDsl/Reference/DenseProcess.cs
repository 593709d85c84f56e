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
        var scales = problem.Model.ScaledShocks.FirstOrDefault(shock => shock.Term == term) is { } variance
            ? problem.PeriodScales?.GetValueOrDefault(variance.Name)
            : null;
        double Scale(int t) => t <= scales?.Length ? scales[t - 1] : 1;
        int SeasonOf(int t) => problem.SeasonOf(t - 1, (int)term.Length);
        return term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod => Of((_, _) => 0),
            TermKind.Effect => Of((_, _) => 1),
            TermKind.Slope => Of((s, t) => s * t),
            TermKind.Season => Of((s, t) => SeasonOf(s) == SeasonOf(t) ? 1 : 0),
            TermKind.Cycle => Of(
                (s, t) =>
                    Enumerable.Range(1, (int)term.Numbers[1]).Average(j => Math.Cos(2 * Math.PI * j * (s - t) / term.Length))
            ),
            TermKind.Noise => Of((s, t) => s == t ? Scale(s) : 0),
            TermKind.Walk => Of((s, t) => Enumerable.Range(1, Math.Min(s, t)).Sum(Scale)),
            TermKind.Ar1 or TermKind.Arima => Arima(),
        };

        Matrix<double> Arima()
        {
            double[] rho = ValuesOf(ParameterKind.Rho), psi = [1, .. ValuesOf(ParameterKind.Psi)];
            var (gamma, pi) = (Autocovariances(rho, psi, problem.Periods), Response(rho, psi, problem.Periods));

            // What a scale adds to an innovation spreads as the innovation does.
            var added = Of((s, t) => s >= t ? pi[s - t] * Math.Sqrt(Scale(t) - 1) : 0);
            var summing = Of((s, t) => s == t || (term.Order.D == 1 && t < s) ? 1 : 0);
            return summing * (Of((s, t) => gamma[Math.Abs(s - t)]) + added.TransposeAndMultiply(added)) * summing.Transpose();
        }

        double[] ValuesOf(ParameterKind kind) =>
            [
                .. from parameter in problem.Model.Parameters
                where parameter.Term == term && parameter.Kind == kind
                select problem.Parameters[parameter.Name],
            ];
    }

    /// <summary>π, the first values of the response to one innovation.</summary>
    private static double[] Response(double[] rho, double[] psi, int count)
    {
        var pi = new double[count];
        for (var k = 0; k < count; k++)
        {
            pi[k] = psi.ElementAtOrDefault(k) + rho.Take(k).Select((value, j) => value * pi[k - j - 1]).Sum();
        }

        return pi;
    }

    /// <summary>Solves γ_k − Σ ρ_j γ_|k−j| = Σ_{j≥k} ψ_j π_{j−k}.</summary>
    private static Vector<double> Autocovariances(double[] rho, double[] psi, int count)
    {
        var (size, pi) = (Math.Max(count, rho.Length + 1), Response(rho, psi, psi.Length));

        var system = Build.Dense(
            size,
            size,
            (k, lag) => (k == lag ? 1 : 0) - rho.Where((_, j) => Math.Abs(k - j - 1) == lag).Sum()
        );
        return system.Solve(Vector<double>.Build.Dense(size, k => psi.Skip(k).Zip(pi, (a, b) => a * b).Sum()));
    }
}
