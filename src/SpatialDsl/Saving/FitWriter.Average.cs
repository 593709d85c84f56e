using System.Text.Json;
using SpatialDsl.Automatic;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Formatting;

namespace SpatialDsl.Saving;

// What an average adds to a saved fit: all that its rule decided, so that no later rule can change its forecasts.
internal static partial class FitWriter
{
    private static void WriteAverage(Utf8JsonWriter json, FittedModel fit)
    {
        json.WriteObjects("members", fit.Parts?.Pooled ?? fit.Members, member =>
        {
            json.WriteString("spec", member.Spec);
            json.WriteNumber("weight", member.Weight);
            json.WriteNumber("periods", member.Periods);
            WriteResults(json, member.Fit);
        });
        json.WriteStrings("leftOut", fit.Parts?.LeftOut ?? ((AverageForecaster)fit.Forecaster).LeftOut);
        json.WriteStrings("warnings", fit.Estimates.Warnings);
        if (fit.Parts is { } parts)
        {
            json.WriteBoolean("keepOutliers", parts.Whole.Options.KeepOutliers);
            WriteUnusual(json, parts.Unusual);
            WriteOwnModels(json, parts);
        }
    }

    private static void WriteUnusual(Utf8JsonWriter json, IEnumerable<Unusual> found) =>
        json.WriteObjects("unusual", found, each =>
        {
            json.WriteString("unit", each.Unit);
            json.WriteString("time", each.Time);
            json.WriteString("treatment", each.Treatment.ToString());
        });

    private static void WriteOwnModels(Utf8JsonWriter json, AutoParts parts)
    {
        json.WriteStartObject("eachUnit");
        json.WriteNumber("weight", parts.OwnWeight);
        json.WriteNumber("season", parts.Grid.Season);
        WriteNumbers(json, "cycle", parts.Grid.Cycle);
        WriteNumbers(json, "passingShocks", parts.Grid.PassingShocks);
        WriteNumbers(json, "lastingShocks", parts.Grid.LastingShocks);
        json.WriteObjects("models", parts.Grid.Models, model =>
        {
            json.WriteNumber("prior", model.Prior);
            json.WriteNumber("walk", model.Walk);
            WriteNumbers(json, "noise", [model.Noise.Variance, model.Noise.Rho]);
            WriteNumbers(json, "momentum", [model.Momentum.Variance, model.Momentum.Rho]);
            json.WriteNumber("slope", model.Slope);
            WriteNumbers(json, "season", [model.Season, model.SeasonSteps]);
            json.WriteNumber("cycle", model.Cycle);
        });
        json.WriteEndObject();
    }

    /// <summary>What a member has beside its spec, so that it can also be saved alone.</summary>
    private static void WriteMemberSample(Utf8JsonWriter json, Problem problem)
    {
        var (design, (ofUnits, ofPath)) = (problem.Design, problem.Sample.LaterScales ?? (1, 1));
        WriteByUnit(json, "sizes", problem, problem.Sample.Sizes);
        WriteNumbers(json, "laterScales", [ofUnits, ofPath]);
        WriteUnusual(
            json,
            from cell in design.Gaps
            where design.HasRegressors[cell] && !double.IsNaN(design.Actual[cell])
            let time = problem.Panel.Timeline[cell % problem.Periods].Label
            select new Unusual(problem.Panel.Ids[cell / problem.Periods], time, Treatment.SetAside)
        );
    }
}
