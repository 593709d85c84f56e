using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>Splits a fit's disturbance into the predicted paths of its terms.</summary>
internal static class ComponentPaths
{
    public static IReadOnlyList<Component> Of(Blup blup, int horizon)
    {
        LaterPeriods.RequireHorizon(horizon);
        var (problem, alpha) = (blup.Problem, blup.Disturbance.Precision(blup.Residuals));
        string[] periods =
        [
            .. problem.Panel.Periods,
            .. LaterPeriods.Of(problem, horizon)?.Select(period => period.Label!)
                ?? Enumerable.Range(1, problem.Panel.TimeColumn is null ? 0 : horizon).Select(h => Say.Text($"+{h}")),
        ];

        Component Predict(ModelTerm term)
        {
            using var scope = Workspace.Open();
            var paths =
                term.Role == TermRole.Fixed
                    ? OverTime.Repeat(new(problem.Units, 1, blup.Effects), problem.Periods + horizon)
                    : blup.Disturbance.PathOf(term, alpha, horizon);
            var byId = problem
                .Panel.Ids.Index()
                .ToDictionary(unit => unit.Item, IReadOnlyList<double> (unit) => paths.Row(unit.Index).ToArray());
            return new(ModelPrinter.NameOf(term), term.IsCommon && problem.Sample.Sizes is null, Array.AsReadOnly(periods), byId);
        }

        return [.. problem.Model.Terms.Where(term => term.Kind != TermKind.FixedPeriod).Select(Predict)];
    }
}
