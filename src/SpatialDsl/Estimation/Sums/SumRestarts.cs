using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation.Sums;

/// <summary>
/// Where a sum of processes has further maxima: its terms can take over each other's work. The common path is one short series,
/// so its likelihood has the most, and they are also the cheapest to look for.
/// </summary>
internal sealed class SumRestarts(Problem problem, SearchSpace space)
{
    private const double Bound = ParameterLayout.Limit;

    // The κ at which a term is plain to see.
    private const double Visible = 10;

    private readonly Parameter[] all = problem.Parameters.All;

    public IEnumerable<Restart> List() => OfScope(common: false).Concat(OfScope(common: true));

    private IEnumerable<Restart> OfScope(bool common)
    {
        var own = Array.FindAll(all, parameter => parameter.Term?.IsCommon == common);
        var (block, variances) = (
            Array.ConvertAll(own, parameter => parameter.Name),
            Array.FindAll(own, parameter => parameter.IsVariance)
        );
        var ratios = Array.FindAll(variances, parameter => parameter != all[space.Pivot]);
        foreach (var variance in ratios)
        {
            yield return Restart.To(space, false, block, (variance.Name, 0));
            if (common && ratios.Length > 1)
            {
                yield return Restart.To(
                    space,
                    true,
                    block,
                    [.. ratios.Select(other => (other.Name, other == variance ? Visible : 0))]
                );
            }
        }

        foreach (var variance in variances.Where(each => each.Term!.Family == TermKind.Arima))
        {
            var (term, hasRival) = (variance.Term!, variances.Length > 1);
            var serial = Array.FindAll(own, parameter => parameter.Term == term && !parameter.IsVariance);
            foreach (var (rho, second, psi) in Shapes(term.Order, hasRival || common))
            {
                double Value(Parameter each) =>
                    each.Kind == ParameterKind.Psi
                        ? (each.Lag == 1 ? psi : 0)
                        : each.Lag switch
                        {
                            1 => rho,
                            2 => second,
                            _ => 0,
                        };

                // A persistent autoregression can stand in for the effects and the walk, and a brief one needs them.
                var rivals = ratios
                    .Where(other => other != variance && other.Term!.Kind is TermKind.Effect or TermKind.Slope or TermKind.Walk)
                    .Select(other => (other.Name, rho > 0.9 ? 0 : Visible));
                (string, double)[] size = ratios.Contains(variance) ? [(variance.Name, Visible)] : [];
                yield return Restart.To(
                    space,
                    true,
                    block,
                    [.. serial.Select(each => (each.Name, Value(each))), .. rivals, .. size]
                );
            }

            foreach (var psi in serial.Where(each => each is { Kind: ParameterKind.Psi, Lag: 1 }))
            {
                yield return Restart.To(space, false, block, (psi.Name, -Bound));
                yield return Restart.To(space, false, block, (psi.Name, Bound));
            }
        }
    }

    /// <summary>The first two partial correlations of the autoregression, and the first of the moving average.</summary>
    private static List<(double Rho, double Second, double Psi)> Shapes(ArimaOrder order, bool hasRival)
    {
        var shapes = new List<(double, double, double)>();
        if (order.P > 0 && hasRival)
        {
            shapes.AddRange([(0.97, 0, 0), (0.3, 0, 0), (-0.7, 0, 0)]);
            shapes.AddRange(order.P > 1 ? [(0.85, -0.8, 0)] : []);
        }

        // An autoregression and a moving average nearly cancel along ρ = −ψ, with humps at both ends.
        shapes.AddRange(
            order.Q == 0 ? []
            : order.P > 0 ? [(0.95, 0, -0.85), (-0.85, 0, 0.9)]
            : hasRival ? [(0, 0, -0.8), (0, 0, 0.8)]
            : []
        );
        return shapes;
    }
}
