using System.Text.Json;

namespace SpatialDsl.Reports.Tests;

/// <summary>What a report writes.</summary>
internal static class Written
{
    public static string Text(Action<TextWriter> write)
    {
        var writer = new StringWriter { NewLine = "\n" };
        write(writer);
        return writer.ToString();
    }

    public static JsonElement Json(IReport report) => JsonElement.Parse(Text(report.WriteJson));

    public static string[] Strings(JsonElement element, string name) =>
        [.. element.GetProperty(name).EnumerateArray().Select(item => item.GetString())];
}
