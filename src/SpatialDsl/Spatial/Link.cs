namespace SpatialDsl;

/// <summary>One entry of a weights matrix. It has a direction: a mutual pair needs two links.</summary>
/// <param name="From">The id of the row's unit.</param>
/// <param name="To">The id of its neighbour.</param>
/// <param name="Weight">The strength of the link, from 0 up. A link of weight 0 is no link.</param>
public readonly record struct Link(string From, string To, double Weight = 1);
