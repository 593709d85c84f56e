using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Formatting;
using SpatialDsl.Spatial;

namespace SpatialDsl.Saving;

/// <summary>Writes a fit as JSON: its estimates, and the data and weights that predictions from them need.</summary>
internal static partial class FitWriter
{
    public const string Format = "spatialdsl-fit";
    public const int Version = 3;

    private static readonly JsonWriterOptions Options = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static void Write(FittedModel fit, Stream stream)
    {
        var draft = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(draft, Options))
        {
            json.WriteStartObject();
            WriteFields(json, fit);
            json.WriteEndObject();
        }

        // The checksum is of the values as a reader will parse them. It goes in before the closing brace.
        using var document = JsonDocument.Parse(draft.WrittenMemory);
        stream.Write(draft.WrittenSpan[..^1]);
        stream.Write(System.Text.Encoding.UTF8.GetBytes($",\"{Checksum.Field}\":\"{Checksum.Of(document.RootElement)}\"}}\n"));
    }

    private static void WriteFields(Utf8JsonWriter json, FittedModel fit)
    {
        var problem = fit.Problem;
        json.WriteString("format", Format);
        json.WriteNumber("version", Version);
        json.WriteString("model", fit.Estimator.Name);
        json.WriteString("spec", fit.Estimator.Spec);
        json.WriteString("formula", fit.Formula);
        if (fit.Members.Count > 0)
        {
            WriteAverage(json, fit);
        }
        else
        {
            WriteResults(json, fit);
        }

        WriteData(json, problem);
        json.WriteObjects("weights", problem.GivenWeights.GroupBy(pair => pair.Value, pair => pair.Key), names =>
            WriteWeights(json, names.Key, names)
        );
    }

    private static void WriteResults(Utf8JsonWriter json, FittedModel fit)
    {
        var problem = fit.Problem;
        json.WriteStrings("terms", fit.Coefficients.Select(coefficient => coefficient.Name));
        json.WriteStrings("parameterNames", fit.Estimator.ParameterNames);
        json.WriteStrings("fixed", fit.FixedNames);
        json.WriteString("missing", problem.Options.Missing.ToString().ToLowerInvariant());
        json.WriteString("standardErrors", fit.StandardErrors.ToString());
        json.WriteStartObject("estimates");
        WriteEstimates(json, fit.Estimates);
        json.WriteEndObject();
        WriteByUnit(json, "scales", problem, fit.Estimates.Scales);
        if (problem.Options.IsAutomatic)
        {
            WriteMemberSample(json, problem);
        }

        json.WriteNumber("scaleDegrees", fit.Estimates.ScaleDegrees);
        json.WriteString("seasons", problem.Options.CountsSeasons ? "steps" : "calendar");
        json.WriteStartObject("periodScales");
        foreach (var (variance, scales) in fit.Estimates.PeriodScales ?? new Dictionary<string, double[]>())
        {
            json.WriteStartObject(variance);
            foreach (var (period, scale) in problem.Panel.Timeline.Zip(scales).Where(each => each.Second > 1))
            {
                json.WriteNumber(period.Label!, scale);
            }

            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteByUnit(Utf8JsonWriter json, string name, Problem problem, double[]? values)
    {
        json.WriteStartObject(name);
        foreach (var (id, value) in problem.Panel.Ids.Zip(values ?? []))
        {
            json.WriteNumber(id, value);
        }

        json.WriteEndObject();
    }

    private static void WriteEstimates(Utf8JsonWriter json, Estimates estimates)
    {
        json.WriteString("time", estimates.Time);
        WriteNumbers(json, "coefficients", estimates.Coefficients);
        WriteNumbers(json, "parameters", estimates.Parameters);
        WriteRows(json, "covariance", estimates.Covariance);
        WriteRows(json, "coefficientRoot", estimates.CoefficientRoot);
        json.WriteFinite("logLikelihood", estimates.LogLikelihood);
        json.WriteNumber("cellsUsed", estimates.CellsUsed);
        json.WriteNumber("observations", estimates.Observations);
        json.WriteBoolean("converged", estimates.Converged);
        json.WriteStrings("onBoundary", estimates.OnBoundary);
        json.WriteStrings("warnings", estimates.Warnings);
        json.WriteObjects("byPeriod", estimates.ByPeriod, period => WriteEstimates(json, period));
        if (estimates.RobustCovariance is { } robust)
        {
            WriteRows(json, "robustCovariance", robust);
            json.WriteString("robustKind", estimates.RobustKind);
        }

        json.WriteObjects("instrumentChecks", estimates.InstrumentChecks, check =>
        {
            json.WriteString("name", check.Name);
            json.WriteString("nullHypothesis", check.NullHypothesis);
            json.WriteNumber("statistic", check.Statistic);
            WriteNumbers(json, "degrees", check.LowerDegrees is { } lower ? [check.Degrees, lower] : [check.Degrees]);
        });
    }

    /// <summary>
    /// The rows and columns that the model uses, and those that group the units, which totals may go by. A column can be both
    /// labels and numbers, as a year often is.
    /// </summary>
    private static void WriteData(Utf8JsonWriter json, Problem problem)
    {
        var panel = problem.Kept;
        int[] rows = [.. Enumerable.Range(0, panel.CellCount).Select(panel.RowOf).Where(row => row >= 0)];
        void WriteColumns(string field, IEnumerable<string?> names, Action<Data.Column> write)
        {
            json.WriteStartObject(field);
            foreach (var column in names.OfType<string>().Select(panel.Origin.Get).Distinct())
            {
                write(column);
            }

            json.WriteEndObject();
        }

        json.WriteStartObject("data");
        json.WriteString("unit", panel.UnitColumn);
        json.WriteString("time", panel.TimeColumn);
        WriteColumns(
            "labels",
            [
                panel.UnitColumn,
                panel.TimeColumn,
                .. problem.LabelColumns,
                .. panel.GroupingColumns().Select(column => column.Name),
            ],
            column => json.WriteStrings(column.Name, rows.Select(row => column.Text(row)!))
        );
        WriteColumns("numbers", problem.NumberColumns, column =>
            WriteNumbers(json, column.Name, rows.Select(row => column.Numbers[row]))
        );
        json.WriteEndObject();
    }

    private static void WriteWeights(Utf8JsonWriter json, Weights weights, IEnumerable<string> names)
    {
        var given = weights.Given;
        json.WriteStrings("names", names);
        json.WriteString("style", StyleNames.Of(weights.Style));
        json.WriteStrings("ids", weights.Ids);
        WriteNumbers(
            json,
            "from",
            Enumerable.Range(0, given.Rows).SelectMany(i => Enumerable.Repeat((double)i, given.ColumnsOf(i).Length))
        );
        WriteNumbers(json, "to", given.ColumnIndex.Select(j => (double)j));
        WriteNumbers(json, "weight", given.Values);
    }

    private static void WriteRows(Utf8JsonWriter json, string name, double[][] rows)
    {
        json.WriteStartArray(name);
        Array.ForEach(rows, row => WriteNumbers(json, null, row));
        json.WriteEndArray();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string? name, IEnumerable<double> values)
    {
        if (name is not null)
        {
            json.WritePropertyName(name);
        }

        json.WriteStartArray();
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(value);
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }
}
