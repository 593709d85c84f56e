using SpatialDsl.IO;

namespace SpatialDsl.Benchmarks;

/// <summary>The panels with gaps or many periods. They can be written out, so that the peers and the tool get the same data.</summary>
internal static class UnbalancedWork
{
    /// <summary>The lattice is 50 x 60 for 3,000 units, and 150 x 200 for 30,000.</summary>
    public static (Panel Panel, Weights W) LateEntry(int units)
    {
        var rows = units < 10_000 ? 50 : 150;
        var lattice = Weights.Lattice(rows, units / rows);
        return (Without(Workloads.Draw(lattice, 20, seed: 1), (unit, t) => unit % 10 < 3 && t < 10), lattice);
    }

    /// <summary>67 units on a ring over 144 periods, with each cell missing at the toss of a coin.</summary>
    public static (Panel Panel, Weights W) HalfMissing()
    {
        var (ring, random) = (Weights.Ring(67, 2), new Random(1));
        return (Without(Workloads.Draw(ring, 144, seed: 1), (_, _) => random.Next(2) == 0), ring);
    }

    public static Panel Daily() => Workloads.Draw(Weights.Lattice(20, 20), 365, seed: 1);

    /// <summary>The panel without the rows of some units and periods, each counted from 0.</summary>
    public static Panel Without(Panel panel, Func<int, int, bool> isAbsent)
    {
        var periods = panel.Timeline.Length;
        var cells = Enumerable.Range(0, panel.CellCount).Where(cell => !isAbsent(cell / periods, cell % periods));
        return new(panel.Origin.Subset([.. cells.Select(panel.RowOf)]), panel.UnitColumn, panel.TimeColumn);
    }

    public static void Write(string folder)
    {
        Directory.CreateDirectory(folder);
        TableFile.Write(LateEntry(3_000).Panel.Table, Path.Join(folder, "late-3000.csv"));
        TableFile.Write(LateEntry(30_000).Panel.Table, Path.Join(folder, "late-30000.csv"));
        TableFile.Write(HalfMissing().Panel.Table, Path.Join(folder, "half-missing.csv"));
        TableFile.Write(Daily().Table, Path.Join(folder, "daily.csv"));
    }
}
