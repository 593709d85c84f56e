using MathNet.Numerics.Statistics;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Language.Formulas;

namespace SpatialDsl.Automatic;

/// <summary>Spots a last period that holds only a part of its values, as a download made in the middle of a month does.</summary>
internal static class PartialReport
{
    // Less than this share of what was due, in most units, by more than so many of the usual standard deviations.
    private const double MostShare = 0.8, Deviations = 6;
    private const int LeastHistory = 6;

    /// <summary>The typical unit's last value as a share of what was due, or null if that is nothing unusual.</summary>
    public static double? ShareOf(Problem problem, int season)
    {
        var (response, periods, actual) = (problem.Formula.Response, problem.Periods, problem.Design.Actual);
        if (response.Value is Difference || periods <= LeastHistory + season + 1)
        {
            return null;
        }

        var undo = ResponseScale.Of(response)?.Undo ?? (value => value);
        double Growth(int cell) =>
            undo(actual[cell - 1]) is > 0 and var before && undo(actual[cell]) is >= 0 and var now
                ? Math.Log(Math.Max(now / before, 0.01))
                : double.NaN;
        double[] growth =
        [
            double.NaN,
            .. Enumerable
                .Range(1, periods - 1)
                .Select(t =>
                    Enumerable
                        .Range(0, problem.Units)
                        .Select(unit => Growth((unit * periods) + t))
                        .Where(double.IsFinite)
                        .Median()
                ),
        ];
        var seasonOf = problem.Sample.Calendar?.Invoke(season) ?? (t => t % season);
        var usual = growth.SkipLast(1).Where((each, t) => double.IsFinite(each) && seasonOf(t) == seasonOf(periods - 1)).Median();
        var surprises = growth
            .SkipLast(1)
            .Skip(season)
            .Select((each, t) => Math.Abs(each - growth[t]))
            .Where(double.IsFinite)
            .ToList();

        // The median size of a normal difference is 0.954 of the standard deviation of its two terms.
        var shortfall = usual - growth[^1];
        return
            surprises.Count >= LeastHistory && shortfall > Math.Max(-Math.Log(MostShare), Deviations * surprises.Median() / 0.954)
            ? Math.Exp(-shortfall)
            : null;
    }
}
