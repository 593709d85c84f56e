using System.Globalization;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Binding;

/// <summary>Collects a disturbance's terms, checks that they go together, and puts them in order.</summary>
internal sealed class TermList(Reporter reporter)
{
    private readonly List<WrittenTerm> written = [];

    /// <summary>Null, which stands for a mistake that was reported, is passed over.</summary>
    public void Add(WrittenTerm? next)
    {
        if (next is not { Term: var term })
        {
            return;
        }

        if (written.Find(each => Slot(each.Term) == Slot(term)) is { } earlier)
        {
            ReportRepeat(earlier, next);
            return;
        }

        written.Add(next);
        if (term.Kind == TermKind.Effect && written.Count(each => each.Term.Kind == TermKind.Effect) == Limits.RandomEffects + 1)
        {
            reporter.Report(
                DiagnosticKinds.LimitExceeded,
                next.Syntax,
                $"There are more than {Limits.RandomEffects} random effects. Remove some, or make them 'factor(column)' terms."
            );
        }
    }

    public Model ToModel()
    {
        if (written.Count > 0 && !written.Exists(each => each.Term is { IsOfUnits: true, Role: TermRole.Shock }))
        {
            written.Add(new(written[^1].Syntax, new(TermKind.Noise)));
        }

        var ordered = written.OrderBy(each => Rank(each.Term)).ToList();
        var filters = ordered.Select(each => each.Filter).OfType<WrittenFilter>().Distinct().ToList();
        var model = new Model { Terms = new(ordered.Select(each => each.Term with { Filter = Numbered(each.Filter) })) };
        CheckFixedEffects();
        CheckFilters();
        CheckNames(model);
        return model;

        SpatialFilter? Numbered(WrittenFilter? filter) =>
            filter is null
                ? null
                : new(
                    filter.SarWeights,
                    filter.SmaWeights,
                    filters.Count == 1 ? "" : (filters.IndexOf(filter) + 1).ToString(CultureInfo.InvariantCulture)
                );
    }

    private static (TermKind, string?, bool) Slot(ModelTerm term) => (term.Family, term.Group, term.IsCommon);

    private static int Rank(ModelTerm term) =>
        (term.IsCommon ? 4 : 0)
        + term.Role switch
        {
            TermRole.Fixed => term.Kind == TermKind.FixedUnit ? 0 : 2,
            TermRole.Effect => 1,
            TermRole.Shock => 3,
        };

    private WrittenTerm? Find(TermKind kind) => written.Find(each => each.Term.Kind == kind);

    private void ReportRepeat(WrittenTerm earlier, WrittenTerm next)
    {
        var scope = next.Term.IsCommon ? "COMMON" : "The disturbance";
        var already = $"{scope} already has {reporter.Quote(earlier.Syntax)}.";
        var message = next.Term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod =>
                $"{reporter.Quote(next.Syntax)} is already in the disturbance. Remove one.",
            TermKind.Effect => next.Term.Group is null
                ? "The units already have a random effect. Remove this one, or give it a group with 'by: column'."
                : "This group already has a random effect. Remove this one, or group it by another column.",
            TermKind.Ar1 or TermKind.Arima => $"{already} AR1, AR, MA and ARIMA are one kind: combine them in 'ARIMA(p, d, q)'.",
            TermKind.Noise => $"{already} Both are white noise in time. "
                + (earlier.Syntax.Head, next.Syntax.Head) switch
                {
                    ("IID", _) or (_, "IID") => "Remove 'IID'.",
                    ("SAR", "SMA") or ("SMA", "SAR") => "For both filters, write 'SARMA(W, M)'.",
                    _ => "Remove one, or make it an effect, as in 'RE(SAR(W))'.",
                },
            _ => $"{already} Remove one.",
        };
        var kind = next.Term.Role == TermRole.Shock ? DiagnosticKinds.TwoRemainders : DiagnosticKinds.RepeatedEffect;
        reporter.Report(kind, next.Syntax, message);
    }

    private void CheckFixedEffects()
    {
        if (Find(TermKind.FixedUnit) is not null && Find(TermKind.Effect) is { } effect)
        {
            reporter.Report(
                DiagnosticKinds.FixedWithRandom,
                effect.Syntax,
                $"FE absorbs all that is constant over time, {reporter.Quote(effect.Syntax)} included. Keep FE or RE."
            );
        }

        if (Find(TermKind.FixedPeriod) is { } periods && written.Exists(each => each.Term.IsCommon))
        {
            reporter.Report(
                DiagnosticKinds.BadCommon,
                periods.Syntax,
                "FE(time) absorbs all that the units share, COMMON included. Keep COMMON to forecast, or else FE(time)."
            );
        }
    }

    private void CheckFilters()
    {
        var firstUses = written.Where(each => each.Term.IsOfUnits).GroupBy(each => each.Filter, (_, uses) => uses.First());
        if (firstUses.Skip(Limits.UnitFilters).FirstOrDefault() is { } third)
        {
            reporter.Report(
                DiagnosticKinds.TooManyFilters,
                third.Syntax,
                "The units' terms can have two different filters, and no filter counts as one, as in IID. Name a filter, as in 'A = SAR(W)', and let terms share it."
            );
        }
    }

    /// <summary>A group column can be called slope or walk, until that name is needed for another variance.</summary>
    private void CheckNames(Model model)
    {
        foreach (var same in model.Parameters.GroupBy(parameter => parameter.Name).Where(same => same.Count() > 1))
        {
            reporter.Report(
                DiagnosticKinds.BadGroup,
                written.First(each => "sigma2_" + each.Term.Group == same.Key).Syntax,
                $"This group's variance would be '{same.Key}', which names another parameter. Rename the column."
            );
        }
    }
}
