namespace SpatialDsl.Language.Models;

/// <summary>Which weights stand in for a name that is left unbound.</summary>
internal static class WeightsFallback
{
    /// <summary>The name itself, then its stand-ins in the order they are tried.</summary>
    public static string[] Chain(string name) =>
        name switch
        {
            "W1" or "W2" or "M" => [name, "W"],
            "M1" or "M2" => [name, "M", "W"],
            _ => [name],
        };
}
