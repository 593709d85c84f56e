namespace SpatialDsl.Estimation;

/// <summary>Persistence can come from an effect or from ρ, and one level of effects can stand in for another.</summary>
internal static class PersistenceRestarts
{
    public static IEnumerable<Restart> Of(Problem problem, SearchSpace space)
    {
        var (model, layout) = (problem.Model, problem.Parameters);
        if (model.HasMemory && model.RandomEffects.Count > 0)
        {
            var starts = new StartingValues(problem, space);
            yield return Restart.At(starts.WithoutEffects());
            yield return Restart.At(starts.WithoutSerialCorrelation());
        }

        foreach (var effect in model.RandomEffects)
        {
            yield return Restart.To(
                space,
                false,
                layout.All.Select(each => each.Name),
                (layout.All[layout.VarianceOf(effect)].Name, 0)
            );
        }
    }
}
