namespace SpatialDsl.Estimation;

/// <summary>A maximum, confirmed by a Newton step on the measured curvature, which also gives the standard errors.</summary>
internal sealed class ConfirmedMaximum
{
    private const double Settled = 1e-7;
    private const double Acceptable = 1e-4;
    private const int MostPasses = 6;
    private readonly LikelihoodObjective objective;
    private (double Offset, double[] Values)? pending;

    public ConfirmedMaximum(LikelihoodObjective objective, Point start)
    {
        this.objective = objective;
        var search = new LocalSearch(objective, [.. Enumerable.Range(0, start.X.Length)]);
        (Curvature, Slopes, Point) = (search.Model, new double[start.X.Length][], SnapToBounds(start));
        for (var pass = 1; ; pass++)
        {
            search.Model.Measure(Point, precise: true, RecordSlope);
            var (next, promised) = search.Step(Point, 0.5);
            if (promised >= 0 && promised < Settled)
            {
                // A gain this small can drown in rounding, and the Newton point is still the better one.
                Point = next.Value < Point.Value + Settled && Distance(next, Point) < 1e-3 ? next : Point;
                Converged = true;
                return;
            }

            var better = pass == MostPasses ? Point : SnapToBounds(search.Descend(Point, Settled / 100, measured: true));
            if (better == Point)
            {
                Converged = Math.Abs(search.Step(Point, 0.01).Promised) < Acceptable;
                return;
            }

            Point = better;
        }
    }

    public Point Point { get; }

    public bool Converged { get; }

    public QuadraticModel Curvature { get; }

    /// <summary>For each coordinate, the derivatives of the concentrated β and the natural parameters.</summary>
    public double[][] Slopes { get; }

    public bool IsOnBound(int coordinate) =>
        Point.X[coordinate] <= objective.Lower[coordinate] || Point.X[coordinate] >= objective.Upper[coordinate];

    private static double Distance(Point a, Point b) => a.X.Zip(b.X, (x, y) => Math.Abs(x - y)).DefaultIfEmpty().Max();

    /// <summary>The search space flattens towards ±1, so a descent can stall short of a maximum on the bound.</summary>
    private Point SnapToBounds(Point at)
    {
        for (var k = 0; k < at.X.Length; k++)
        {
            var bound = objective.Space.Transforms[k].NearBound(at.X[k]);
            if (
                bound != at.X[k]
                && objective.At([.. at.X[..k], bound, .. at.X[(k + 1)..]]) is var snapped
                && snapped.Value <= at.Value + 1e-9
            )
            {
                at = snapped;
            }
        }

        return at;
    }

    private void RecordSlope(int coordinate, double offset)
    {
        double[] values = [.. objective.Likelihood.Coefficients(), .. objective.LastParameters()];
        if (pending is var (firstOffset, first))
        {
            Slopes[coordinate] = [.. values.Zip(first, (a, b) => (a - b) / (offset - firstOffset))];
        }

        pending = pending is null ? (offset, values) : null;
    }
}
