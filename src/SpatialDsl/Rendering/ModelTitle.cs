using SpatialDsl.Language.Models;

namespace SpatialDsl.Rendering;

/// <summary>How every report introduces a model.</summary>
internal static class ModelTitle
{
    /// <summary>The spec on one line, after its name if it has one.</summary>
    public static string Of(string? name, Model model) =>
        ModelPrinter.Print(model) is var spec && (name ?? spec) == spec ? spec : $"{name}: {spec}";

    public static string? Description(Model model) =>
        model.Documentation.Length == 0 ? null : model.Documentation.Replace('\n', ' ');
}
