using System.Text.Json.Nodes;

namespace SpatialDsl.Tests.Inference;

/// <summary>Figures from plm and spatialreg.</summary>
internal static class Peers
{
    public static JsonNode Known { get; } =
        JsonNode.Parse(File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Inference/Peers.json")));

    public static IEnumerable<double> Values(JsonNode node) =>
        (node as JsonArray ?? node.AsObject().Select(each => each.Value)).Select(value => (double)value);

    public static FitOptions With(string errors) => new() { StandardErrors = StandardErrors.Parse(errors) };

    public static IEnumerable<double> Errors(IEnumerable<Estimate> estimates) => estimates.Select(each => each.StdError.Value);
}
