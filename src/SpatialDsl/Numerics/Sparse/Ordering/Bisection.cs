namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>Two sides of a graph, 0 and 1, and a separator without which no edge joins them.</summary>
internal sealed class Bisection
{
    public const byte Separator = 2;

    // A pass gives up after this many fruitless moves for each vertex of the separator.
    private const int Patience = 3;

    private readonly Graph graph;
    private readonly int[] weight;
    private readonly int[] total = new int[3];
    private readonly int[] pulled;
    private readonly int heaviest;
    private readonly BucketQueue queue;
    private readonly List<(int Vertex, byte From)> moves = [];

    public Bisection(WeightedGraph weighted, byte[] side)
    {
        (graph, weight, Side) = (weighted.Graph, weighted.Weight, side);
        for (var v = 0; v < side.Length; v++)
        {
            total[side[v]] += weight[v];
            heaviest = Math.Max(heaviest, weight[v]);
        }

        pulled = new int[side.Length];
        queue = new(side.Length, 8 * heaviest + 64);
    }

    public byte[] Side { get; }

    /// <summary>The separator's weight against the product of the sides', so that balance is traded for a smaller cut.</summary>
    public double Cost =>
        total[0] == 0 || total[1] == 0 ? double.MaxValue : (total[Separator] + 1.0) / ((double)total[0] * total[1]);

    /// <summary>Pushes the separator each way in turn, until neither helps.</summary>
    public Bisection Refine()
    {
        const int MostPasses = 12;
        var grown = total[0] < total[1] ? 0 : 1;
        for (int pass = 0, failures = 0; pass < MostPasses && failures < 2; pass++, grown = 1 - grown)
        {
            failures = Grow((byte)grown) ? 0 : failures + 1;
        }

        return this;
    }

    /// <summary>
    /// Moves separator vertices to one side, cheapest first; each pulls its neighbours on the other side into the separator.
    /// Bad moves are allowed for a while, and then all after the best state are undone.
    /// </summary>
    private bool Grow(byte grown)
    {
        var shrunk = (byte)(1 - grown);
        for (var v = 0; v < Side.Length; v++)
        {
            if (Side[v] == Separator)
            {
                pulled[v] = 0;
                foreach (var other in graph.Neighbours(v))
                {
                    pulled[v] += Side[other] == shrunk ? weight[other] : 0;
                }

                Requeue(v);
            }
        }

        var (best, kept, patience) = (Cost, 0, Patience * queue.Count);
        for (var sinceBest = 0; queue.Count > 0 && sinceBest < patience && Cost <= 1.5 * best; sinceBest++)
        {
            var v = queue.First;
            queue.Remove(v);
            Move(v, grown);
            foreach (var other in pulled[v] > 0 ? graph.Neighbours(v) : [])
            {
                if (Side[other] == shrunk)
                {
                    Pull(other, shrunk);
                }
            }

            if (Cost < best)
            {
                (best, kept, sinceBest) = (Cost, moves.Count, 0);
            }
        }

        for (var m = moves.Count - 1; m >= kept; m--)
        {
            Move(moves[m].Vertex, moves[m].From);
        }

        moves.Clear();
        queue.Clear();
        return kept > 0;
    }

    private void Pull(int v, byte shrunk)
    {
        Move(v, Separator);
        var (side, beyond) = (Side, 0);
        foreach (var other in graph.Neighbours(v))
        {
            if (side[other] == shrunk)
            {
                beyond += weight[other];
            }
            else if (side[other] == Separator)
            {
                pulled[other] -= weight[v];
                Requeue(other);
            }
        }

        pulled[v] = beyond;
        Requeue(v);
    }

    private void Requeue(int v) => queue.Set(v, heaviest + pulled[v] - weight[v]);

    private void Move(int v, byte to)
    {
        moves.Add((v, Side[v]));
        total[Side[v]] -= weight[v];
        total[Side[v] = to] += weight[v];
    }
}
