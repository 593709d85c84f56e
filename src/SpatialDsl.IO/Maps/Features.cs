using NetTopologySuite.Geometries;

namespace SpatialDsl.IO.Maps;

/// <summary>What a map file holds.</summary>
/// <param name="Attributes">One row for each feature.</param>
/// <param name="Parts">For each feature, its polygons or points; none if it has no geometry.</param>
/// <param name="Declared">What the file says that its coordinates are.</param>
internal sealed record Features(Table Attributes, List<Geometry[]> Parts, Coordinates? Declared);
