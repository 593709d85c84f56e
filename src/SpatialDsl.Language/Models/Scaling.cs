namespace SpatialDsl.Language.Models;

/// <summary>The units' part of the <c>variance</c> statement: each unit's innovations have a scale d_i of their own.</summary>
/// <param name="Column">The column that is 1/d², or null if the scales are estimated.</param>
internal sealed record Scaling(string? Column);
