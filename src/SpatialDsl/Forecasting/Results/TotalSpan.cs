namespace SpatialDsl;

/// <summary>A span of time to sum over.</summary>
public enum TotalSpan
{
    /// <summary>A calendar year. A week belongs to the year, quarter and month of its Thursday.</summary>
    Year,

    /// <summary>A calendar quarter.</summary>
    Quarter,

    /// <summary>A calendar month.</summary>
    Month,

    /// <summary>All the later periods that are forecast.</summary>
    All,
}
