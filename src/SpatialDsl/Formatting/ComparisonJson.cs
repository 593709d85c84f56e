using System.Text.Json;
using SpatialDsl.Comparing;

namespace SpatialDsl.Formatting;

/// <summary>A comparison for programs. The fields' names are a contract with users.</summary>
internal static class ComparisonJson
{
    public static string Text(Comparison comparison, int digits, IEnumerable<string> warnings) =>
        Report.Json(json =>
        {
            var options = comparison.Options;
            json.WriteNumber("units", comparison.Splits[0].Training.Ids.Length);
            json.WriteNumber("holdout", options.Holdout);
            json.WriteStrings(
                "origins",
                comparison.Splits.Where(split => split.Future is not null).Select(split => split.Training.Periods[^1])
            );
            json.WriteNumber("step", options.Step);
            json.WriteFinite("window", options.Window);
            json.WriteNumber("level", options.Level);
            json.WriteObjects("models", comparison.Models, model => WriteModel(json, model, digits));
            json.WriteString("dieboldMarianoVariance", options.Variance.ToString().ToLowerInvariant());
            var pairs = comparison.Models.SelectMany(
                model => ComparisonRows.Rivals(comparison, model),
                (model, rival) => (model.Estimator.Name, rival.Other, rival.Test)
            );
            json.WriteObjects("dieboldMariano", pairs, pair =>
            {
                json.WriteString("first", pair.Name);
                json.WriteString("second", pair.Other);
                Write(json, ComparisonRows.Measures(pair.Test, digits));
            });
            json.WriteStrings("warnings", warnings);
        });

    private static void WriteModel(Utf8JsonWriter json, ComparedModel model, int digits)
    {
        json.WriteModel(model.Estimator);
        json.WriteString("failure", model.Failure);
        if (model.Fit is not { } fit)
        {
            return;
        }

        json.WriteString("formula", fit.Formula);
        json.WriteString("method", fit.Method);
        json.WriteNumber("cellsUsed", fit.CellsUsed);
        Write(json, ComparisonRows.Likelihood(model, digits));
        json.WriteBoolean("converged", fit.Converged);
        json.WriteStrings("onBoundary", fit.OnBoundary);
        json.WriteStartObject("coefficients");
        foreach (var coefficient in fit.Coefficients)
        {
            json.WriteStartObject(coefficient.Name);
            Write(json, ComparisonRows.Measures(coefficient, digits));
            json.WriteEndObject();
        }

        json.WriteEndObject();
        foreach (var (field, measure) in (ReadOnlySpan<(string, int)>)[("parameters", 0), ("parameterStdErrors", 1)])
        {
            json.WriteStartObject(field);
            Write(
                json,
                [
                    .. fit.ParameterEstimates.Select(parameter =>
                        (parameter.Name, ComparisonRows.Measures(parameter, digits)[measure].Item2)
                    ),
                ]
            );
            json.WriteEndObject();
        }

        json.WriteString("standardErrors", fit.StandardErrors.ToString());
        json.WriteFinite("rSquared", Rounding.Significant(fit.RSquared, digits));
        json.WriteString("rSquaredKind", fit.RSquaredKind);
        ImpactText.WriteJson(json, fit, estimate => Write(json, ComparisonRows.WithTest(estimate, digits)));
        Write(json, ComparisonRows.Measures(model.Forecasts.Accuracy, digits));
        json.WriteObjects("accuracyByHorizon", model.Forecasts.AccuracyByHorizon, accuracy =>
            Write(json, [("horizon", accuracy.Horizon), .. ComparisonRows.Measures(accuracy, digits)])
        );
        json.WriteStrings("warnings", model.Warnings);
    }

    private static void Write(Utf8JsonWriter json, (string Name, double? Value)[] measures) =>
        Array.ForEach(measures, measure => json.WriteFinite(measure.Name, measure.Value));
}
