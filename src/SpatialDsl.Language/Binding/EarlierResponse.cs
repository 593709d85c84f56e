using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Language.Binding;

/// <summary>
/// Finds an earlier response among a formula's terms. As a regressor it would be biased by the effects, and forecasts would read it
/// from the very periods that they predict.
/// </summary>
internal static class EarlierResponse
{
    /// <summary>What to write in place of a term, or null if it holds no earlier response.</summary>
    public static string? Advice(Expression term, Variable response) =>
        LeastLag([term], response) == 0
            ? null
            : "An earlier response cannot be a regressor, as forecasts would need its later values. " + Mend(term, response);

    /// <summary>The least lag at which some terms together read all the response's columns, or 0.</summary>
    public static int LeastLag(IEnumerable<Expression> terms, Variable response)
    {
        var now = response.Value.Reads().Where(read => read.Lag == 0).Select(read => read.Column).ToList();
        return terms
            .SelectMany(term => term.Reads())
            .GroupBy(read => read.Lag, read => read.Column)
            .Where(columns => columns.Key > 0 && now.Count > 0 && !now.Except(columns, StringComparer.OrdinalIgnoreCase).Any())
            .Select(columns => columns.Key)
            .DefaultIfEmpty()
            .Min();
    }

    private static string Mend(Expression term, Variable response)
    {
        var weights = term.SelfAndDescendants().OfType<SpatialLag>().FirstOrDefault()?.Weights;
        return response.Value is Difference change && term == new TimeLag(change.Argument, 1)
                ? "Remove it, take the response without 'diff', and add 'y = PAST + u' to the spec. This coefficient is then tau less 1."
            : term.Depth > response.Value.Depth + 1
                ? "Remove it. 'y = PAST + u' in the spec looks back one period, and AR(p) in the disturbance looks back p."
            : weights is null
                ? "Remove it, and add 'y = PAST + u' to the spec, as in 'y = PAST + u; u = FE', or with a spatial lag 'y = LAG(W) + PAST + u; u = FE'."
            : $"Remove it, and add 'y = PAST({weights}) + u' to the spec, as in 'y = LAG({weights}) + PAST + PAST({weights}) + u; u = FE'.";
    }
}
