namespace SpatialDsl.Estimation;

/// <summary>The map between a parameter's range and a coordinate on which a step of 1 is a long one.</summary>
internal abstract class Transform(double lower, double upper)
{
    public double Lower => lower;

    public double Upper => upper;

    public double Encode(double value) => Math.Clamp(Forward(value), lower, upper);

    public abstract double Decode(double x);

    /// <summary>The bound that a search may have stalled short of, or else x.</summary>
    public virtual double NearBound(double x) => x;

    protected abstract double Forward(double value);
}

/// <summary>x = atanh(value), so that maxima next to ±1 are as round as any other.</summary>
internal sealed class CorrelationTransform() : Transform(-Edge, Edge)
{
    private static readonly double Edge = Math.Atanh(ParameterLayout.Limit);

    public override double Decode(double x) => Math.Abs(x) == Edge ? Math.CopySign(ParameterLayout.Limit, x) : Math.Tanh(x);

    public override double NearBound(double x) => Math.Abs(x) > 3 ? Math.CopySign(Edge, x) : x;

    protected override double Forward(double value) => Math.Atanh(Math.Clamp(value, -1, 1));
}

/// <summary>x = log(1 + κ/ε), which is linear near 0 and logarithmic beyond ε.</summary>
internal sealed class RatioTransform(double epsilon) : Transform(0, 35)
{
    public double Epsilon => epsilon;

    public override double Decode(double x) => epsilon * (Math.Exp(x) - 1);

    public override double NearBound(double x) => x < 0.01 ? 0 : x;

    protected override double Forward(double value) => Math.Log(1 + (value / epsilon));
}

/// <summary>x = log(value).</summary>
internal sealed class LogTransform() : Transform(-700, 700)
{
    public override double Decode(double x) => Math.Exp(x);

    protected override double Forward(double value) => Math.Log(value);
}

/// <summary>x is a multiple of a polynomial's coefficient when another of them is fixed, as its range then has no simple shape.</summary>
internal sealed class PlainTransform() : Transform(-1000 * Stretch, 1000 * Stretch)
{
    // The likelihood falls steeply towards a unit root, so differences need short steps there.
    private const double Stretch = 50;

    public override double Decode(double x) => x / Stretch;

    protected override double Forward(double value) => value * Stretch;
}
