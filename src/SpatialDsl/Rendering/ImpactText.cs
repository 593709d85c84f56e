namespace SpatialDsl.Rendering;

/// <summary>The impacts of a model with a lag or <c>slag</c> terms, for people.</summary>
internal static class ImpactText
{
    public static List<string> Lines(FittedModel fit)
    {
        var impacts = fit.Impacts();
        var table = new TextTable(
            ["Impact of", "Direct", "Std. error", "Indirect", "Std. error", "Total", "Std. error"],
            numbers: 1..
        );
        foreach (var impact in impacts)
        {
            table.Add([
                impact.Name,
                .. Parts(impact)
                    .SelectMany(part =>
                        new[] { Figures.Significant(part.Value.Value, 5), Figures.Significant(part.Value.StdError, 4) }
                    ),
            ]);
        }

        return impacts.Count == 0 ? [] : ["", .. table.Lines()];
    }

    public static (string Name, Estimate Value)[] Parts(Impact impact) =>
        [("direct", impact.Direct), ("indirect", impact.Indirect), ("total", impact.Total)];
}
