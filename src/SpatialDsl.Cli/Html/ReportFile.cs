using SpatialDsl.Cli.Html.Writing;
using SpatialDsl.IO;
using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Html;

/// <summary>The page that a command was asked for, and what it needs besides the results.</summary>
/// <param name="Path">Where it goes.</param>
/// <param name="Map">A map with a shape for at least one unit, or null.</param>
/// <param name="SpareWeights">For the Moran plot of a model that has no weights of its own.</param>
/// <param name="Credit">The source of an example's data.</param>
internal sealed record ReportFile(string Path, Map? Map, Weights? SpareWeights, string? Credit)
{
    public void Write(FittedModel fit, Predictions? predictions, Terminal terminal) =>
        Save(FitPage.Of(fit, predictions, this, terminal));

    public void Write(Comparison comparison, int digits, Terminal terminal) =>
        Save(ComparisonPage.Of(comparison, digits, this, terminal));

    private void Save(Markup page) => OutputFile.Write(Path, writer => writer.WriteLine(page.Html));
}
