using NetTopologySuite.Geometries;
using SpatialDsl.Data;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Geography;
using SpatialDsl.IO.Maps;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.IO;

/// <summary>Polygons or points with unit ids, from which weights are built. Distances run between centroids.</summary>
/// <example><code>Map.Read("states.geojson", "state").Subset(panel.Units).Queen()</code></example>
public sealed class Map
{
    private readonly string[] ids;
    private readonly bool isInferred;

    internal Map(
        string source,
        string[] ids,
        Geometry[] geometries,
        Coordinates? coordinates,
        bool isInferred,
        string[] warnings
    ) =>
        (Source, this.ids, Geometries, Coordinates, this.isInferred, Warnings) = (
            source,
            ids,
            geometries,
            coordinates,
            isInferred,
            warnings
        );

    /// <summary>The units' ids: whole numbers by value, then the others by character code.</summary>
    public IReadOnlyList<string> Ids => Array.AsReadOnly(ids);

    /// <summary>What the coordinates are. Null if nothing tells, and then distances are refused.</summary>
    public Coordinates? Coordinates { get; }

    /// <summary>What the reader had to assume. Weights from this map repeat it in their own warnings.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>What messages call the map: its file, or the source of its points.</summary>
    public string Source { get; }

    /// <summary>The files that it comes from. A shapefile is several.</summary>
    public IReadOnlyList<string> Files =>
        InputFile.OnDisk(Source) is var file && File.Exists(file) ? [.. Shapefile.FilesOf(file)] : [];

    /// <summary>For each of <see cref="Ids"/>, a polygon, a point or a collection of them. None is empty.</summary>
    internal Geometry[] Geometries { get; }

    internal bool IsLongitudeLatitude => Coordinates == IO.Coordinates.LongitudeLatitude;

    /// <summary>
    /// Reads a shapefile, a GeoPackage or a GeoJSON file. Features that share an id become one unit; those without id or geometry
    /// are left out.
    /// </summary>
    /// <param name="path">A .shp, .gpkg, .geojson or .json file, which may be packed with zip or gzip.</param>
    /// <param name="idProperty">The attribute that holds the units' ids.</param>
    /// <param name="options">What to assume where the file does not say.</param>
    /// <exception cref="InputException">The file is missing or damaged, holds lines, or lacks the property.</exception>
    public static Map Read(string path, string idProperty, MapOptions? options = null) =>
        MapReader.Read(path, idProperty, options ?? new());

    /// <summary>Makes a map of points. An id may repeat with the same coordinates, as in the columns of a panel.</summary>
    /// <param name="ids">The unit of each point.</param>
    /// <param name="x">Its easting or longitude.</param>
    /// <param name="y">Its northing or latitude.</param>
    /// <param name="coordinates">What x and y are.</param>
    /// <exception cref="InputException">A unit has no place, or two.</exception>
    public static Map FromPoints(
        IEnumerable<string?> ids,
        IEnumerable<double> x,
        IEnumerable<double> y,
        Coordinates coordinates
    ) => MapReader.FromPoints("the points", [.. ids], [.. x], [.. y], coordinates, row => Say.Text($"point {row + 1}"));

    /// <summary>Those of some units that have no shape here. Ids are matched as they are for weights.</summary>
    /// <param name="ids">The units to look for.</param>
    public IReadOnlyList<string> Lacking(IEnumerable<string> ids)
    {
        var index = new IdIndex(this.ids);
        return [.. ids.Where(id => index.Find(id) < 0)];
    }

