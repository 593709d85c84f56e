namespace SpatialDsl.Tests;

public enum GapPattern
{
    LateEntry,
    WholePeriods,
    LastPeriods,
    UnseenUnit,
    Scattered,
}

/// <summary>Seeded panels of y and x on a small lattice, with a group g and a weight for each unit.</summary>
public static class GappedPanel
{
    private const int Units = 20;

    public static Weights Map { get; } = Weights.Lattice(4, 5);

    /// <summary>A null pattern leaves no response empty.</summary>
    public static Panel Draw(int periods, GapPattern? pattern)
    {
        var random = new Random(periods);
        var cells = Enumerable
            .Range(0, Units * periods)
            .Select(cell => (Unit: cell / periods, Time: cell % periods, X: random.NextDouble()))
            .ToList();
        bool IsGap(int unit, int t) =>
            pattern switch
            {
                GapPattern.LateEntry => unit % 3 == 0 && t <= unit % 4,
                GapPattern.WholePeriods => t is 2 or 3,
                GapPattern.LastPeriods => unit % 4 != 0 && t >= periods - (unit % 3),
                GapPattern.UnseenUnit => unit is 6 or 7 || (unit, t) == (12, 1),
                GapPattern.Scattered => t != unit % periods && random.Next(3) == 0,
                _ => false,
            };
        var table = new Table()
            .With("id", cells.Select(cell => cell.Unit + 1))
            .With("t", cells.Select(cell => cell.Time))
            .With("g", cells.Select(cell => cell.Unit / 6))
            .With("size", cells.Select(cell => 1 + (cell.Unit % 3)))
            .With("x", cells.Select(cell => cell.X))
            .With(
                "y",
                cells.Select(cell =>
                    IsGap(cell.Unit, cell.Time)
                        ? double.NaN
                        : cell.X + Math.Sin(cell.Unit) + Math.Cos(cell.Time) + random.NextDouble()
                )
            );
        return new(table, "id", "t");
    }
}
