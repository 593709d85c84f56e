using System.Text.Json;
using SpatialDsl.Formatting;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>Every unit's history and predictions, for the script to draw one unit at a time.</summary>
internal static class Fans
{
    private const int MostNumbers = 600_000;

    /// <summary>The models must share their sample and response, and predict the same cells.</summary>
    public static Markup Of(IReadOnlyList<(FittedModel Fit, Predictions Rows)> models, string remark = "")
    {
        var (fit, predictions) = models[0];
        var (axis, level) = (new FanAxis(fit, predictions), predictions.Level);
        var byUnit = models.Select(model => model.Rows.ToLookup(row => row.Unit)).ToList();
        var units = fit.Sample.Ids.Index().Where(unit => byUnit[0].Contains(unit.Item)).ToList();
        var numbers = ((double)units.Count * axis.HistoryLength) + (2.0 * (models.Count + 1) * predictions.Count);
        var shown = Figure.Thin(units, (int)Math.Clamp(units.Count * (MostNumbers / numbers), 1, units.Count));
        var bands = predictions[0].Lower is null
            ? "This predictor has no intervals."
            : $"Each shade should hold its share of the actual values: a path that leaves the {Figures.Level(level)} band is a surprise to the model. "
                + "The bands take the spatial, serial and variance parameters as known.";
        var medians =
            (
                predictions.AreMedians ? "Each prediction is a median. "
                : predictions.IsUndone ? "The lines are medians, and the tables have the means. "
                : ""
            ) + string.Concat(TotalNames.OfGiven(predictions).Select(note => note + " "));
        var caption = Markup.Of(
            $"<b>Predictions of {predictions.Response}, unit by unit.</b> {medians}{bands}{remark}{axis.Remark}{Figure.Thinned(shown.Count, units.Count, "units")}"
        );
        return Figure.Of(
            "fans",
            caption,
            json =>
            {
                json.WriteString("noun", "unit");
                json.WriteLabel("response", predictions.Response);
                json.WriteString("undo", axis.Scale?.Function);
                json.WriteLabel("unitColumn", fit.Sample.UnitColumn);
                json.WriteLabels("models", models.Select(model => model.Fit.Estimator.Name));
                axis.Write(json);
                json.WriteObjects(
                    "bands",
                    predictions[0].Lower is null ? [] : new[] { level, 0.8, 0.5 }.Where(each => each <= level).Distinct(),
                    each =>
                    {
                        json.WriteString("label", Figures.Level(each));
                        json.WriteRounded("z", models.Select(model => model.Fit.Forecaster.Distribution.Quantile(each)));
                    }
                );
                json.WriteObjects(
                    "units",
                    shown,
                    unit =>
                    {
                        json.WriteLabel("id", unit.Item);
                        json.WriteRounded("history", axis.History(unit.Index));
                        WriteRows(
                            json,
                            axis,
                            byUnit.ConvertAll(model => model[unit.Item].OrderBy(row => axis.PositionOf(row.Time!)).ToList())
                        );
                    }
                );
            }
        );
    }

    /// <summary>Each model's numbers follow those of the one before. They are on the model's scale, where the bands are symmetric.</summary>
    private static void WriteRows(Utf8JsonWriter json, FanAxis axis, List<List<Prediction>> rows)
    {
        json.WriteRounded("at", rows[0].Select(row => axis.PositionOf(row.Time!)));
        json.WriteRounded("actual", rows[0].Select(row => row.Actual ?? double.NaN));
        json.WriteRounded("value", rows.SelectMany(model => model).Select(row => row.OnModelScale.Value));
        json.WriteRounded("se", rows.SelectMany(model => model).Select(row => row.OnModelScale.StdError ?? double.NaN));
    }
}
