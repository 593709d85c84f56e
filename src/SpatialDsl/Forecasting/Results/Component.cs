namespace SpatialDsl;

/// <summary>The best prediction of one term of the disturbance, in every period of the sample and perhaps some after it.</summary>
public sealed class Component
{
    internal Component(
        string name,
        bool isCommon,
        IReadOnlyList<string> periods,
        IReadOnlyDictionary<string, IReadOnlyList<double>> paths
    ) => (Name, IsCommon, Periods, Paths) = (name, isCommon, periods, paths);

    /// <summary>The term as a spec writes it, without its filter: <c>RW</c>, <c>RE(by: region)</c> or <c>COMMON(SLOPE)</c>.</summary>
    public string Name { get; }

    /// <summary>Whether all units have the same path.</summary>
    public bool IsCommon { get; }

    /// <summary>
    /// The paths' periods: the sample's, and then the later ones. Where the periods have no regular step, the later ones are +1, +2
    /// and so on. A cross-section has none.
    /// </summary>
    public IReadOnlyList<string> Periods { get; }

    /// <summary>Each unit's path, by id. It is on the scale of the formula's left side, before any spatial lag.</summary>
    public IReadOnlyDictionary<string, IReadOnlyList<double>> Paths { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
