namespace SpatialDsl;

/// <summary>How a fit treats cells of the sample that have no response.</summary>
public enum MissingResponses
{
    /// <summary>Maximise the exact likelihood of the observed cells.</summary>
    Exact,

    /// <summary>Reach the same maximum by the exact EM algorithm of Goulard, Laurent and Thomas-Agnan.</summary>
    Em,

    /// <summary>Their approximation: fit on the units that are observed throughout, with the weights among them scaled again.</summary>
    Drop,
}
