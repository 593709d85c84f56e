using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Inference;

/// <summary>
/// The averages of ∂y/∂x' = (I − γW)⁻¹(βI + Σ θ_k M_k), where θ_k is the coefficient of slag(x, M_k): its trace over N is the direct
/// impact, and its sum over N the total. In the long run, (1 − τ)I − (γ + η)W takes the place of I − γW, and x's time lags count too.
/// Standard errors are by the delta method.
/// </summary>
internal static class SpatialImpacts
{
    /// <summary>The direct and the total impact of a term whose coefficient is 1.</summary>
    public delegate (double Direct, double Total) Multiplier(ImpactTerm term);

    public static IReadOnlyList<Impact> Of(Problem problem, Estimates estimates)
    {
        var (terms, dynamics) = (ImpactTerm.Of(problem), Dynamics.Of(problem.Parameters, estimates.Parameters));
        var room = RoomOf(problem, Math.Abs(dynamics.Gamma));
        if (
            room <= 0
            || (
                problem.Model.LagWeights is null && !HasTimeLags(problem, terms) && terms.TrueForAll(term => term.Weights is null)
            )
        )
        {
            return [];
        }

        using var scope = Workspace.Open();
        var at = Static(
            problem,
            problem.Model.LagWeights,
            terms,
            term => term.InTime.Where(each => each.Lag == 0).Sum(each => each.Sign)
        );
        return Averages(problem, estimates, terms, moved => [at(moved.Gamma, 1)], 1e-4 * room)[0];
    }

    public static IReadOnlyList<Impact> InLongRun(Problem problem, Estimates estimates)
    {
        var (terms, dynamics) = (ImpactTerm.Of(problem), Dynamics.Of(problem.Parameters, estimates.Parameters));
        var persistence = dynamics.Persistence(Dynamics.WeightsOf(problem));
        if (
            !HasTimeLags(problem, terms)
            || !(persistence < 1)
            || RoomOf(problem, Math.Abs(dynamics.Gamma)) is not (> 0 and var room)
        )
        {
            return [];
        }

        using var scope = Workspace.Open();
        var at = Static(problem, problem.Model.SpreadWeights, terms, term => term.InTime.Sum(each => each.Sign));
        return Averages(
            problem,
            estimates,
            terms,
            moved => [at((moved.Gamma + moved.Eta) / (1 - moved.Tau), 1 / (1 - moved.Tau))],
            1e-4 * room * (1 - persistence)
        )[0];
    }

    public static bool HasTimeLags(Problem problem, List<ImpactTerm> terms) =>
        problem.Model.IsDynamic || terms.Exists(term => term.HasTimeLag);

    /// <summary>How far a spatial coefficient is from its bound.</summary>
    public static double RoomOf(Problem problem, double gamma) => (1 / (Dynamics.WeightsOf(problem)?.Radius ?? 1)) - gamma;

    /// <summary>Each regressor's impacts, for each of some multipliers that depend on γ, τ and η. The step is that of their derivatives.</summary>
    public static IReadOnlyList<Impact>[] Averages(
        Problem problem,
        Estimates estimates,
        List<ImpactTerm> terms,
        Func<Dynamics, Multiplier[]> multipliers,
        double step
    )
    {
        var (dynamics, count, covariance) = (
            Dynamics.Of(problem.Parameters, estimates.Parameters),
            estimates.Coefficients.Length,
            estimates.Reported
        );
        var moves = (
            from each in Dynamics.Positions(problem.Parameters).Index()
            where each.Item >= 0 && !double.IsNaN(covariance[count + each.Item][count + each.Item])
            select (
                Index: count + each.Item,
                Above: multipliers(dynamics.Moved(each.Index, step)),
                Below: multipliers(dynamics.Moved(each.Index, -step))
            )
        ).ToList();

        Estimate Average(List<ImpactTerm> own, Multiplier at, int k, Func<(double Direct, double Total), double> pick)
        {
            double Sum(Multiplier multiplier) => own.Sum(term => estimates.Coefficients[term.Index] * pick(multiplier(term)));
            var gradient = own.ConvertAll(term => (term.Index, Slope: pick(at(term))));
            gradient.AddRange(moves.Select(move => (move.Index, (Sum(move.Above[k]) - Sum(move.Below[k])) / (2 * step))));
            var name = (own.Find(term => term is { Weights: null, HasTimeLag: false }) ?? own[0]).Name;
            return new(name, Sum(at), gradient.Sum(a => gradient.Sum(b => a.Slope * b.Slope * covariance[a.Index][b.Index])));
        }

        var regressors = terms.GroupBy(term => term.Regressor, (_, own) => own.ToList()).ToList();
        return
        [
            .. multipliers(dynamics)
                .Select(
                    (at, k) =>
                        regressors.ConvertAll(own => new Impact(
                            Average(own, at, k, m => m.Direct),
                            Average(own, at, k, m => m.Total - m.Direct),
                            Average(own, at, k, m => m.Total)
                        ))
                ),
        ];
    }

    /// <summary>The multiplier of a spatial lag with some coefficient, times a factor and each term's share.</summary>
    private static Func<double, double, Multiplier> Static(
        Problem problem,
        string? weights,
        List<ImpactTerm> terms,
        Func<ImpactTerm, int> share
    )
    {
        var names = terms.Select(term => term.Weights).Distinct().ToList();
        var multipliers = new Multipliers(problem, weights, names);
        return (coefficient, factor) =>
        {
            var found = multipliers.At(coefficient);
            return term =>
                (
                    factor * share(term) * found[names.IndexOf(term.Weights)].Direct,
                    factor * share(term) * found[names.IndexOf(term.Weights)].Total
                );
        };
    }
}
