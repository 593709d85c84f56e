namespace SpatialDsl.Estimation;

/// <summary>A trust-region quasi-Newton descent within the box, in some of the coordinates.</summary>
internal sealed class LocalSearch
{
    private const int MostSteps = 300;
    private const double FirstRadius = 1;
    private const double LongestRadius = 4;
    private readonly Objective objective;
    private readonly TrustRegionStep stepper;
    private readonly double[] step;

    public LocalSearch(Objective objective, int[] coordinates)
    {
        (this.objective, Model, step) = (objective, new(objective, coordinates), new double[objective.Lower.Length]);
        stepper = new(objective, Model);
    }

    public QuadraticModel Model { get; }

    /// <summary>Descends until the model promises less than the tolerance, or the caller gives the point up.</summary>
    /// <param name="start">Where to start.</param>
    /// <param name="tolerance">The smallest gain worth a step.</param>
    /// <param name="giveUp">Told each new point and the gain that the model still promises.</param>
    /// <param name="measured">Whether <see cref="Model"/> already describes the start.</param>
    public Point Descend(Point start, double tolerance, Func<Point, double, bool>? giveUp = null, bool measured = false)
    {
        if (!double.IsFinite(start.Value))
        {
            return start;
        }

        if (!measured)
        {
            Model.Measure(start, precise: false);
        }

        var (at, radius, fresh, failures) = (start, FirstRadius, true, 0);
        for (var steps = 0; steps < MostSteps && radius > 1e-7; steps++)
        {
            var length = stepper.Find(at.X, radius, step);
            var promised = Model.Decrease(step);
            if (
                !double.IsFinite(promised + length)
                || (promised >= 0 && promised < tolerance && (fresh || failures == 0))
                || (failures == 0 && promised >= 0 && length < 0.8 * radius && giveUp?.Invoke(at, promised) == true)
            )
            {
                break;
            }

            var next = promised > 0 ? Take(at) : at;
            var agreement = (at.Value - next.Value) / promised;
            radius =
                agreement > 0.7 ? Math.Min(Math.Max(radius, 2 * length), LongestRadius)
                : agreement > 0.1 ? radius
                : length / 3;
            if (next.Value < at.Value)
            {
                (at, fresh, failures) = (next, false, 0);
                Model.Move(at, step);
            }
            else if (++failures >= 2 && !fresh)
            {
                Model.Measure(at, precise: false);
                (fresh, radius) = (true, Math.Max(3 * radius, 0.03));
            }
        }

        return at;
    }

    /// <summary>One step of at most the given length on the model as it stands, and the gain that it promised.</summary>
    public (Point Next, double Promised) Step(Point at, double radius)
    {
        stepper.Find(at.X, radius, step);
        var promised = Model.Decrease(step);
        return (promised > 0 ? Take(at) : at, promised);
    }

    private Point Take(Point at)
    {
        var x = new double[step.Length];
        for (var i = 0; i < x.Length; i++)
        {
            // Rounding must not leave a coordinate a hair inside the bound that it was cut to.
            x[i] =
                step[i] == objective.Lower[i] - at.X[i] ? objective.Lower[i]
                : step[i] == objective.Upper[i] - at.X[i] ? objective.Upper[i]
                : at.X[i] + step[i];
        }

        return new(x, objective.Value(x));
    }
}