    /// <summary>The map of some of the units. Their nearest neighbours are then found among themselves.</summary>
    /// <param name="ids">The units to keep.</param>
    /// <exception cref="InputException">An id is not among <see cref="Ids"/>, or there is none.</exception>
    public Map Subset(IEnumerable<string> ids)
    {
        var (index, wanted) = (new IdIndex(this.ids), ids.ToList());
        if (Lacking(wanted) is { Count: > 0 } unknown)
        {
            throw Say.BadInput(
                $"There is no shape in {Source} for {Say.List(unknown)}. Its ids are {Say.List(Ids, 3)}. Check the id property, or leave those units out."
            );
        }

        int[] kept =
            wanted.Count > 0
                ? [.. wanted.Select(index.Find).Distinct().Order()]
                : throw Say.BadInput($"A map needs at least one unit.");
        return new(
            Source,
            Array.ConvertAll(kept, i => this.ids[i]),
            Array.ConvertAll(kept, i => Geometries[i]),
            Coordinates,
            isInferred,
            [.. Warnings]
        );
    }

    /// <summary>Links the polygons whose boundaries meet, if only at a point.</summary>
    /// <param name="snap">The widest gap to ignore, in the coordinates' unit. The default is 1/100,000 of the median polygon's size.</param>
    /// <param name="style">How to scale the weights.</param>
    public Weights Queen(double? snap = null, WeightsStyle style = WeightsStyle.Row) =>
        Build(Contiguity.Links(this, rook: false, snap), style, []);

    /// <summary>Links the polygons that share a stretch of boundary.</summary>
    /// <param name="snap">The widest gap to ignore, in the coordinates' unit. The default is 1/100,000 of the median polygon's size.</param>
    /// <param name="style">How to scale the weights.</param>
    public Weights Rook(double? snap = null, WeightsStyle style = WeightsStyle.Row) =>
        Build(Contiguity.Links(this, rook: true, snap), style, []);

    /// <summary>Links each unit to those nearest to it. A tie goes to the id that comes first in <see cref="Ids"/>.</summary>
    /// <param name="count">The number of neighbours of each unit.</param>
    /// <param name="power">A link has the weight 1/distance^power: 0 makes all equal.</param>
    /// <param name="style">How to scale the weights.</param>
    public Weights Nearest(int count, double power = 0, WeightsStyle style = WeightsStyle.Row) =>
        ByDistance(power, style, links => links.Nearest(count));

    /// <summary>Links the units that are no farther apart than a distance.</summary>
    /// <param name="distance">In kilometres for longitude and latitude, and otherwise in the coordinates' unit.</param>
    /// <param name="power">A link has the weight 1/distance^power: 0 makes all equal.</param>
    /// <param name="style">How to scale the weights.</param>
    public Weights Band(double distance, double power = 0, WeightsStyle style = WeightsStyle.Row) =>
        ByDistance(power, style, links => links.Within(distance));

    /// <summary>Links every pair of units, with the weight 1/distance^power. For a large map, use <see cref="Band"/> or <see cref="Nearest"/>.</summary>
    /// <param name="power">How fast the weights fall with distance.</param>
    /// <param name="style">How to scale the weights.</param>
    public Weights InverseDistance(double power = 1, WeightsStyle style = WeightsStyle.Row) =>
        Band(double.PositiveInfinity, power, style);

    private Weights ByDistance(double power, WeightsStyle style, Func<DistanceLinks, SparseMatrix> find)
    {
        if (Coordinates is null)
        {
            throw Say.BadInput(
                $"Nothing tells whether the coordinates of {Source} are degrees or planar. Add ,lonlat or ,planar to the source (MapOptions.Coordinates)."
            );
        }

        var links = new DistanceLinks(this, power);
        var matrix = find(links);
        string[] notes =
            !isInferred ? []
            : IsLongitudeLatitude
                ?
                [
                    $"The coordinates of {Source} were taken as degrees, so distances are great-circle kilometres. Add ,lonlat to confirm it, or ,planar.",
                ]
            :
            [
                $"The coordinates of {Source} were taken as planar, so distances are straight lines in their unit. Add ,planar to confirm it.",
            ];
        return Build(matrix, style, [.. notes, .. links.Warnings]);
    }

    private Weights Build(SparseMatrix links, WeightsStyle style, string[] notes) =>
        new(ids, links, style, Source) { Warnings = [.. Warnings, .. notes] };
}
