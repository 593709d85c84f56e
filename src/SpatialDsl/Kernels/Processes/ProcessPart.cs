namespace SpatialDsl.Kernels;

/// <summary>One term of a process: a block of states, or the running sum of one, at some variance.</summary>
/// <param name="States">What it does.</param>
/// <param name="OwnVariance">Its parameter. A fixed effect has none, as its variance is infinite.</param>
internal sealed record ProcessPart(StateBlock States, Scalar? OwnVariance)
{
    public bool IsSummed { get; init; }

    /// <summary>Further factors of its variance.</summary>
    public Scalar[] Multipliers { get; init; } = [];

    /// <summary>Null if its shocks are alike in all periods.</summary>
    public ShockScales? Scales { get; init; }

    /// <summary>Whether it is the same in every period.</summary>
    public bool IsLevel => States is ConstantState && !IsSummed;

    public IEnumerable<Scalar> Scalars =>
        Multipliers.Concat(States.Coefficients).Append(OwnVariance).Append(Scales?.Version).OfType<Scalar>();

    /// <summary>It is 0 for a fixed effect, which is no part of K.</summary>
    public double Variance()
    {
        var product = OwnVariance?.Value ?? 0;
        foreach (var factor in Multipliers)
        {
            product *= factor.Value;
        }

        return product;
    }

    /// <summary>The relative variance of the shock that period t adds. The start of any states holds the first one's usual size.</summary>
    public double AddedShock(int t) => (Scales?[t] ?? 1) - (t == 0 && States.Size > 0 ? 1 : 0);
}
