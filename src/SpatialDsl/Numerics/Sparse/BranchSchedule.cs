using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// Cuts the assembly tree into branches, which threads can factor independently, and the trunk above them; and gives each
/// supernode's Border x Border update matrix a fixed place in the workspace.
/// </summary>
internal sealed class BranchSchedule
{
    /// <summary>Below this cost, waking another thread takes about as long as it saves.</summary>
    private const double SmallestSharedCost = 4e6;

    /// <summary>The plan affects only the speed: any number of threads can follow it.</summary>
    private static readonly int PlannedThreads = Math.Max(2, Processor.NativeThreads);

    public BranchSchedule(Supernode[] nodes)
    {
        var subtreeCost = new double[nodes.Length];
        var total = 0.0;
        for (var s = 0; s < nodes.Length; s++)
        {
            total += nodes[s].Cost;
            subtreeCost[s] += nodes[s].Cost;
            if (nodes[s].Parent >= 0)
            {
                subtreeCost[nodes[s].Parent] += subtreeCost[s];
            }
        }

        IsShared = total >= SmallestSharedCost;
        var limit = IsShared ? BranchLimit.Choose(nodes, subtreeCost, total, PlannedThreads) : 0;
        (Branches, Trunk) = Cut(nodes, subtreeCost, limit, batch: total / (16 * PlannedThreads));
        UpdateStart = new long[nodes.Length];
        var onOddStack = new bool[nodes.Length];
        for (var s = nodes.Length - 1; s >= 0; s--)
        {
            onOddStack[s] = nodes[s].Parent >= 0 && !onOddStack[nodes[s].Parent];
        }

        var placed = new bool[nodes.Length];
        foreach (var branch in Branches)
        {
            PlaceUpdates(nodes, branch, onOddStack, placed);
        }

        PlaceUpdates(nodes, Trunk, onOddStack, placed);
    }

    /// <summary>Whether the factor is large enough for more than one thread.</summary>
    public bool IsShared { get; }

    /// <summary>Sets of whole subtrees, each in postorder, the costliest set first.</summary>
    public int[][] Branches { get; }

    /// <summary>The remaining supernodes, in postorder. Threads share the work inside each.</summary>
    public int[] Trunk { get; }

    public long[] UpdateStart { get; }

    public long WorkspaceSize { get; private set; }

    private static (int[][] Branches, int[] Trunk) Cut(Supernode[] nodes, double[] subtreeCost, double limit, double batch)
    {
        var (branches, costs) = (new List<int[]>(), new List<double>());
        var (trunk, branch) = (new List<int>(), new List<int>());
        var cost = 0.0;
        for (var s = 0; s < nodes.Length; s++)
        {
            if (subtreeCost[s] > limit)
            {
                trunk.Add(s);
            }
            else
            {
                branch.Add(s);
                cost += nodes[s].Cost;
            }

            // Small subtrees are batched; a batch can end only where a subtree does.
            var endsSubtree = nodes[s].Parent < 0 || subtreeCost[nodes[s].Parent] > limit;
            if (branch.Count > 0 && endsSubtree && (cost >= batch || s == nodes.Length - 1))
            {
                var at = costs.FindLastIndex(other => other >= cost) + 1;
                branches.Insert(at, [.. branch]);
                costs.Insert(at, cost);
                branch.Clear();
                cost = 0;
            }
        }

        return ([.. branches], [.. trunk]);
    }

    /// <summary>Depths alternate between two stacks, so a parent is pushed while its children still top the other.</summary>
    private void PlaceUpdates(Supernode[] nodes, int[] members, bool[] onOddStack, bool[] placed)
    {
        Span<long> top = [0, 0];
        Span<long> peak = [0, 0];
        foreach (var s in members)
        {
            var stack = onOddStack[s] ? 1 : 0;
            UpdateStart[s] = top[stack];
            top[stack] += (long)nodes[s].Border * nodes[s].Border;
            peak[stack] = Math.Max(peak[stack], top[stack]);
            for (var child = nodes[s].FirstChild; child >= 0; child = nodes[child].NextSibling)
            {
                top[1 - stack] -= placed[child] ? 0 : (long)nodes[child].Border * nodes[child].Border;
            }
        }

        foreach (var s in members)
        {
            UpdateStart[s] += WorkspaceSize + (onOddStack[s] ? peak[0] : 0);
            placed[s] = true;
        }

        WorkspaceSize += peak[0] + peak[1];
    }
}
