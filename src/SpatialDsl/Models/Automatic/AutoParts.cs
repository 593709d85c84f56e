using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;

namespace SpatialDsl.Automatic;

/// <summary>All that the rule decides. With the data, it determines every prediction, so it is what a saved average holds.</summary>
/// <param name="Whole">All the units that have a response, with every cell as it is.</param>
/// <param name="LeftOut">The units that have none.</param>
/// <param name="Pooled">The pooled members, heaviest first.</param>
/// <param name="Grid">The models that each unit weighs for itself.</param>
/// <param name="OwnWeight">Their share of the average.</param>
/// <param name="Unusual">What is not taken as it is.</param>
internal sealed record AutoParts(
    Problem Whole,
    string[] LeftOut,
    Member[] Pooled,
    OwnGrid Grid,
    double OwnWeight,
    IReadOnlyList<Unusual> Unusual
)
{
    public string[] Warnings { get; init; } = [];

    public HashSet<string> Lines => field ??= UnitsWith(Treatment.Continued);

    public OwnSeries Series => field ??= new(Screened, Leading, Findings.Cells(Whole, Unusual, Treatment.NotJudged));

    private Problem Screened =>
        field ??= Whole.Among([.. Enumerable.Range(0, Whole.Units)], Findings.Cells(Whole, Unusual, Treatment.SetAside));

    private BlupForecaster? Leading => (BlupForecaster?)Pooled.FirstOrDefault()?.Fit.Forecaster;

    /// <summary>The average, which shows the estimates of its first member.</summary>
    public FittedModel Average(Estimator estimator)
    {
        var own = OwnModels(Baselines.EachUnit);
        Member[] members = [.. Pooled, .. OwnWeight > 0 ? [new(own, OwnWeight, Whole.Periods)] : (Member[])[]];
        var pooled =
            Pooled.Length == 0
                ? null
                : new AverageForecaster(
                    [.. Pooled.Select(member => (member.Fit.Forecaster, member.Weight / (1 - OwnWeight)))],
                    [.. LeftOut, .. Lines, .. UnitsWith(Treatment.OwnHistory)]
                );
        var blend = new BlendForecaster(
            pooled,
            ((BlendForecaster)own.Forecaster).Own,
            OwnWeight,
            LeftOut,
            UnitsWith(Treatment.Ended)
        );
        return new(estimator, blend, Auto.Describe(members), Warnings, Pooled.FirstOrDefault()?.Fit)
        {
            Members = Array.AsReadOnly(members),
            Unusual = Unusual,
            Parts = this,
        };
    }

    /// <summary>Each unit's own models alone.</summary>
    public FittedModel OwnModels(Estimator estimator)
    {
        var own = new EachUnitForecaster(Screened, Grid, Leading, Lines) { Series = Series };
        return new(
            estimator,
            new BlendForecaster(null, own, 1, LeftOut, UnitsWith(Treatment.Ended)),
            "each unit's own mixture of models",
            Warnings
        )
        {
            Unusual = Unusual,
        };
    }

    private HashSet<string> UnitsWith(Treatment treatment) =>
        [.. Unusual.Where(each => each.Treatment == treatment).Select(each => each.Unit!)];
}
