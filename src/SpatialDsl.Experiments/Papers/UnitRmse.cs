using SpatialDsl.Experiments.Running;

namespace SpatialDsl.Experiments.Papers;

/// <summary>
/// What the tables of Baltagi, Bresson and Pirotte and of Baltagi and Pirotte call the RMSE of year h: each unit's root
/// mean square error over years 1 to h, averaged over units. Year 1 is thus a mean absolute error.
/// </summary>
internal static class UnitRmse
{
    public const string Caption = "each unit's RMSE over the years up to the horizon, averaged over units";
    private const int Years = 5;

    /// <summary>The five years, and then their average.</summary>
    public static Scoring Scoring { get; } = new([.. Enumerable.Range(1, Years)], Years + 1, Score);

    public static Measure? Figure(PublishedRow row, FitTallies fit) =>
        Measure.Of(fit.Scores[row["horizon"] == "average" ? Years : row.Whole("horizon") - 1]);

    private static double[] Score(ForecastErrors[] years)
    {
        var (scores, squares) = (new double[Years + 1], new double[years[0].Errors.Length]);
        for (var h = 0; h < Years; h++)
        {
            for (var i = 0; i < squares.Length; i++)
            {
                squares[i] += years[h].Errors[i] * years[h].Errors[i];
                scores[h] += Math.Sqrt(squares[i] / (h + 1)) / squares.Length;
            }

            scores[Years] += scores[h] / Years;
        }

        return scores;
    }
}
