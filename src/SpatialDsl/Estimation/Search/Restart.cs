namespace SpatialDsl.Estimation;

/// <summary>A jump from the best point so far to where another maximum may lie.</summary>
/// <param name="Choices">The coordinates that jump, and where to. Of several such choices, the likeliest is taken.</param>
/// <param name="Block">The coordinates that settle first, while the rest stay at their best values.</param>
/// <param name="Always">Whether to descend from it however poor its value; otherwise it is only a probe.</param>
internal sealed record Restart((int Coordinate, double X)[][] Choices, int[] Block, bool Always)
{
    /// <summary>A descent from a whole new point.</summary>
    public static Restart At(double[] x) => new([[.. x.Index()]], [.. Enumerable.Range(0, x.Length)], Always: true);

    /// <summary>A jump by name, to values as the space encodes them. Names that are fixed or absent are passed over.</summary>
    public static Restart To(
        SearchSpace space,
        bool always,
        IEnumerable<string> block,
        params (string Name, double Value)[] targets
    )
    {
        (int, double)[] changes =
        [
            .. from target in targets
            let k = space.CoordinateOf(target.Name)
            where k >= 0
            select (k, space.Encode(k, target.Value)),
        ];
        return new([changes], [.. block.Select(space.CoordinateOf).Where(k => k >= 0).Order()], always);
    }
}
