namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>A vertex of a <see cref="QuotientGraph"/>, or the clique that it became.</summary>
internal struct QuotientVertex
{
    /// <summary>The number of original vertices that it stands for; zero once merged or eliminated.</summary>
    public int Weight;

    /// <summary>An upper bound on the weight of its neighbours; for a clique, the weight of its members.</summary>
    public int Degree;

    /// <summary>Where its links start: first those to cliques, then those to vertices.</summary>
    public int Start;

    /// <summary>The number of its links; for a clique, of its members.</summary>
    public int Links;

    /// <summary>The number of its links that are to cliques.</summary>
    public int Cliques;

    /// <summary>For a clique, the weight of its members outside the newest clique.</summary>
    public int Outside;

    /// <summary>The last search that reached it.</summary>
    public int Mark;

    /// <summary>A hash of its links, and the chain of the newest clique's members that share it.</summary>
    public int Hash,
        NextWithHash;

    /// <summary>The chain of original vertices that are eliminated with it.</summary>
    public int NextMerged,
        LastMerged;
}
