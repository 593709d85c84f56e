using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>variance = ...</c>.</summary>
internal static class ScalingBinder
{
    public const string Word = "variance";

    public static Scaling? Bind(Node right, Reporter reporter)
    {
        switch (right)
        {
            case NameNode { Head: "UNIT" }:
                return new(Column: null);
            case CallNode { Head: "INVERSE", Arguments: [NameNode column] }:
                return new(column.Text);
            default:
                var hint =
                    right.Head is { } head and not ("UNIT" or "INVERSE")
                    && Suggestions.Closest(head, ["UNIT", "INVERSE"]) is { } near
                        ? $"Did you mean '{near}'?"
                        : "Write 'UNIT' to estimate a scale for each unit, or 'INVERSE(column)' for one column of weights such as population.";
                reporter.Report(DiagnosticKinds.BadVariance, right, $"{reporter.Quote(right)} is not a kind of variance. {hint}");
                return null;
        }
    }
}
