namespace SpatialDsl;

/// <summary>What a rise of 1 in a regressor does to the response, on average over the units.</summary>
public sealed record Impact
{
    internal Impact(Estimate direct, Estimate indirect, Estimate total) => (Direct, Indirect, Total) = (direct, indirect, total);

    /// <summary>The regressor. Its <c>slag</c> terms are counted with it.</summary>
    public string Name => Total.Name;

    /// <summary>Of a rise in a unit on that unit, with the feedback through its neighbours.</summary>
    public Estimate Direct { get; }

    /// <summary>Of a rise in all the other units.</summary>
    public Estimate Indirect { get; }

    /// <summary>Of a rise everywhere.</summary>
    public Estimate Total { get; }
}
