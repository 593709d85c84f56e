using SpatialDsl.Language.Models;

namespace SpatialDsl.Generators.Emit;

/// <summary>A weights parameter of a generated <c>Fit</c>. It is optional if another one can stand in for it.</summary>
internal sealed record WeightsArgument(string Name, string Identifier, string? StandIn)
{
    public string Description => $"The weights {Name}." + (StandIn is null ? "" : $" Left out, they are {StandIn}.");

    /// <summary>The required ones first, in the spec's order.</summary>
    public static IReadOnlyList<WeightsArgument> Of(Model model)
    {
        var names = model.WeightsNames.Union(model.Formula?.WeightsNames ?? []).ToList();
        if (!names.Contains("W") && names.Count(name => WeightsFallback.Chain(name).Length > 1) > 1)
        {
            names.Insert(0, "W");
        }

        var taken = new HashSet<string> { "panel", "formula", "options", "values", "_" };
        return
        [
            .. names
                .Select(name => new WeightsArgument(
                    name,
                    CSharpText.Identifier(CSharpText.Unique(char.ToLowerInvariant(name[0]) + name.Substring(1), taken)),
                    WeightsFallback.Chain(name).Skip(1).FirstOrDefault(names.Contains)
                ))
                .OrderBy(
                    argument =>
                        argument.StandIn is null ? ""
                        : argument.Name == "M" ? "0"
                        : argument.Name.Substring(1),
                    StringComparer.Ordinal
                ),
        ];
    }
}
