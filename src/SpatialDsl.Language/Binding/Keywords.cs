using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Binding;

/// <summary>The words that cannot name a filter or weights. Columns are free to use them.</summary>
internal static class Keywords
{
    public static readonly string[] Statements = ["u", "y", "method"];

    public static readonly string[] Filters = ["SAR", "SMA", "SARMA"];

    public static readonly string[] Summands = ["RE", "FE", "IID", "AR1"];

    public static readonly string[] Methods = ["ML", "FGLS", "GM", "MEAN"];

    /// <summary>These are not reserved: where a spec defines one as a filter, the bare word is that filter.</summary>
    public static readonly string[] Processes =
    [
        .. TermKinds.Definitions.SelectMany(definition => definition.Forms, (_, form) => form.Keyword).Except(Summands),
        "COMMON",
    ];

    public static bool IsReserved(string name) =>
        name == "LAG" || Statements.Contains(name) || Filters.Contains(name) || Summands.Contains(name) || Methods.Contains(name);
}
