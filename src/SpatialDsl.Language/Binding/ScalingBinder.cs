using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>variance = ...</c>, which has the units' scales, the periods', or their product.</summary>
internal static class ScalingBinder
{
    public const string Keyword = "variance";

    private static readonly string[] Kinds = ["UNIT", "INVERSE", "PERIOD"];

    /// <summary>The model with these scales. It is null if the disturbance had a mistake.</summary>
    public static Model? Bind(Node right, Model? model, Reporter reporter)
    {
        var (ofUnits, ofPeriods) = ((Scaling?)null, false);
        var isProduct = right is ChainNode chain && chain.Links.All(link => link.Operator.Symbol == '*');
        foreach (var factor in isProduct ? ((ChainNode)right).Operands : [right])
        {
            switch (factor)
            {
                case NameNode { Head: "UNIT" } when ofUnits is null:
                    ofUnits = new(Column: null);
                    break;
                case CallNode { Head: "INVERSE", Arguments: [NameNode column] } when ofUnits is null:
                    ofUnits = new(column.Text);
                    break;
                case NameNode { Head: "PERIOD" } when model is { IsDynamic: true }:
                    reporter.Report(
                        DiagnosticKinds.UnsuitablePast,
                        factor,
                        "The likelihood of a model with PAST needs one variance in all periods. Remove PERIOD, or write AR1 or RW in the disturbance in place of PAST."
                    );
                    break;
                case NameNode { Head: "PERIOD" } when !ofPeriods:
                    ofPeriods = true;
                    break;
                default:
                    reporter.Report(DiagnosticKinds.BadVariance, factor, Mistake(factor, reporter));
                    break;
            }
        }

        return model is null ? null : model with { Scaling = ofUnits, HasPeriodScales = ofPeriods };
    }

    private static string Mistake(Node factor, Reporter reporter) =>
        factor switch
        {
            NameNode { Head: "UNIT" or "PERIOD" } or CallNode { Head: "INVERSE", Arguments: [NameNode] } =>
                "The units have one kind of scale, and so do the periods. Write 'UNIT * PERIOD' or 'INVERSE(column) * PERIOD'.",
            { Head: { } head } when !Kinds.Contains(head) && Suggestions.Closest(head, Kinds) is { } near =>
                $"{reporter.Quote(factor)} is not a kind of variance. Did you mean '{near}'?",
            _ =>
                $"{reporter.Quote(factor)} is not a kind of variance. Write 'UNIT' to estimate a scale for each unit, 'INVERSE(column)' for one column of weights such as population, 'PERIOD' to allow for large shocks, or 'UNIT * PERIOD'.",
        };
}
