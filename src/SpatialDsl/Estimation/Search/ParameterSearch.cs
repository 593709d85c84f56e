namespace SpatialDsl.Estimation;

/// <summary>The search for a likelihood's maximum. Closed forms and sums each have their own space, start and restarts.</summary>
internal static class ParameterSearch
{
    private const double Tolerance = 1e-7;

    // Once another shock is this many times the pivot, the pivot may be on its way to 0, which a ratio cannot reach.
    private const double Outgrown = 5;
    private const int MostPivots = 6;

    public static Peak Maximise(Likelihood likelihood) => Explore(Start(likelihood));

    /// <summary>The peak nearest to the moment estimates.</summary>
    public static Peak Start(Likelihood likelihood, double tolerance = Tolerance)
    {
        var problem = likelihood.Problem;
        var peak = problem.Compiled.IsClosedForm
            ? StartClosedForm(likelihood)
            : At(likelihood, new ProcessStart(problem).Parameters());
        return double.IsFinite(peak.Point.Value) || peak.Point.X.Length == 0
            ? Climb(peak, tolerance)
            : throw new FitException(
                "The likelihood cannot be evaluated at the starting values. Check any fixed parameters, and the weights."
            );
    }

    /// <summary>Some parameters, in the space that suits them.</summary>
    public static Peak At(Likelihood likelihood, double[] natural)
    {
        var problem = likelihood.Problem;
        SearchSpace space = problem.Compiled.IsClosedForm ? new ClosedFormSpace(problem) : new ProcessSpace(problem, natural);
        var objective = new LikelihoodObjective(likelihood, space);
        return new(objective, objective.At(space.Encode(natural)));
    }

    /// <summary>Climbs to the nearest peak, with a new pivot whenever another shock outgrows the old one.</summary>
    public static Peak Climb(Peak from, double tolerance = Tolerance)
    {
        for (var pivots = 0; pivots < MostPivots && from.Point.X.Length > 0; pivots++)
        {
            var objective = from.Objective;
            var search = new LocalSearch(objective, [.. Enumerable.Range(0, from.Point.X.Length)]);
            from = new(objective, search.Descend(from.Point, tolerance, (point, _) => objective.LargestShock(point) > Outgrown));
            if (objective.LargestShock(from.Point) <= Outgrown)
            {
                break;
            }

            from = At(objective.Likelihood, from.Parameters());
        }

        return from;
    }

    /// <summary>The highest peak that the restarts lead to from a first one.</summary>
    public static Peak Explore(Peak first)
    {
        var (objective, problem) = (first.Objective, first.Objective.Likelihood.Problem);
        if (first.Point.X.Length == 0)
        {
            return first;
        }

        IEnumerable<Restart> OfScope(bool common) =>
            new ProcessRestarts(problem, (ProcessSpace)objective.Space, first.Parameters(), common).List();
        var inTime = problem.Compiled.IsClosedForm
            ? PersistenceRestarts.Of(problem, objective.Space)
            : OfScope(common: false).Concat(OfScope(common: true));
        var search = new GlobalSearch(objective);
        var best = search.Run(
            first.Point,
            [.. new SlopeRestarts(objective).From(first.Point), .. inTime, .. new FilterRestarts(problem, objective.Space).List()]
        );
        var peak = new Peak(objective, best);
        return (
            best == first.Point || problem.Compiled.IsClosedForm ? peak : Climb(At(objective.Likelihood, peak.Parameters()))
        ) with
        {
            Rivals = [.. search.Rivals(best).Select(point => new Peak(objective, point).Parameters())],
        };
    }

    private static Peak StartClosedForm(Likelihood likelihood)
    {
        var objective = new LikelihoodObjective(likelihood, new ClosedFormSpace(likelihood.Problem));
        var x = objective.Lower.Length == 0 ? [] : new StartingValues(likelihood.Problem, objective.Space).Likeliest();
        return new(objective, objective.At(x));
    }
}
