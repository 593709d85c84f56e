using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Inference;

/// <summary>A coefficient, as one way in which a regressor acts: through a <c>slag</c>, some periods later, both or neither.</summary>
/// <param name="Index">The coefficient's position.</param>
/// <param name="Regressor">Equal for the terms of one regressor.</param>
/// <param name="Name">The regressor's.</param>
internal sealed record ImpactTerm(int Index, object Regressor, string Name)
{
    /// <summary>Those of its <c>slag</c>, or null.</summary>
    public string? Weights { get; private init; }

    /// <summary>It adds up the regressor's values of so many periods earlier, each with its sign.</summary>
    public (int Lag, int Sign)[] InTime { get; private init; } = [(0, 1)];

    public bool HasTimeLag => InTime is not [(0, 1)];

    public static List<ImpactTerm> Of(Problem problem)
    {
        // Beside a response that is itself a change, a change is a regressor in its own right.
        var opensDifferences = problem.Formula.Response.Value.Depth == 0;
        return
        [
            .. from each in problem.Design.Terms.Regressors.Index()
            where each.Item.Parts.Length > 0
            select Classify(each.Index, each.Item, opensDifferences),
        ];
    }

    /// <summary>A warning for terms that hold a lag without being a plain one.</summary>
    public static IEnumerable<string> Caveats(Problem problem)
    {
        var terms = Of(problem);
        var spatial = Tangled(problem, terms, node => node is SpatialLag);
        if (spatial.Count > 0 && (problem.Model.LagWeights is not null || terms.Exists(term => term.Weights is not null)))
        {
            yield return $"The impacts treat {Say.List(spatial)} as a regressor in its own right: only a term that is just slag(x, W) is counted with x.";
        }

        if (
            Tangled(problem, terms, node => node is TimeLag) is { Count: > 0 } timed
            && (problem.Model.IsDynamic || terms.Exists(term => term.HasTimeLag))
        )
        {
            yield return $"The impacts treat {Say.List(timed)} as a regressor in its own right: only a term that is just lag(x) or diff(x) is counted with x.";
        }
    }

    private static List<string> Tangled(Problem problem, List<ImpactTerm> terms, Func<Expression, bool> isLag) =>
        [
            .. terms
                .Select(term => (term, problem.Design.Terms.Regressors[term.Index].Parts))
                .Where(each =>
                    (each.term.Regressor is Expression inner ? [inner] : each.Parts.Select(part => part.Variable.Value))
                        .SelectMany(value => value.SelfAndDescendants())
                        .Any(isLag)
                )
                .Select(each => string.Join(":", each.Parts.Select(part => part.Variable.Name)))
                .Distinct(),
        ];

    private static ImpactTerm Classify(int index, Regressor regressor, bool opensDifferences)
    {
        if (regressor.Parts is not [(var variable, null)])
        {
            return new(index, regressor.InnerName, regressor.InnerName) { Weights = regressor.Weights };
        }

        ImpactTerm Open(ImpactTerm term) =>
            term.Regressor switch
            {
                SpatialLag lag when !lag.Argument.SelfAndDescendants().OfType<SpatialLag>().Any() => Open(
                    term.Inside("slag", lag.Argument) with { Weights = lag.Weights }
                ),
                TimeLag lag => Open(term.Inside("lag", lag.Argument) with { InTime = term.Shifted(lag.Periods, 1) }),
                Difference change when opensDifferences => Open(
                    term.Inside("diff", change.Argument) with { InTime = [.. term.InTime, .. term.Shifted(1, -1)] }
                ),
                _ => term,
            };
        return Open(new(index, variable.Value, regressor.Name));
    }

    private (int, int)[] Shifted(int periods, int sign) =>
        Array.ConvertAll(InTime, each => (each.Lag + periods, each.Sign * sign));

    /// <summary>The term of a call's first argument, under the name that it has there.</summary>
    private ImpactTerm Inside(string function, Expression argument)
    {
        var start = Name.IndexOf('(', Name.IndexOf(function, StringComparison.Ordinal)) + 1;
        var (end, depth, isQuoted) = (start, 0, false);
        for (; isQuoted || depth > 0 || Name[end] is not (',' or ')'); end++)
        {
            isQuoted ^= Name[end] == '`';
            depth += isQuoted ? 0 : Name[end] == '(' ? 1 : Name[end] == ')' ? -1 : 0;
        }

        return this with { Regressor = argument, Name = Name[start..end].Trim() };
    }
}
