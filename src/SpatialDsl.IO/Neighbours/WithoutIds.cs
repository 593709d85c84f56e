namespace SpatialDsl.IO.Neighbours;

/// <summary>What to do with a file that has no ids, when no order of units is given.</summary>
internal enum WithoutIds
{
    Refuse,

    /// <summary>The units are 1 to N, as the user said.</summary>
    Number,

    /// <summary>The same with a warning, where there is no data to join wrongly.</summary>
    NumberAndWarn,
}
