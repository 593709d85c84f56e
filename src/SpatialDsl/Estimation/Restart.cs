namespace SpatialDsl.Estimation;

/// <summary>A jump from the best point so far to where another maximum may lie.</summary>
/// <param name="Changes">The coordinates that jump, and where to.</param>
/// <param name="Block">The coordinates that settle first, while the rest stay at their best values.</param>
/// <param name="Always">Whether to descend from it however poor its value; otherwise it is only a probe.</param>
internal sealed record Restart((int Coordinate, double X)[] Changes, int[] Block, bool Always)
{
    /// <summary>A jump by name, to values as the space encodes them. Names that are fixed or absent are passed over.</summary>
    public static Restart To(
        SearchSpace space,
        bool always,
        IEnumerable<string> block,
        params (string Name, double Value)[] targets
    ) =>
        new(
            [
                .. from target in targets
                let k = space.CoordinateOf(target.Name)
                where k >= 0
                select (k, space.Encode(k, target.Value)),
            ],
            [.. block.Select(space.CoordinateOf).Where(k => k >= 0).Order()],
            always
        );
}
