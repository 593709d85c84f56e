namespace SpatialDsl.Experiments.Running;

/// <summary>What the fits that went wrong mean for a study's figures.</summary>
internal static class FitWarnings
{
    public static IEnumerable<string> Of(long failed, long notConverged)
    {
        if (failed > 0)
        {
            yield return $"{Say.Count(failed, "fit")} failed. The figures leave those out, which may flatter their models.";
        }

        if (notConverged > 0)
        {
            yield return $"{Say.Count(notConverged, "fit")} did not converge. The figures include those.";
        }
    }
}
