using SpatialDsl.IO;
using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Maps;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Choropleths over one set of outlines. Each has layers to choose from, which share its scale.</summary>
internal sealed class MapsPart(Map map, string[] units)
{
    private const int MostLayers = 16;

    /// <summary>Null unless the map has a shape for one of the fit's units.</summary>
    public static MapsPart? For(Map? map, FittedModel fit) =>
        fit.Problem.Panel.Ids is var ids && map?.Lacking(ids).Count < ids.Length ? new(map, ids) : null;

    public PagePart? Of(FittedModel fit, Predictions? predictions)
    {
        // Beside forecasts, the few gaps of each past period would only crowd the choice.
        var (response, forecasts) = (
            predictions?.Response,
            predictions?.Where(row => row.Horizon > 0).ToList() ?? []
        );
        var (word, rows) = forecasts.Count > 0 ? ("Forecast", forecasts) : ("Prediction", predictions?.ToList() ?? []);
        var periods = rows.GroupBy(row => row.Time ?? "").Reverse().ToList();
        List<(string, Dictionary<string, double>)> ByPeriod(Func<Prediction, double?> value) =>
            periods.ConvertAll(period => (period.Key, Means(period, value)));
        return Assemble([
            fit.HasTerms ? Effects(fit) : Markup.None,
            Choropleth(
                "Unit scales",
                "How large each unit's innovations are, relative to the others'. A darker unit is harder to predict.",
                diverging: false,
                [("", fit.Scales().ToDictionary())]
            ),
            Choropleth(
                $"{word} of {response}",
                "Darker is higher. The classes hold about equal numbers of values.",
                diverging: false,
                ByPeriod(row => row.Value)
            ),
            Choropleth(
                $"{word} error",
                "Prediction less actual value: orange was too high, and blue too low.",
                diverging: true,
                ByPeriod(row => row.Value - row.Actual)
            ),
        ]);
    }

    public PagePart? Of(IEnumerable<(string Name, Predictions Forecasts)> models) =>
        Assemble(
            [
                Choropleth(
                    "Mean forecast error",
                    "Prediction less actual value, over all of a unit's forecasts: orange was too high, and blue too low. A paler map is a better model.",
                    diverging: true,
                    [.. models.Select(model => (model.Name, Means(model.Forecasts, row => row.Value - row.Actual)))]
                ),
            ]
        );

    private static Dictionary<string, double> Means(IEnumerable<Prediction> rows, Func<Prediction, double?> value) =>
        rows.Where(row => value(row) is not null)
            .GroupBy(row => row.Unit)
            .ToDictionary(unit => unit.Key, unit => unit.Average(value)!.Value);

    private Markup Effects(FittedModel fit)
    {
        const string Reading = "orange lies above what the regressors explain, and blue below.";
        var effects = fit.Effects();
        if (effects.Values.All(effect => effect == 0))
        {
            var reason = effects.Count == 0 ? "The model has no unit effects" : "The effects are all zero";
            var means = fit.FittedValues().GroupBy(cell => cell.Unit, cell => cell.Residual);
            return Choropleth(
                "Mean residual",
                $"{reason}, so this is each unit's mean residual: {Reading}",
                diverging: true,
                [("", means.ToDictionary(unit => unit.Key, unit => unit.Average()))]
            );
        }

        // Fixed effects hold the constant, which would paint the whole map one colour.
        var (centre, kind) = fit.Problem.Model.Has(TermKind.FixedUnit)
            ? (effects.Values.Average(), "fixed effect, less their mean")
            : (0, "predicted random effects");
        return Choropleth(
            "Unit effects",
            $"Each unit's {kind}: {Reading}",
            diverging: true,
            [("", effects.ToDictionary(unit => unit.Key, unit => unit.Value - centre))]
        );
    }

    private Markup Choropleth(
        string title,
        string reading,
        bool diverging,
        List<(string Name, Dictionary<string, double> Values)> candidates
    )
    {
        var layers = candidates.FindAll(layer => layer.Values.Count > 0);
        var shown = Figure.Thin(layers, MostLayers);
        var caption = Markup.Of(
            $"{reading}{(shown.Count > 1 ? " All the choices share one scale." : "")}{Figure.Thinned(shown.Count, layers.Count, "choices")}"
        );
        return layers.Count == 0 ? Markup.None : Figure.Of("map", caption, json =>
            {
                json.WriteLabel("title", title);
                json.WriteBoolean("diverging", diverging);
                json.WriteObjects("layers", shown, layer =>
                {
                    json.WriteLabel("name", layer.Name);
                    json.WriteRounded("values", units.Select(unit => layer.Values.GetValueOrDefault(unit, double.NaN)));
                });
            });
    }

    private PagePart? Assemble(Markup[] figures)
    {
        if (Array.TrueForAll(figures, figure => figure == Markup.None))
        {
            return null;
        }

        var outlines = new Outlines(map, units);
        var shapes = Figure.Data(json =>
        {
            json.WriteNumber("width", outlines.Width);
            json.WriteNumber("height", outlines.Height);
            json.WriteLabels("ids", units);
            json.WriteStrings("paths", outlines.Paths);
            json.WriteStrings("background", outlines.Background);
        });
        var absent = units.Where((_, i) => outlines.Paths[i] == "").ToList();
        var note =
            $"Point at a unit to read its value. The shapes are from {Path.GetFileName(map.Source)}, simplified, {outlines.Projection.Description}."
            + (absent.Count == 0 ? "" : $" It has no shape for {Say.Count(absent.Count, "unit")}: {Say.List(absent, 200)}.");
        return new("maps", "Maps", Markup.Of($"{shapes}{figures}{Markup.Note(note)}"));
    }
}
