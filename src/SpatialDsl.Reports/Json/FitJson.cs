using System.Text.Json;

namespace SpatialDsl.Reports.Json;

/// <summary>A fit, for programs. The fields' names are a contract with users.</summary>
internal static class FitJson
{
    public static void Write(Utf8JsonWriter json, FittedModel fit, Predictions? predictions, IEnumerable<string> warnings)
    {
        json.WriteModel(fit.Estimator);
        json.WriteString("formula", fit.Formula);
        json.WriteString("method", fit.Method);
        json.WriteNumber("units", fit.UnitCount);
        json.WriteNumber("periods", fit.PeriodCount);
        json.WriteNumber("cellsUsed", fit.CellsUsed);
        json.WriteFinite("logLikelihood", fit.LogLikelihood);
        json.WriteFinite("aic", fit.Aic);
        json.WriteFinite("bic", fit.Bic);
        json.WriteFinite("rSquared", fit.RSquared);
        json.WriteString("rSquaredKind", fit.RSquaredKind);
        json.WriteString("standardErrors", fit.StandardErrors.ToString());
        json.WriteBoolean("converged", fit.Converged);
        json.WriteStrings("onBoundary", fit.OnBoundary);
        json.WriteStrings("fixed", fit.FixedNames);
        WriteEstimates(json, fit.Coefficients, fit.ParameterEstimates);
        if (fit.ByPeriod.Count > 0)
        {
            json.WriteObjects("byPeriod", fit.ByPeriod, period =>
            {
                PredictionJson.WriteTime(json, period.Time);
                json.WriteNumber("cellsUsed", period.CellsUsed);
                json.WriteBoolean("converged", period.Converged);
                json.WriteStrings("onBoundary", period.OnBoundary);
                WriteEstimates(json, period.Coefficients, period.ParameterEstimates);
            });
        }

        if (fit.Members.Count > 0)
        {
            json.WriteObjects("members", fit.Members, member =>
            {
                json.WriteString("spec", member.Spec);
                json.WriteNumber("weight", member.Weight);
                json.WriteNumber("periods", member.Periods);
                json.WriteBoolean("converged", member.Fit.Converged);
                json.WriteStrings("onBoundary", member.Fit.OnBoundary);
                WriteEstimates(json, member.Fit.Coefficients, member.Fit.ParameterEstimates);
            });
        }

        if (fit.Members.Count + fit.Unusual.Count > 0)
        {
            json.WriteObjects("unusual", fit.Unusual, each =>
            {
                json.WriteString("unit", each.Unit);
                PredictionJson.WriteTime(json, each.Time);
                json.WriteString("treatment", JsonNamingPolicy.CamelCase.ConvertName(each.Treatment.ToString()));
            });
        }

        if (fit.LastUpdate is { } update)
        {
            json.WriteStartObject("update");
            json.WriteStrings("newPeriods", update.NewPeriods);
            json.WriteStrings("newUnits", update.NewUnits);
            json.WriteNumber("addedCells", update.AddedCells);
            json.WriteNumber("revisedCells", update.RevisedCells);
            json.WriteEndObject();
        }

        WriteCovariance(json, fit);
        WriteScales(json, fit);
        WriteShocks(json, fit);
        ImpactText.WriteJson(json, fit, estimate => WriteFields(json, estimate));
        json.WriteStrings("warnings", warnings);
        PredictionJson.WriteAccuracy(json, predictions);
    }

    public static void WriteEstimate(Utf8JsonWriter json, string name, Estimate estimate)
    {
        json.WriteStartObject(name);
        WriteFields(json, estimate);
        json.WriteEndObject();
    }

    public static void WriteHypotheses(Utf8JsonWriter json, IReadOnlyList<Estimate> combinations, IReadOnlyList<TestResult> tests)
    {
        if (combinations.Count > 0)
        {
            WriteByName(
                json,
                "combinations",
                new(combinations.DistinctBy(each => each.Name)),
                each => WriteEstimate(json, each.Name, each)
            );
        }

        if (tests.Count > 0)
        {
            json.WriteObjects("tests", tests, test =>
            {
                json.WriteString("name", test.Name);
                json.WriteString("nullHypothesis", test.NullHypothesis);
                json.WriteFinite("statistic", test.Statistic);
                json.WriteString("distribution", test.Distribution);
                json.WriteFinite("pValue", test.PValue);
            });
        }
    }

    /// <summary>Each row of the matrix is on one line. An average has no joint covariance.</summary>
    private static void WriteCovariance(Utf8JsonWriter json, FittedModel fit)
    {
        if (!fit.Estimator.HasSpec)
        {
            return;
        }

        json.WriteStartObject("covariance");
        json.WriteStrings("names", fit.Covariance.Names);
        json.WriteStartArray("matrix");
        foreach (var row in fit.Covariance.ToMatrix().EnumerateRows())
        {
            json.WriteRawValue(
                $"\n      [{string.Join(", ", row.Select(entry => double.IsFinite(entry) ? Say.Text($"{entry:R}") : "null"))}]"
            );
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteScales(Utf8JsonWriter json, FittedModel fit)
    {
        if (fit.Scales().Count == 0)
        {
            return;
        }

        json.WriteStartObject("scales");
        foreach (var (unit, scale) in fit.Scales())
        {
            json.WriteFinite(unit, scale);
        }

        json.WriteEndObject();
        json.WriteFinite("scaleDegrees", fit.Estimates.ScaleDegrees);
    }

    private static void WriteShocks(Utf8JsonWriter json, FittedModel fit)
    {
        if (fit.Estimates.PeriodScales is not null)
        {
            json.WriteObjects("shocks", fit.Shocks(), shock =>
                {
                    PredictionJson.WriteTime(json, shock.Time);
                    json.WriteString("term", shock.Term);
                    json.WriteFinite("scale", shock.Scale);
                    json.WriteString("outcome", JsonNamingPolicy.CamelCase.ConvertName(shock.Outcome.ToString()));
                });
        }
    }

    private static void WriteFields(Utf8JsonWriter json, Estimate estimate)
    {
        json.WriteFinite("estimate", estimate.Value);
        json.WriteFinite("stdError", estimate.StdError);
        json.WriteFinite("z", estimate.Z);
        json.WriteFinite("pValue", estimate.PValue);
    }

    private static void WriteEstimates(Utf8JsonWriter json, EstimateList coefficients, EstimateList parameters)
    {
        WriteByName(json, "coefficients", coefficients, coefficient => WriteEstimate(json, coefficient.Name, coefficient));
        WriteByName(json, "parameters", parameters, parameter => json.WriteFinite(parameter.Name, parameter.Value));
        WriteByName(json, "parameterStdErrors", parameters, parameter => json.WriteFinite(parameter.Name, parameter.StdError));
    }

    private static void WriteByName(Utf8JsonWriter json, string name, EstimateList estimates, Action<Estimate> writeField)
    {
        json.WriteStartObject(name);
        foreach (var estimate in estimates)
        {
            writeField(estimate);
        }

        json.WriteEndObject();
    }
}
