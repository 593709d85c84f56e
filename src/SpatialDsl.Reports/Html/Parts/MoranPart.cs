using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Moran scatter plots of the residuals, and of what the model's filter leaves of them.</summary>
internal static class MoranPart
{
    private const int MostPoints = 2500;

    /// <summary>The spare weights serve a model that has none of its own.</summary>
    public static PagePart? Of(FittedModel fit, Weights? spare)
    {
        if (fit.DiagnoseResiduals(fit.TermsProblem.Weights.Count == 0 ? spare : null) is not { } found)
        {
            return null;
        }

        var (weights, remainders) = (found.Weights, found.Residuals);
        List<(string Name, MoranScatter Scatter)> plots = [("Residuals", remainders)];
        if (found.Innovations is { } innovations)
        {
            plots.Add(("Innovations", innovations));
        }

        var caption = Markup.Of(
            $"""
            <b>Do neighbours err alike?</b> Each dot is a unit in one period, against the weighted mean of its observed neighbours in
            {Path.GetFileName(
                weights.Source
            )} (0 if it has none), in standard deviations from the mean of all. The line's slope is Moran's I over all the dots: near 0 without
            spatial correlation. {Explain(fit, plots.Count > 1)}{Figure.Thinned(
                Math.Min(MostPoints, remainders.Points.Count),
                remainders.Points.Count,
                "dots behind each slope"
            )}
            """
        );
        return new("moran", "Residuals in space", Figure.Of("moran", caption, json => json.WriteObjects("plots", plots, plot =>
                {
                    var points = Figure.Thin(plot.Scatter.Points, MostPoints);
                    json.WriteString("name", plot.Name);
                    json.WriteFinite("slope", plot.Scatter.Slope);
                    json.WriteRounded("own", points.Select(point => Math.Round(point.Own, 3)));
                    json.WriteRounded("neighbours", points.Select(point => Math.Round(point.Neighbours, 3)));
                })));
    }

    private static string Explain(FittedModel fit, bool hasInnovations)
    {
        var model = fit.TermsProblem.Model;
        string?[] explained =
        [
            "Xβ",
            model.LagWeights is null ? null : "the spatial lag",
            model.IsDynamic ? "the responses of the period before" : null,
            model.HasEffects ? "the unit's predicted effect" : null,
            .. model
                .Terms.Where(term => !term.IsCommon)
                .Select(term => term.Definition.Noun is { } noun ? $"the unit's {noun}" : null),
            model.CommonTerms.Count > 0 ? "the common path" : null,
        ];
        string?[] removed =
        [
            "spatial filter",
            model.UnitShocks.Any(shock => shock.HasMemory) ? "serial correlation" : null,
            model.Scaling is null ? null : "unit scales",
            model.HasPeriodScales ? "period scales" : null,
        ];
        var takenOut = removed.OfType<string>().ToList();
        var which =
            model.UnitShocks.DistinctBy(shock => shock.Filter).Count() > 1
                ? " The shocks differ in their filters, so these are of the ones that share the filter of the largest."
                : "";
        return $"The residuals are the response less {Say.List(explained.OfType<string>())}."
            + (
                !hasInnovations
                    ? ""
                    : $" They still hold the correlation that the model describes. The innovations are what is left once its {Say.List(takenOut)} {(takenOut.Count > 1 ? "are" : "is")} taken out, and should show no slope.{which}"
            );
    }
}
