using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>Sums A and the children's update matrices into a range of rows of a supernode's front (its upper triangle).</summary>
internal readonly unsafe struct FrontAssembly(Fronts fronts, double* values, int s, int from, int to) : IJob
{
    private const int RowsPerPart = 32;
    private const int SmallestSharedSize = 20_000;

    /// <summary>Sets the panel: the front's first Width rows.</summary>
    public static void FillPanel(in Fronts fronts, double* values, int s, Processor processor) =>
        new FrontAssembly(fronts, values, s, 0, fronts.Symbolic.Nodes[s].Width).Assemble(processor);

    /// <summary>Adds to the update matrix: the rest of the front.</summary>
    public static void AddToUpdate(in Fronts fronts, int s, Processor processor)
    {
        ref readonly var node = ref fronts.Symbolic.Nodes[s];
        if (node.FirstChild >= 0)
        {
            new FrontAssembly(fronts, null, s, node.Width, node.Height).Assemble(processor);
        }
    }

    public void Run(int part) => AssembleRows(from + part * RowsPerPart, Math.Min(to, from + (part + 1) * RowsPerPart));

    private void Assemble(Processor processor)
    {
        if (processor.ForkJoin is null || (long)(to - from) * (fronts.Symbolic.Nodes[s].Height - from) < SmallestSharedSize)
        {
            AssembleRows(from, to);
            return;
        }

        var job = this;
        processor.Run(ref job, (to - from - 1) / RowsPerPart + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssembleRows(int first, int end)
    {
        var nodes = fronts.Symbolic.Nodes;
        ref readonly var node = ref nodes[s];
        var inPanel = first < node.Width;
        var front = inPanel ? fronts.Panel(node) : fronts.Update(s).From(-node.Width, -node.Width);
        if (inPanel)
        {
            new Span<double>(front.Row(first), (end - first) * node.Height).Clear();
            var source = values;
            for (var i = first; i < end; i++)
            {
                var row = front.Row(i);
                foreach (var entry in fronts.Entries(node.First + i))
                {
                    row[entry.Place] = source[entry.Source];
                }
            }
        }

        for (var child = node.FirstChild; child >= 0; child = nodes[child].NextSibling)
        {
            fixed (int* places = fronts.PlacesInParent(nodes[child]))
            {
                AddChild(front, first, end, fronts.Update(child), places, nodes[child].Border);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddChild(MatrixView front, int first, int end, MatrixView update, int* places, nint size)
    {
        nint i = 0;
        while (i < size && places[i] < first)
        {
            i++;
        }

        // Four rows at a time share the loads of the places. They start at the first one's diagonal.
        for (; i + 3 < size && places[i + 3] < end; i += 4)
        {
            double* to0 = front.Row(places[i]),
                to1 = front.Row(places[i + 1]);
            double* to2 = front.Row(places[i + 2]),
                to3 = front.Row(places[i + 3]);
            double* from0 = update.Row(i),
                from1 = from0 + size,
                from2 = from1 + size,
                from3 = from2 + size;
            for (var j = i; j < size; j++)
            {
                nint place = places[j];
                to0[place] += from0[j];
                to1[place] += from1[j];
                to2[place] += from2[j];
                to3[place] += from3[j];
            }
        }

        for (; i < size && places[i] < end; i++)
        {
            double* target = front.Row(places[i]),
                source = update.Row(i);
            for (var j = i; j < size; j++)
            {
                target[places[j]] += source[j];
            }
        }
    }
}
