using System.Numerics;

namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>
/// A graph during elimination, in no more room than it began with. An eliminated vertex becomes a clique, kept as the
/// list of its members in place of their edges; vertices with the same neighbours merge into one of greater weight.
/// </summary>
internal sealed class QuotientGraph
{
    private readonly QuotientVertex[] vertices;
    private readonly int[] links;
    private readonly int[]?[] members;
    private readonly int[] gathered;
    private readonly int[] stage;
    private readonly int[] firstWithHash;
    private int mark;

    /// <summary>Vertices of a negative stage are left out, and only those of the same stage merge.</summary>
    public QuotientGraph(Graph graph, int[] stage)
    {
        this.stage = stage;
        (vertices, members, gathered) = (new QuotientVertex[graph.Size], new int[]?[graph.Size], new int[graph.Size]);
        links = graph.Adjacent[..graph.Arcs];
        firstWithHash = new int[BitOperations.RoundUpToPowerOf2((uint)graph.Size)];
        Array.Fill(firstWithHash, -1);
        for (var v = 0; v < graph.Size; v++)
        {
            var degree = graph.Neighbours(v).Length;
            vertices[v] = new()
            {
                Start = graph.Start[v],
                Links = degree,
                Degree = degree,
                NextMerged = -1,
                LastMerged = v,
            };
            vertices[v].Weight = stage[v] < 0 ? 0 : 1;
        }
    }

    public ref readonly QuotientVertex this[int v] => ref vertices[v];

    /// <summary>Returns the new clique. Members whose weight is now zero have merged, with the pivot or each other.</summary>
    public ReadOnlySpan<int> Eliminate(int pivot, int remaining, out int cliqueWeight)
    {
        remaining -= vertices[pivot].Weight;
        var clique = Gather(pivot);
        MeasureOverlaps(clique);
        cliqueWeight = 0;
        foreach (var v in clique)
        {
            remaining -= vertices[v].Weight;
            Relink(v, pivot);
            cliqueWeight += vertices[v].Weight;
        }

        foreach (var v in clique)
        {
            MergeTwins(ref firstWithHash[vertices[v].Hash]);
        }

        var count = 0;
        var survivors = new int[clique.Length];
        foreach (var v in clique)
        {
            if (vertices[v].Weight > 0)
            {
                vertices[v].Degree = Math.Min(vertices[v].Degree, remaining) + cliqueWeight - vertices[v].Weight;
                survivors[count++] = v;
            }
        }

        members[pivot] = survivors;
        (vertices[pivot].Links, vertices[pivot].Degree) = (count, cliqueWeight);
        return clique;
    }

    /// <summary>Marks and lists the pivot's neighbours. The new clique covers the pivot's old ones, which are dropped.</summary>
    private Span<int> Gather(int pivot)
    {
        ref var own = ref vertices[pivot];
        own.Weight = 0;
        mark++;
        var count = Gather(links.AsSpan(own.Start + own.Cliques, own.Links - own.Cliques), 0);
        foreach (var clique in links.AsSpan(own.Start, own.Cliques))
        {
            count = Gather(members[clique].AsSpan(0, vertices[clique].Links), count);
            Drop(clique);
        }

        return gathered.AsSpan(0, count);
    }

    private int Gather(ReadOnlySpan<int> candidates, int count)
    {
        foreach (var v in candidates)
        {
            ref var vertex = ref vertices[v];
            if (vertex.Weight > 0 && vertex.Mark != mark)
            {
                (vertex.Mark, gathered[count++]) = (mark, v);
            }
        }

        return count;
    }

    private void Drop(int clique) => (members[clique], vertices[clique].Links) = (null, 0);

    /// <summary>Finds the weight that each older clique has outside the new one.</summary>
    private void MeasureOverlaps(ReadOnlySpan<int> clique)
    {
        foreach (var v in clique)
        {
            var weight = vertices[v].Weight;
            foreach (var c in links.AsSpan(vertices[v].Start, vertices[v].Cliques))
            {
                ref var older = ref vertices[c];
                older.Outside = (older.Mark == mark ? older.Outside : older.Degree) - weight;
                older.Mark = mark;
            }
        }
    }

    /// <summary>Replaces the links that the new clique covers by one to it, and bounds the degree outside it.</summary>
    private void Relink(int v, int pivot)
    {
        ref var vertex = ref vertices[v];
        var own = links.AsSpan(vertex.Start, vertex.Links);
        var (count, outside, hash) = (0, 0L, 0);
        foreach (var c in own[..vertex.Cliques])
        {
            if (vertices[c] is { Links: > 0, Outside: > 0 and var weight })
            {
                (own[count++], outside, hash) = (c, outside + weight, hash + c);
            }
            else
            {
                Drop(c);
            }
        }

        var cliques = count;
        foreach (var other in own[vertex.Cliques..])
        {
            if (vertices[other].Weight is > 0 and var weight && vertices[other].Mark != mark)
            {
                (own[count++], outside, hash) = (other, outside + weight, hash + other);
            }
        }

        if (count == 0 && stage[v] == stage[pivot])
        {
            Append(pivot, v);
            return;
        }

        // There is room: the link that made v a neighbour of the pivot has gone.
        own[count] = own[cliques];
        own[cliques] = pivot;
        (vertex.Cliques, vertex.Links, vertex.Degree) = (cliques + 1, count + 1, (int)Math.Min(vertex.Degree, outside));
        vertex.Hash = hash & (firstWithHash.Length - 1);
        (vertex.NextWithHash, firstWithHash[vertex.Hash]) = (firstWithHash[vertex.Hash], v);
    }

    /// <summary>Merges the vertices of one hash chain that have the same links, and empties the chain.</summary>
    private void MergeTwins(ref int first)
    {
        for (; first >= 0; first = vertices[first].NextWithHash)
        {
            ref var vertex = ref vertices[first];
            for (var v = vertex.NextWithHash; v >= 0 && vertex.Weight > 0; v = vertices[v].NextWithHash)
            {
                if (vertices[v].Weight > 0 && stage[v] == stage[first] && HaveSameLinks(vertex, vertices[v]))
                {
                    vertex.Weight += vertices[v].Weight;
                    Append(first, v);
                }
            }
        }
    }

    private bool HaveSameLinks(in QuotientVertex a, in QuotientVertex b)
    {
        if (a.Links != b.Links || a.Cliques != b.Cliques)
        {
            return false;
        }

        mark++;
        foreach (var link in links.AsSpan(a.Start, a.Links))
        {
            vertices[link].Mark = mark;
        }

        foreach (var link in links.AsSpan(b.Start, b.Links))
        {
            if (vertices[link].Mark != mark)
            {
                return false;
            }
        }

        return true;
    }

    private void Append(int keeper, int v)
    {
        vertices[vertices[keeper].LastMerged].NextMerged = v;
        (vertices[keeper].LastMerged, vertices[v].Weight) = (vertices[v].LastMerged, 0);
    }
}
