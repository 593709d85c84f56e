using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// Where the terms of one scope give a sum of processes further maxima, as they can take over each other's work. Each restart
/// shares out anew what the scope's shocks have between them.
/// </summary>
internal sealed class ProcessRestarts
{
    private static readonly double[] MinorShares = [0.3, 0.04, 0.004];

    private readonly Problem problem;
    private readonly ProcessSpace space;
    private readonly double[] best;
    private readonly bool common;
    private readonly Parameter[] all;

    // Positions of the scope's parameters, and the coordinates that its restarts move.
    private readonly int[] own, shocks, effects, block;

    public ProcessRestarts(Problem problem, ProcessSpace space, double[] best, bool common)
    {
        (this.problem, this.space, this.best, this.common, all) = (problem, space, best, common, problem.Parameters.All);
        own = [.. Enumerable.Range(0, best.Length).Where(i => all[i].Term?.IsCommon == common)];
        shocks = Array.FindAll(own, i => all[i].Kind == ParameterKind.ShockVariance);
        effects = Array.FindAll(own, i => all[i].Kind == ParameterKind.EffectVariance);

        // The common variances are relative to the pivot, so they move when the units' shocks trade places.
        bool Moves(int i) => own.Contains(i) || (!common && shocks.Length > 1 && all[i].IsVariance);
        block = [.. Enumerable.Range(0, space.Free.Length).Where(k => Moves(space.Free[k]))];
    }

    /// <summary>The common path is one short series, so it has the most maxima, and they are the cheapest to look for.</summary>
    private bool HasRivals => common || shocks.Length + effects.Length > 1;

    public IEnumerable<Restart> List() => Probes().Concat(shocks.SelectMany(OfShock));

    private IEnumerable<Restart> Probes()
    {
        var names = Array.ConvertAll(own, i => all[i].Name);
        foreach (var i in own.Where(i => i != space.Pivot))
        {
            double[] ends =
                all[i].IsVariance ? [0]
                : all[i] is { Kind: ParameterKind.Psi, Lag: 1 } ? [-ParameterLayout.Limit, ParameterLayout.Limit]
                : [];
            foreach (var end in ends)
            {
                yield return Restart.To(space, false, names, (names[Array.IndexOf(own, i)], end));
            }

            if (common && effects.Contains(i))
            {
                yield return Restart.To(
                    space,
                    true,
                    names,
                    [.. effects.Concat(shocks).Select(other => (all[other].Name, other == i ? 10 : 0.5))]
                );
            }
        }
    }

    private IEnumerable<Restart> OfShock(int shock)
    {
        var term = all[shock].Term!;
        if (term.Family != TermKind.Arima)
        {
            // Among the units' many series, plain terms are told apart well, unless slopes or an ARIMA can side with one.
            var isContested = common || problem.Design.X.Length > 0 || shocks.Any(i => all[i].Term!.Family == TermKind.Arima);
            return isContested && HasRivals
                ? [Likeliest([Shared(best, shock, 0.97), WithoutEffects(Shared(best, shock, 1))])]
                : [];
        }

        // A persistent autoregression can stand in for the effects.
        double[] AsMajor(SerialShape shape) =>
            Shared(Shaped(term, shape), shock, shape.Share) is var point && shape is { Rho: > 0.9, Psi: 0 }
                ? WithoutEffects(point)
                : point;
        IEnumerable<double[]> AsMinor(SerialShape shape) =>
            from share in MinorShares
            from heir in shocks.Where(other => other != shock).DefaultIfEmpty(shock)
            select Shared(Shaped(term, shape), shock, share, heir);
        var minor = shocks.Length > 1 || common ? SerialShape.Minor(term.Order, problem.Periods) : [];
        return
        [
            .. SerialShape.Major(term.Order, HasRivals).Select(shapes => Likeliest(shapes.Select(AsMajor))),
            .. minor.Select(shapes => Likeliest(shapes.SelectMany(AsMinor))),
        ];
    }

    private Restart Likeliest(IEnumerable<double[]> points) =>
        new([.. points.Select(space.Encode).Select(x => Array.ConvertAll(block, k => (k, x[k])))], block, Always: true);

    private double[] WithoutEffects(double[] point) => [.. point.Select((value, i) => effects.Contains(i) ? 0 : value)];

    /// <summary>The best parameters, with other coefficients for one term.</summary>
    private double[] Shaped(ModelTerm term, SerialShape shape) =>
        [.. best.Select((value, i) => all[i].Lag > 0 && all[i].Term == term ? shape.ValueOf(all[i]) : value)];

    /// <summary>
    /// Gives one shock a share of the size of them all. The others divide the rest about as they did, except that an heir takes
    /// what that shock had.
    /// </summary>
    private double[] Shared(double[] from, int shock, double share, int heir = -1)
    {
        double Size(int i) => best[i] * space.Roughness(i, best);

        // A common path that has vanished comes back about as large as the noise in the units' mean.
        var least =
            problem.Parameters.Shocks.Sum(Size) / (problem.Sample.Scales?.Sum(scale => 1 / (scale * scale)) ?? problem.Units);
        var (point, total) = (from.ToArray(), Math.Max(shocks.Sum(Size), common ? least : 0));
        double Claim(int i) =>
            i == shock
                ? 0
                : Size(i)
                    + (
                        heir < 0 ? 0.05 * total
                        : i == heir ? Size(shock) + (0.01 * total)
                        : 0
                    );
        var claims = shocks.Sum(Claim);
        foreach (var i in shocks)
        {
            point[i] =
                total
                * Math.Max(i == shock ? share : (1 - share) * Claim(i) / claims, i == space.Pivot ? 1e-3 : 0)
                / space.Roughness(i, point);
        }

        return point;
    }
}
