namespace SpatialDsl.Estimation;

/// <summary>A function to minimise over a box, on whose coordinates a step of 1 is a long one.</summary>
internal abstract class Objective
{
    public abstract double[] Lower { get; }

    public abstract double[] Upper { get; }

    public virtual bool HasGradient => false;

    /// <summary>Infinite at an infeasible point. It must be defined a little beyond the box, except below a bound of 0.</summary>
    public abstract double Value(ReadOnlySpan<double> x);

    /// <summary>The gradient at the point that <see cref="Value"/> was last given.</summary>
    public virtual void LastGradient(ReadOnlySpan<double> x, Span<double> gradient) => throw new NotSupportedException();
}

/// <summary>A point and the objective's value there.</summary>
internal sealed record Point(double[] X, double Value);
