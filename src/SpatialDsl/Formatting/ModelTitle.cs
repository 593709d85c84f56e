using SpatialDsl.Language.Models;

namespace SpatialDsl.Formatting;

/// <summary>How every report introduces a model.</summary>
internal static class ModelTitle
{
    /// <summary>The spec on one line, after its name if it has one.</summary>
    public static string Of(string? name, Model model) =>
        ModelPrinter.Print(model) is var spec && (name ?? spec) == spec ? spec : $"{name}: {spec}";

    /// <summary>A model without a spec has its description instead.</summary>
    public static string Of(Estimator estimator) =>
        estimator.Procedure is { } procedure ? $"{estimator.Name}: {procedure.Description}" : Of(estimator.Name, estimator.Model);

    public static string? Description(Estimator estimator) => estimator.Procedure?.Description ?? Description(estimator.Model);

    public static string? Description(Model model) =>
        model.Documentation.Length == 0 ? null : model.Documentation.Replace('\n', ' ');
}
