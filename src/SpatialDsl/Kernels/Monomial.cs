namespace SpatialDsl.Kernels;

/// <summary>A signed product of scalars and a word, such as −κλW'.</summary>
internal sealed record Monomial(double Sign, Scalar[] Scalars, Word Word)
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

    public Monomial Times(Monomial other) => new(Sign * other.Sign, [.. Scalars, .. other.Scalars], Word.Times(other.Word));
}
