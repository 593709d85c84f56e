using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// Z = A⁻¹ on the pattern of A, by the Takahashi recurrences. With U = L', S the signs, 1 a supernode and 2 its border,
/// Z₁₂ = −U₁₁⁻¹U₁₂Z₂₂ and Z₁₁ = U₁₁⁻¹(SU₁₁⁻ᵀ − U₁₂Z₂₁). This is the factorisation's walk in reverse, so each Z₂₂
/// takes the place of the update matrix, and Z is never stored whole.
/// </summary>
internal readonly unsafe struct SelectedInversion(Fronts fronts, double* inverse, double* scratch, int lanes) : IJob
{
    /// <summary>Where each branch's scratch starts, and then the size of it all. The trunk uses all of it.</summary>
    public static long[] ScratchStarts(Supernode[] nodes, BranchSchedule schedule)
    {
        var branches = schedule.Branches;
        var starts = new long[branches.Length + 1];
        for (var b = 0; b < branches.Length; b++)
        {
            starts[b + 1] = starts[b] + ScratchSize(nodes, branches[b]);
        }

        starts[^1] = Math.Max(starts[^1], ScratchSize(nodes, schedule.Trunk));
        return starts;
    }

    public static void Compute(Fronts fronts, double* inverse, double* scratch, Processor processor)
    {
        var schedule = fronts.Symbolic.Schedule;
        var job = new SelectedInversion(fronts, inverse, scratch, processor.Lanes);
        job.Invert(schedule.Trunk, scratch, processor);
        processor.Run(ref job, schedule.Branches.Length);
    }

    /// <summary>Copies each entry that <see cref="Compute"/> gave to its mirror image.</summary>
    public static void Mirror(SymbolicCholesky symbolic, Span<double> inverse, Span<int> cursor)
    {
        var (start, columns, position) = (symbolic.Pattern.RowStart, symbolic.Pattern.ColumnIndex, symbolic.Index.Position);
        for (var row = 0; row < symbolic.Size; row++)
        {
            var p = start[row];
            for (; columns[p] < row; p++)
            {
                var mirror = cursor[columns[p]]++;
                inverse[p] = inverse[mirror] = inverse[position[row] < position[columns[p]] ? p : mirror];
            }

            cursor[row] = p + 1;
        }
    }

    public void Run(int part) =>
        Invert(fronts.Symbolic.Schedule.Branches[part], scratch + fronts.Symbolic.InversionScratchStarts[part], new(lanes));

    private static long ScratchSize(Supernode[] nodes, int[] members)
    {
        var size = 0L;
        foreach (var s in members)
        {
            size = Math.Max(size, (long)nodes[s].Width * (nodes[s].Height + nodes[s].Border));
        }

        return size;
    }

    private void Invert(int[] members, double* room, Processor processor)
    {
        var nodes = fronts.Symbolic.Nodes;
        for (var at = members.Length - 1; at >= 0; at--)
        {
            ref readonly var node = ref nodes[members[at]];
            var top = new MatrixView(room, node.Height);
            var z21 = new MatrixView(top.Row(node.Width), node.Width);
            var z22 = fronts.Update(members[at]);
            InvertFront(node, top, z21, z22, processor);
            for (var i = 0; i < node.Width; i++)
            {
                var row = top.Row(i);
                foreach (var entry in fronts.Entries(node.First + i))
                {
                    inverse[entry.Source] = row[entry.Place];
                }
            }

            for (var child = node.FirstChild; child >= 0; child = nodes[child].NextSibling)
            {
                PassDown(fronts.PlacesInParent(nodes[child]), node.Width, top, z21, z22, fronts.Update(child));
            }
        }
    }

    /// <summary>Fills top with [Z₁₁ Z₁₂], and z21.</summary>
    private void InvertFront(in Supernode node, MatrixView top, MatrixView z21, MatrixView z22, Processor processor)
    {
        var (width, border, signs) = (node.Width, node.Border, fronts.Symbolic.Signs);
        var u11 = fronts.Panel(node);
        var (u12, z12) = (u11.From(0, width), top.From(0, width));
        new Span<double>(top.Origin, width * node.Height).Clear();
        new Product(u12, z22, z12, width, border, border) { Scale = -1 }.Compute(processor);
        TriangularSolve.Upper(u11, width, z12, border, processor);
        z12.TransposeTo(z21, width, border);

        // SU₁₁⁻ᵀ is lower triangular, and the upper triangle of Z₁₁ needs only its diagonal.
        for (var i = 0; i < width; i++)
        {
            top.Row(i)[i] = (signs is null ? 1 : signs[node.First + i]) / u11.Row(i)[i];
        }

        new Product(u12, z21, top, width, border, width) { Scale = -1, UpperOnly = true }.Compute(processor);
        SolveSymmetric(u11, top, width, processor);
    }

    /// <summary>Given the upper triangle of UZ, for a symmetric Z, replaces it by the whole of Z.</summary>
    private static void SolveSymmetric(MatrixView u, MatrixView z, int size, Processor processor)
    {
        if (size > ProductKernel.TileRows)
        {
            var half = TriangularSolve.Half(size);
            var rest = size - half;
            var (u12, z12, z21, z22) = (u.From(0, half), z.From(0, half), z.From(half, 0), z.From(half, half));
            SolveSymmetric(u.From(half, half), z22, rest, processor);
            new Product(u12, z22, z12, half, rest, rest) { Scale = -1 }.Compute(processor);
            TriangularSolve.Upper(u, half, z12, rest, processor);
            z12.TransposeTo(z21, half, rest);
            new Product(u12, z21, z, half, rest, half) { Scale = -1, UpperOnly = true }.Compute(processor);
            SolveSymmetric(u, z, half, processor);
            return;
        }

        for (var i = size - 1; i >= 0; i--)
        {
            for (var j = size - 1; j >= i; j--)
            {
                var sum = z.Row(i)[j];
                for (var k = i + 1; k < size; k++)
                {
                    sum -= u.Row(i)[k] * z.Row(k)[j];
                }

                z.Row(i)[j] = z.Row(j)[i] = sum / u.Row(i)[i];
            }
        }
    }

    /// <summary>Gathers a child's Z₂₂, both triangles, from its parent's front.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PassDown(
        ReadOnlySpan<int> places,
        int width,
        MatrixView top,
        MatrixView z21,
        MatrixView z22,
        MatrixView child
    )
    {
        for (var i = 0; i < places.Length; i++)
        {
            var left = places[i] < width ? top.Row(places[i]) : z21.Row(places[i] - width);
            var right = places[i] < width ? left : z22.Row(places[i] - width) - width;
            var row = child.Row(i);
            var j = 0;
            for (; j < places.Length && places[j] < width; j++)
            {
                row[j] = left[places[j]];
            }

            for (; j < places.Length; j++)
            {
                row[j] = right[places[j]];
            }
        }
    }
}
