using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// Finds the peaks that belong to other slopes. A slope can differ between units, between periods and within them, and the
/// parameters decide how those are weighted. So this goes to each extreme weighting, and then alternates between the GLS slopes
/// and moment estimates from their residuals. Where that does not run straight back to the best point, a descent must decide.
/// </summary>
internal sealed class SlopeRestarts(LikelihoodObjective objective)
{
    // Distances between moment estimates, in the coordinates of the search.
    private const double Near = 0.25;
    private const double Far = 1;
    private const double Contraction = 0.5;

    // Slopes whose fitted values differ by less than this share of the shocks' variance leave the moments as they are.
    private const double Alike = 0.02;

    private readonly Problem problem = objective.Likelihood.Problem;
    private readonly SearchSpace space = objective.Space;
    private readonly int gamma = objective.Space.CoordinateOf("gamma");

    private enum Source
    {
        Units,
        Memory,
        Space,
    }

    public List<Restart> From(Point best)
    {
        var restarts = new List<Restart>();
        if (problem.Model.LagWeights is null && !problem.Design.Terms.Regressors.Any(regressor => regressor.Parts.Length > 0))
        {
            return restarts;
        }

        using var scope = Workspace.Open();
        objective.Value(best.X);
        var (slopes, variance) = (Slopes(), objective.Likelihood.Gaussian.Variance);
        var home = new Lazy<double[]>(() => Moments(slopes));
        var seen = new List<double[]>();
        foreach (var corner in Corners(best.X))
        {
            var (x, distance) = (corner, double.PositiveInfinity);
            while (double.IsFinite(objective.Value(x)) && Slopes() is var found && !AreAlike(found, slopes, variance))
            {
                var moments = Moments(found);
                var next = Distance(moments, home.Value);
                if (next < Near || seen.Exists(other => Distance(other, moments) < Near))
                {
                    break;
                }

                // Near the best point the moments' bias is known, and is taken out.
                x =
                [
                    .. moments.Select(
                        (value, k) =>
                            Math.Clamp(value + (Math.Exp(-next) * (best.X[k] - home.Value[k])), space.Lower[k], space.Upper[k])
                    ),
                ];
                if (next > Contraction * distance)
                {
                    seen.Add(moments);
                    restarts.Add(Restart.At(x));
                    break;
                }

                distance = next;
            }
        }

        // The best point's own residuals may point somewhere else.
        return home.IsValueCreated && Distance(home.Value, best.X) > Far ? [.. restarts, Restart.At(home.Value)] : restarts;
    }

    private static double Distance(double[] a, double[] b) => a.Zip(b, (x, y) => Math.Abs(x - y)).Max();

    /// <summary>Whether two sets of slopes leave about the same residuals.</summary>
    private bool AreAlike(double[] a, double[] b, double variance)
    {
        var count = problem.Design.X.Length;
        return Math.Abs(a[^1] - b[^1]) < Alike && a[..count].Zip(b, (x, y) => (x - y) * (x - y)).Sum() < Alike * variance;
    }

    /// <summary>
    /// The weights of the data in u, at the last evaluation's weighting. The basis is orthonormal, so their distances are those
    /// of fitted values. A lag's γ is one more slope here.
    /// </summary>
    private double[] Slopes()
    {
        var gaussian = objective.Likelihood.Gaussian;
        if (gamma >= 0)
        {
            var w = problem.Sample.Weights[problem.Model.LagWeights!];
            var (below, level, above) = (
                gaussian.SquaresAt(-1 / w.Radius),
                gaussian.SquaresAt(0),
                gaussian.SquaresAt(1 / w.Radius)
            );
            gaussian.SquaresAt(RoughSar.Solve(w, level, (below - above) / 4, ((below + above) / 2) - level).Lambda / w.Radius);
        }

        return objective.Likelihood.ResidualWeights().Values.ToArray();
    }

    private double[] Moments(double[] slopes)
    {
        using var scope = Workspace.Open();
        var residuals = problem.Sample.Combined(new(slopes.Length, 1, slopes));
        var x = problem.Compiled.IsClosedForm
            ? new StartingValues(problem, space, residuals).Likeliest()
            : space.Encode(new ProcessStart(problem, residuals).Parameters());
        if (gamma >= 0)
        {
            x[gamma] = space.Encode(gamma, -slopes[^1] * problem.Parameters.Radii[problem.Parameters.Gamma]);
        }

        return x;
    }

    /// <summary>Each source of correlation switched off or turned up, in every combination.</summary>
    private IEnumerable<double[]> Corners(double[] best)
    {
        var ends = Enumerable.Range(0, best.Length).Select(Ends).ToArray();
        var sources = ends.Select(end => end?.Source).OfType<Source>().Distinct().ToList();
        return Enumerable
            .Range(0, 1 << sources.Count)
            .Select(corner =>
                best.Select(
                        (x, k) =>
                            ends[k] is var (source, off, on)
                                ? space.Encode(k, ((corner >> sources.IndexOf(source)) & 1) == 0 ? off : on)
                                : x
                    )
                    .ToArray()
            );
    }

    private (Source Source, double Off, double On)? Ends(int coordinate)
    {
        const double Huge = 1e5;
        var parameter = space.ParameterOf(coordinate);
        return space.Transforms[coordinate] is LogTransform or PlainTransform ? null
            : parameter.Term is { IsCommon: true } ? (parameter.IsVariance ? (Source.Space, 0, Huge) : null)
            : parameter.Kind switch
            {
                ParameterKind.EffectVariance => (Source.Units, 0, Huge),
                ParameterKind.ShockVariance => parameter.Term!.HasMemory ? (Source.Memory, 0, Huge) : (Source.Memory, Huge, 0),
                ParameterKind.Rho => (Source.Memory, 0, parameter.Lag == 1 && parameter.Term!.Order.D == 0 ? 0.99 : 0),
                ParameterKind.Psi => (Source.Memory, parameter.Lag == 1 && parameter.Term!.Order.D == 1 ? -0.95 : 0, 0),
                ParameterKind.Lambda => (Source.Space, 0, 0.99),
                ParameterKind.Delta => (Source.Space, 0, 0.7),
                ParameterKind.Gamma or ParameterKind.Tau or ParameterKind.Eta => null,
            };
    }
}
