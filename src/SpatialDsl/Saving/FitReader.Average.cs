using System.Text.Json;
using SpatialDsl.Automatic;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;

namespace SpatialDsl.Saving;

// An average is put together from what its rule decided. That rule is not run again.
internal sealed partial class FitReader
{
    private static Unusual[] ReadUnusual(JsonElement root) =>
        [
            .. root.GetProperty("unusual")
                .EnumerateArray()
                .Select(each => new Unusual(
                    each.GetProperty("unit").GetString(),
                    each.GetProperty("time").GetString(),
                    Enum.Parse<Treatment>(Text(each, "treatment"))
                )),
        ];

    private static (double, double) Pair(JsonElement element, string field) =>
        Numbers(element.GetProperty(field)) is [var first, var second] ? (first, second) : throw new FormatException();

    private static OwnGrid ReadGrid(JsonElement saved, int periods)
    {
        var models =
            from model in saved.GetProperty("models").EnumerateArray()
            let season = Pair(model, "season")
            select new OwnModel
            {
                Prior = model.GetProperty("prior").GetDouble(),
                Walk = model.GetProperty("walk").GetDouble(),
                Noise = Pair(model, "noise"),
                Momentum = Pair(model, "momentum"),
                Slope = model.GetProperty("slope").GetDouble(),
                Season = season.Item1,
                SeasonSteps = season.Item2,
                Cycle = model.GetProperty("cycle").GetDouble(),
            };
        double[] ByPeriod(string field) =>
            Numbers(saved.GetProperty(field)) is var values && values.Length == periods ? values : throw new FormatException();
        var (length, cycle) = (saved.GetProperty("season").GetInt32(), Numbers(saved.GetProperty("cycle")));
        return new([.. models], length, cycle, ByPeriod("passingShocks"), ByPeriod("lastingShocks"));
    }

    /// <summary>Release 0.2 put all members but the first together from other fits, whose standard errors do not hold for them.</summary>
    private static Member WithoutParameterErrors(Member member)
    {
        var (fit, estimates) = (member.Fit, member.Fit.Estimates);
        var covariance = Covariances.FromRoot(estimates.CoefficientRoot, estimates.Parameters.Length);
        return new(new(fit.Estimator, fit.Problem, estimates with { Covariance = covariance }), member.Weight, member.Periods);
    }

    private FittedModel ReadAverage(JsonElement root, Estimator estimator, Panel panel, WeightsSet weights, string formula)
    {
        var (leftOut, warnings) = (Texts(root, "leftOut"), Texts(root, "warnings"));
        if (!root.TryGetProperty("eachUnit", out var own))
        {
            var members = ReadMembers(root, 1, (member, spec) => ReadFit(member, spec, panel, weights, formula));
            return Auto.Average(estimator, [members[0], .. members.Skip(1).Select(WithoutParameterErrors)], leftOut, warnings);
        }

        var options = new FitOptions { KeepOutliers = root.TryGetProperty("keepOutliers", out var keeps) && keeps.GetBoolean() };
        var (whole, unusual) = (AutoSample.Prepare(panel, weights, estimator.ReadFormula(formula), options), ReadUnusual(root));
        var (problem, ownWeight) = (Findings.Pooled(whole, unusual), own.GetProperty("weight").GetDouble());
        var pooled = ReadMembers(
            root,
            1 - ownWeight,
            (member, spec) => ReadMemberFit(member, spec, (problem ?? throw new FormatException()).For(spec.Compiled))
        );
        return new AutoParts(whole, leftOut, pooled, ReadGrid(own, whole.Periods), ownWeight, unusual)
        {
            Warnings = warnings,
        }.Average(estimator);
    }

    private Member[] ReadMembers(JsonElement root, double share, Func<JsonElement, Estimator, FittedModel> readFit)
    {
        Member[] members =
        [
            .. root.GetProperty("members")
                .EnumerateArray()
                .Select(member => new Member(
                    readFit(member, ReadEstimator(Auto.Keyword, Text(member, "spec"), compile: null)),
                    member.GetProperty("weight").GetDouble(),
                    member.GetProperty("periods").GetInt32()
                )),
        ];
        return
            Math.Abs(members.Sum(member => member.Weight) - share) < 1e-9
            && Array.TrueForAll(members, member =>
                member.Weight > 0 && member.Periods > 0 && member.Periods <= member.Fit.PeriodCount
            )
            ? members
            : throw Damaged("its members' weights or periods are impossible");
    }

    private FittedModel ReadMemberFit(JsonElement root, Estimator estimator, Problem problem)
    {
        var sizes = root.GetProperty("sizes") is var saved && saved.EnumerateObject().Any() ? ReadByUnit(saved, problem) : null;
        return ReadFit(
            root,
            estimator,
            problem.With(sample => (sample.Sizes, sample.LaterScales) = (sizes, Pair(root, "laterScales")))
        );
    }
}
