namespace SpatialDsl.Estimation;

/// <summary>A polynomial of degree two in a spatial coefficient.</summary>
internal readonly record struct Quadratic(double Constant, double Linear = 0, double Square = 0)
{
    public static Quadratic operator +(Quadratic a, Quadratic b) =>
        new(a.Constant + b.Constant, a.Linear + b.Linear, a.Square + b.Square);

    public static Quadratic operator /(Quadratic a, double divisor) =>
        new(a.Constant / divisor, a.Linear / divisor, a.Square / divisor);

    public double At(double x) => Constant + (x * (Linear + (x * Square)));

    public double Slope(double x) => Linear + (2 * x * Square);
}
