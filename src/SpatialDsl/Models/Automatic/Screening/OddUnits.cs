using MathNet.Numerics.Statistics;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;

namespace SpatialDsl.Automatic;

/// <summary>Finds the units that do not belong in one model with the rest.</summary>
internal static class OddUnits
{
    // Fewer values can lie on a line by chance.
    private const int LeastOnLine = 5, LeastIfAllAre = 3;

    // A unit that follows the shared path changes at least as much as the path does, but for chance.
    private const double StillShare = 0.05;
    private const int LeastUnits = 3, LeastChanges = 6;

    /// <summary>Those that are constant or, without regressors, on an exact line. They would take all the weight in a shared path.</summary>
    public static IEnumerable<Unusual> Exact(Problem problem)
    {
        var lines = Enumerable.Range(0, problem.Units).Select(unit => ExactLine.Of(problem.Design, unit)).ToList();
        bool Counts(ExactLine? line, int least) => line?.Count >= least && (line.Slope == 0 || problem.Design.X.Length == 0);
        var least = lines.TrueForAll(line => Counts(line, LeastIfAllAre)) ? LeastIfAllAre : LeastOnLine;
        return problem
            .Panel.Ids.Where((_, unit) => Counts(lines[unit], least))
            .Select(id => new Unusual(id, null, Treatment.Continued));
    }

    /// <summary>Those that hardly move when the others do, from series that are NaN in their gaps.</summary>
    public static IEnumerable<Unusual> Still(Problem problem, double[] series)
    {
        var (units, periods) = (problem.Units, problem.Periods);
        double Change(int unit, int t) => series[(unit * periods) + t] - series[(unit * periods) + t - 1];
        double[] shared =
        [
            .. Enumerable
                .Range(1, periods - 1)
                .Select(t => Enumerable.Range(0, units).Select(unit => Change(unit, t)).Where(double.IsFinite).Median()),
        ];
        for (var unit = 0; unit < units && units >= LeastUnits; unit++)
        {
            var (own, ofPath, sum, count) = (0.0, 0.0, 0.0, 0);
            for (var t = 1; t < periods; t++)
            {
                if (Change(unit, t) is var change && !double.IsNaN(change))
                {
                    (own, ofPath, sum, count) = (
                        own + (change * change),
                        ofPath + (shared[t - 1] * shared[t - 1]),
                        sum + shared[t - 1],
                        count + 1
                    );
                }
            }

            // Its own models take gaps as straight lines, which will do only for a few.
            if (count >= Math.Max(LeastChanges, 0.75 * periods) && own < StillShare * (ofPath - (sum * sum / count)))
            {
                yield return new(problem.Panel.Ids[unit], null, Treatment.OwnHistory);
            }
        }
    }

    public static IEnumerable<Unusual> Ended(Problem problem, int season) =>
        EndedUnits.Of(problem, season).Select(each => new Unusual(each.Unit, each.LastPeriod, Treatment.Ended));
}
