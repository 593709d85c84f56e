using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Forecasting;

/// <summary>Splits a fit's disturbance into the predicted paths of its terms.</summary>
internal static class ComponentPaths
{
    private const int LongestHorizon = 10_000;

    public static IReadOnlyList<Component> Of(Blup blup, int horizon)
    {
        var (problem, alpha) = (blup.Problem, blup.Disturbance.Precision(blup.Residuals));
        if (horizon is < 0 or > LongestHorizon)
        {
            throw Say.BadInput($"The horizon cannot be {horizon}. Give a number of periods from 0 to {LongestHorizon:N0}.");
        }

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
            return new(ModelPrinter.NameOf(term), term.IsCommon, problem.Panel.Periods, byId);
        }

        return [.. problem.Model.Terms.Where(term => term.Kind != TermKind.FixedPeriod).Select(Predict)];
    }
}
