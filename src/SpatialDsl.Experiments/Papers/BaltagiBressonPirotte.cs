using System.Collections.Concurrent;
using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>Sixteen forecasts, one to five years ahead, under random effects with a SAR or SMA remainder.</summary>
internal sealed class BaltagiBressonPirotte()
    : Paper("baltagi-bresson-pirotte", "Baltagi, Bresson and Pirotte (2012)", keyCount: 10)
{
    private readonly ConcurrentDictionary<(int Units, int Reach, bool Irregular), Weights> maps = new();

    public override string MeasureKey => "horizon";

    public override string Caption(int table) => UnitRmse.Caption;

    public override ComparedBy ComparisonOf(int table) => table is >= 9 and <= 12 ? ComparedBy.Rankings : ComparedBy.Figures;

    public override SimulationTrial TrialFor(PublishedRow row)
    {
        var weights = maps.GetOrAdd((row.Whole("N"), row.Whole("ahead"), ComparisonOf(row.Table) == ComparedBy.Rankings), map =>
            map.Irregular ? new MadeUpMap(map.Units).Nearest(map.Reach) : Weights.Ring(map.Units, map.Reach)
        );
        var (model, coefficient) = row["process"] == "SAR" ? (ReSar.Estimator, "lambda") : (ReSma.Estimator, "delta");
        var truth = BaltagiLiu.Regression(model, weights) with
        {
            Periods = row.Whole("T"),
            Parameters = new Dictionary<string, double>
            {
                [coefficient] = row.Number("coefficient"),
                ["sigma2_mu"] = row.Number("sigma2_mu"),
                ["sigma2_e"] = row.Number("sigma2_e"),
            },

            // The paper gives no degrees of freedom. A chi-squared variable has the stated variance when they are half of it.
            Effects =
                row["effects"] == "chi2" ? EffectDistribution.ChiSquared(row.Whole("sigma2_mu") / 2) : EffectDistribution.Normal,
        };
        return new ForecastTrial(truth, Models, UnitRmse.Scoring);
    }

    public override Measure? Figure(PublishedRow row, int column, FitTallies[] fits) => UnitRmse.Figure(row, fits[column]);
}
