using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>One-year forecasts of 49 units on a ring, with SARMA effects and a SARMA remainder that is also AR(1).</summary>
internal sealed class BaltagiLiu() : Paper("baltagi-liu", "Baltagi and Liu (2016)", keyCount: 7)
{
    // The paper averages each replication's RMSE.
    private static readonly Scoring RmseAndMae = new([1], 2, errors => [Math.Sqrt(errors[0].MeanSquare), errors[0].MeanAbsolute]);
    private static readonly string[] Varied = ["rho", "lambda1", "lambda2", "delta1", "delta2"];
    private readonly Weights ring = Weights.Ring(49, 5);

    public override string MeasureKey => "metric";

    /// <summary>y = 5 + 0.5x + u, which the paper takes from Baltagi, Bresson and Pirotte.</summary>
    public static Simulation Regression(Estimator model, Weights weights) =>
        new(model)
        {
            Weights = weights,
            Coefficients = new Dictionary<string, double> { ["(Intercept)"] = 5, ["x"] = 0.5 },
            Regressors = new Dictionary<string, string> { ["x"] = "unit_uniform(-7.5, 7.5) + uniform(-5, 5)" },
        };

    public override string Caption(int table) => "the mean of each replication's RMSE or MAE, one year ahead";

    public override SimulationTrial TrialFor(PublishedRow row)
    {
        var parameters = Varied.ToDictionary(name => name, row.Number);
        parameters["sigma2_mu"] = parameters["sigma2_e"] = 10;
        return new ForecastTrial(Regression(General.Estimator, ring) with { Parameters = parameters }, Models, RmseAndMae);
    }

    public override Measure? Figure(PublishedRow row, int column, FitTallies[] fits) =>
        Measure.Of(fits[column].Scores[row["metric"] == "rmse" ? 0 : 1]);
}
