using System.Text.Json;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The predicted path of each term of a sum of processes: those that all units share, and one unit's at a time.</summary>
internal static class ComponentsPart
{
    private const int MostHistory = 240;
    private const int MostAhead = 120;
    private const int MostNumbers = 300_000;

    /// <summary>Null for effects with one simple remainder, which the map and the fans already show.</summary>
    public static PagePart? Of(FittedModel fit, Predictions? predictions)
    {
        var model = fit.TermsProblem.Model;
        if (Plan.HasClosedForm(model with { Scaling = null, HasPeriodScales = false }))
        {
            return null;
        }

        var first = Math.Max(0, fit.PeriodCount - MostHistory);
        var all = PathPeriod.Of(fit, predictions);
        var periods = all.FindAll(period => period.Position >= first && period.Horizon <= MostAhead);
        var components = fit.Components(periods[^1].Horizon);

        // A constant needs no chart, and a fixed effect would flatten all the others.
        var flat = model.Terms.Where(term => term.Kind is TermKind.FixedUnit or TermKind.Effect).Select(ModelPrinter.NameOf);
        var constants = components.IntersectBy(flat, each => each.Name).ToList();
        var moving = components.Except(constants).ToLookup(each => each.IsCommon);
        var ids = fit.TermsProblem.Panel.Ids;
        var length = periods[^1].Position + 1 - first;
        var shown = Figure.Thin(ids, MostNumbers / (length * moving[false].Count()));
        void WritePaths(Utf8JsonWriter json, string name, bool common, string id) =>
            json.WriteRounded(name, moving[common].SelectMany(each => each.Paths[id].Skip(first)));

        var cut = periods.Count < all.Count ? $" Only {periods[0].Label} to {periods[^1].Label} is shown." : "";
        var caption = Markup.Of(
            $"""
            <b>What the disturbance is made of.</b> Each line is the best prediction of one term from the whole sample, in units of
            {fit.TermsProblem.Formula.Response.Name}{(
                model.IsDynamic ? ", before the lags of the response" : model.LagWeights is null ? "" : ", before the spatial lag"
            )}. With any constants, they add up to
            what the regressors leave unexplained. The small charts of a sum share one scale, and a term whose variance is zero is
            flat.{cut}{Figure.Thinned(shown.Count, ids.Length, "units")}
            """
        );
        return new("components", "Components", Figure.Of("components", caption, json =>
        {
            json.WriteLabel("unitColumn", fit.TermsProblem.Panel.UnitColumn);
            json.WriteNumber("sampleEnd", fit.PeriodCount - 1 - first);
            json.WriteObjects("periods", periods, period =>
            {
                json.WriteNumber("at", period.Position - first);
                json.WriteLabel("label", period.Label!);
            });
            json.WriteLabels("commonNames", moving[true].Select(each => each.Name));
            json.WriteLabels("ownNames", moving[false].Select(each => each.Name));
            json.WriteLabels("constantNames", constants.Select(each => each.Name));
            WritePaths(json, "common", common: true, ids[0]);
            json.WriteObjects("units", shown, id =>
            {
                json.WriteLabel("id", id);
                json.WriteRounded("constants", constants.Select(each => each.Paths[id][0]));
                WritePaths(json, "paths", common: false, id);
            });
        }));
    }
}
