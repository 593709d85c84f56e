namespace SpatialDsl.Kernels;

/// <summary>A signed product of scalars and weights, such as −κλW'.</summary>
internal sealed record Monomial(double Sign, Scalar[] Scalars, WeightsProduct Product)
{
    public double Coefficient()
    {
        var product = Sign;
        foreach (var scalar in Scalars)
        {
            product *= scalar.Value;
        }

        return product;
    }

    public Monomial Times(Monomial other) => new(Sign * other.Sign, [.. Scalars, .. other.Scalars], Product.Times(other.Product));
}
