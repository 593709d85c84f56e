using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>Sixty counties in ten states on a ring, over five years, with nested effects inside one SAR filter.</summary>
internal sealed class BaltagiPirotte() : Paper("baltagi-pirotte", "Baltagi and Pirotte (2014)", keyCount: 6)
{
    private const double TotalVariance = 5;
    private static readonly Dictionary<string, int[]> Patterns = new()
    {
        ["P1"] = [6, 6, 6, 6, 6, 6, 6, 6, 6, 6],
        ["P2"] = [2, 2, 3, 3, 3, 3, 5, 13, 13, 13],
        ["P3"] = [2, 2, 2, 2, 2, 10, 10, 10, 10, 10],
    };

    private readonly Weights ring = Weights.Ring(60);

    public override string MeasureKey => "horizon";

    public override string Caption(int table) => UnitRmse.Caption;

    public override SimulationTrial TrialFor(PublishedRow row)
    {
        var (state, county) = (row.Number("gamma1"), row.Number("gamma2"));
        var truth = new Simulation(SpatialNested.Estimator)
        {
            Weights = ring,
            Periods = 5,
            Groups = new Dictionary<string, IReadOnlyList<int>> { ["group"] = Patterns[row["pattern"]] },
            Coefficients = new Dictionary<string, double> { ["(Intercept)"] = 3, ["x"] = 1 },
            Regressors = new Dictionary<string, string> { ["x"] = "nerlove(0.3, 0.8)" },
            Parameters = new Dictionary<string, double>
            {
                ["lambda"] = row.Number("lambda"),
                ["sigma2_group"] = TotalVariance * state,
                ["sigma2_mu"] = TotalVariance * county,
                ["sigma2_e"] = TotalVariance * (1 - state - county),
            },
        };
        return new ForecastTrial(truth, Models, UnitRmse.Scoring);
    }

    public override Measure? Figure(PublishedRow row, int column, FitTallies[] fits) => UnitRmse.Figure(row, fits[column]);
}
