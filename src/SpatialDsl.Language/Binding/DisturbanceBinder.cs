using System.Globalization;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Binding;

/// <summary>Binds the right side of <c>u = effects + remainder</c>.</summary>
internal sealed class DisturbanceBinder(FilterScope scope, Reporter reporter)
{
    private readonly List<WrittenEffect> effects = [];
    private Node? fixedUnits;
    private Node? fixedPeriods;
    private Node? remainder;
    private WrittenFilter? remainderFilter;

    /// <summary>The model of the disturbance alone, or null after a mistake.</summary>
    public Model? Bind(Node right)
    {
        var reportedBefore = reporter.Count;
        if (right is ChainNode { IsSum: true } sum)
        {
            BindSummand(sum.First);
            foreach (var link in sum.Links)
            {
                if (link.Operator.Symbol == '-')
                {
                    reporter.Report(
                        DiagnosticKinds.UnknownSummand,
                        link.Operator,
                        "Nothing can be subtracted from the disturbance. Write '+', and put '- 1' in the formula."
                    );
                }
                else
                {
                    BindSummand(link.Operand);
                }
            }
        }
        else
        {
            BindSummand(right);
        }

        if (fixedUnits is not null && effects.Count > 0)
        {
            reporter.Report(
                DiagnosticKinds.FixedWithRandom,
                effects[0].Syntax,
                $"FE absorbs all that is constant over time, {reporter.Quote(effects[0].Syntax)} included. Keep FE or RE."
            );
        }

        return reporter.Count == reportedBefore ? ToModel() : null;
    }

    private void BindSummand(Node node)
    {
        switch (node)
        {
            case { Head: "RE" }:
                AddEffect(WrittenEffect.Bind(node, scope, reporter));
                break;
            case NameNode { Head: "FE" }:
                SetFixed(ref fixedUnits, node);
                break;
            case CallNode { Head: "FE", Arguments: [NameNode { Head: "time" }] }:
                SetFixed(ref fixedPeriods, node);
                break;
            case { Head: "FE" }:
                reporter.Report(
                    DiagnosticKinds.BadArguments,
                    node,
                    "Write 'FE' for units or 'FE(time)' for periods. For other groups, put 'factor(column)' in the formula."
                );
                break;
            case NameNode { Head: "IID" or "AR1" }:
                SetRemainder(node, null);
                break;
            case CallNode { Head: "AR1", Arguments: [var filter] }:
                SetRemainder(node, scope.BindFilter(filter));
                break;
            case { Head: "AR1" }:
                reporter.Report(
                    DiagnosticKinds.BadArguments,
                    node,
                    "AR1 takes one filter or none. Write 'AR1' or 'AR1(SAR(W))'."
                );
                break;
            case { Head: "IID" }:
                reporter.Report(DiagnosticKinds.BadArguments, node, "IID takes no arguments. Write 'IID' alone.");
                break;
            case { Head: "LAG" }:
                reporter.Report(
                    DiagnosticKinds.UnknownSummand,
                    node,
                    "A lag of the response is not part of the disturbance. Write the statement 'y = LAG(W) + u'."
                );
                break;
            case var _ when scope.IsFilter(node):
                SetRemainder(node, scope.BindFilter(node));
                break;
            default:
                var hint = scope.Suggest(node, Keywords.Summands)
                    ?? "Add up RE or FE, and one of IID, AR1, SAR(W), SMA(W), SARMA(W, M) or a name defined as in 'A = SAR(W)'.";
                reporter.Report(
                    DiagnosticKinds.UnknownSummand,
                    node.Word,
                    $"{reporter.Quote(node.Word)} is not an effect or a remainder. {hint}"
                );
                break;
        }
    }

    private void AddEffect(WrittenEffect? effect)
    {
        if (effect is null)
        {
            return;
        }

        if (effects.Exists(other => other.Group == effect.Group))
        {
            reporter.Report(
                DiagnosticKinds.RepeatedEffect,
                effect.Syntax,
                effect.Group is null
                    ? "The units already have a random effect. Remove this one, or give it a group with 'by: column'."
                    : "This group already has a random effect. Remove this one, or group it by another column."
            );
            return;
        }

        effects.Add(effect);
        if (effects.Count == Limits.RandomEffects + 1)
        {
            reporter.Report(
                DiagnosticKinds.LimitExceeded,
                effect.Syntax,
                $"There are more than {Limits.RandomEffects} random effects. Remove some, or make them 'factor(column)' terms."
            );
        }
    }

    private void SetFixed(ref Node? slot, Node node)
    {
        if (slot is not null)
        {
            reporter.Report(
                DiagnosticKinds.RepeatedEffect,
                node,
                $"{reporter.Quote(node)} is already in the disturbance. Remove one."
            );
        }

        slot = node;
    }

    private void SetRemainder(Node node, WrittenFilter? filter)
    {
        if (remainder is null)
        {
            (remainder, remainderFilter) = (node, filter);
            return;
        }

        var advice = (remainder.Head, node.Head) switch
        {
            ("IID", _) or (_, "IID") => "Remove 'IID'.",
            ("AR1", not "AR1") or (not "AR1", "AR1") => "For both serial and spatial correlation, write 'AR1(SAR(W))'.",
            ("SAR", "SMA") or ("SMA", "SAR") => "For both filters, write 'SARMA(W, M)'.",
            _ => "Remove one, or make it an effect, as in 'RE(SAR(W))'.",
        };
        reporter.Report(
            DiagnosticKinds.TwoRemainders,
            node,
            $"The disturbance already has the remainder {reporter.Quote(remainder)}. {advice}"
        );
    }

    private Model ToModel()
    {
        var distinct = effects
            .Select(effect => effect.Filter)
            .Append(remainderFilter)
            .OfType<WrittenFilter>()
            .Distinct()
            .ToList();
        ModelTerm?[] terms =
        [
            fixedUnits is null ? null : new(TermKind.FixedUnit),
            .. effects.Select(effect => new ModelTerm(TermKind.Effect, Numbered(effect.Filter)) { Group = effect.Group }),
            fixedPeriods is null ? null : new(TermKind.FixedPeriod),
            new(remainder?.Head == "AR1" ? TermKind.Ar1 : TermKind.Noise, Numbered(remainderFilter)),
        ];
        return new() { Terms = new(terms.OfType<ModelTerm>()) };

        SpatialFilter? Numbered(WrittenFilter? filter) =>
            filter is null
                ? null
                : new(
                    filter.SarWeights,
                    filter.SmaWeights,
                    distinct.Count == 1 ? "" : (distinct.IndexOf(filter) + 1).ToString(CultureInfo.InvariantCulture)
                );
    }
}
