using SpatialDsl.IO;
using SpatialDsl.IO.Files;

namespace SpatialDsl.Cli.Reports;

/// <summary>The CSV files that the tool writes. Their columns are named as the JSON fields are.</summary>
internal static class CsvFiles
{
    public static void WritePredictions(string path, FittedModel fit, Predictions predictions) =>
        Write(
            path,
            Row(fit, "unit", "time", "horizon", "prediction", "se", "lower", "upper", "actual"),
            predictions.Select(row =>
                Row(fit, row.Unit, row.Time, row.Horizon, row.Value, row.StdError, row.Lower, row.Upper, row.Actual)
            )
        );

    public static void WriteFittedValues(string path, FittedModel fit) =>
        Write(
            path,
            Row(fit, "unit", "time", "actual", "fitted", "residual"),
            fit.FittedValues().Select(row => Row(fit, row.Unit, row.Time, row.Actual, row.Value, row.Residual))
        );

    public static void WriteEffects(string path, FittedModel fit)
    {
        var effects = fit.Effects();
        Write(path, ["unit", "effect"], fit.Problem.Panel.Units.Select(unit => new object?[] { unit, effects[unit] }));
    }

    private static object?[] Row(FittedModel fit, string unit, string? time, params object?[] values) =>
        fit.Problem.Panel.TimeColumn is null ? [unit, .. values] : [unit, time, .. values];

    private static void Write(string path, object?[] header, IEnumerable<object?[]> rows) => OutputFile.Write(path, writer =>
        {
            foreach (var row in rows.Prepend(header))
            {
                CsvWriter.WriteRow(writer, row);
            }
        });
}
