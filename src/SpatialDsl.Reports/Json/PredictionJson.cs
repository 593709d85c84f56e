using System.Text.Json;

namespace SpatialDsl.Reports.Json;

/// <summary>Predictions and their accuracy, for programs. The fields' names are a contract with users.</summary>
internal static class PredictionJson
{
    public static void WriteAccuracy(Utf8JsonWriter json, Predictions? predictions)
    {
        json.WriteFinite("level", predictions?.Level);
        json.WriteString("response", predictions?.Response);
        json.WriteString("point", predictions is null ? null : predictions.AreMedians ? "median" : "mean");
        WriteNumbers(json, "quantileLevels", predictions?.QuantileLevels ?? []);
        WriteMeasures(json, predictions?.Accuracy);
        json.WriteObjects("accuracyByHorizon", predictions?.AccuracyByHorizon ?? [], accuracy =>
        {
            WriteTime(json, accuracy.Time);
            json.WriteFinite("horizon", accuracy.Horizon);
            WriteMeasures(json, accuracy);
        });
    }

    public static void WriteRows(Utf8JsonWriter json, Predictions predictions) =>
        json.WriteObjects("predictions", predictions, row =>
        {
            json.WriteString("unit", row.Unit);
            WriteTime(json, row.Time);
            json.WriteNumber("horizon", row.Horizon);
            WriteFigures(json, row.Value, row.StdError, row.Lower, row.Upper, row.Actual);
            WriteNumbers(json, "quantiles", row.Quantiles);
        });

    public static void WriteTotals(Utf8JsonWriter json, Predictions predictions) =>
        json.WriteObjects("totals", predictions.Totals, row =>
        {
            json.WriteString("by", row.By);
            json.WriteString("group", row.Group);
            WriteTime(json, row.Time);
            json.WriteNumber("horizon", row.Horizon);
            WriteTotal(json, row);
        });

    public static void WriteSpans(Utf8JsonWriter json, Predictions predictions) =>
        json.WriteObjects("spans", predictions.Spans, row =>
        {
            json.WriteString("unit", row.Unit);
            json.WriteString("by", row.By);
            json.WriteString("group", row.Group);
            json.WriteString("span", row.Time);
            json.WriteNumber("periods", row.PeriodCount);
            WriteTotal(json, row);
        });

    private static void WriteTotal(Utf8JsonWriter json, Total row)
    {
        json.WriteNumber("units", row.UnitCount);
        WriteFigures(json, row.Value, row.StdError, row.Lower, row.Upper, row.Actual);
        WriteNumbers(json, "quantiles", row.Quantiles);
    }

    /// <summary>Without any, there is no such field.</summary>
    private static void WriteNumbers(Utf8JsonWriter json, string name, IReadOnlyList<double> values)
    {
        if (values.Count > 0)
        {
            json.WritePropertyName(name);
            json.WriteRawValue(
                $"[{string.Join(", ", values.Select(value => double.IsFinite(value) ? Say.Text($"{value:R}") : "null"))}]"
            );
        }
    }

    private static void WriteFigures(
        Utf8JsonWriter json,
        double value,
        double? error,
        double? lower,
        double? upper,
        double? actual
    )
    {
        json.WriteFinite("prediction", value);
        json.WriteFinite("se", error);
        json.WriteFinite("lower", lower);
        json.WriteFinite("upper", upper);
        json.WriteFinite("actual", actual);
    }

    private static void WriteMeasures(Utf8JsonWriter json, Accuracy? accuracy)
    {
        json.WriteNumber("cellsScored", accuracy?.Count ?? 0);
        json.WriteFinite("rmse", accuracy?.Rmse);
        json.WriteFinite("mae", accuracy?.Mae);
        json.WriteFinite("bias", accuracy?.Bias);
        json.WriteFinite("coverage", accuracy?.Coverage);
        json.WriteFinite("intervalScore", accuracy?.IntervalScore);
    }

    public static void WriteTime(Utf8JsonWriter json, string? label)
    {
        if (label is not null && InvariantNumber.Finite(label) is { } number)
        {
            json.WriteNumber("time", number);
        }
        else if (label is not null)
        {
            json.WriteString("time", label);
        }
    }
}
