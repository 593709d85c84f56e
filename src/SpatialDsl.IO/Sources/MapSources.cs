using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps;

namespace SpatialDsl.IO.Sources;

/// <summary>Builds weights from a map file, or from coordinates in the data.</summary>
/// <param name="data">The table, whose unit column also names the map's id property.</param>
/// <param name="options">How to read text.</param>
/// <param name="units">The units to cut a map down to before neighbours are sought, or null.</param>
internal sealed class MapSources(UnitData data, WeightsOptions options, IReadOnlyList<string>? units)
{
    private readonly Dictionary<(string Path, string? Id, string? Layer, Coordinates?), Map> read = [];

    public static Weights Link(Map map, SourceSettings source)
    {
        const WeightsStyle Unscaled = WeightsStyle.AsGiven;
        source.OneOf("queen", "rook", "inverse");
        source.OneOf("snap", "knn", "band");
        source.OneOf("snap", "inverse");
        source.OneOf("order", "inverse");
        return (source.OneOf("queen", "rook", "knn", "band"), source.Power()) switch
        {
            ("knn", var power) => map.Nearest(source.WholeNumber("knn")!.Value, power ?? 0, Unscaled),
            ("band", var power) => map.Band(source.Number("band")!.Value, power ?? 0, Unscaled),
            ("rook", _) => map.Rook(source.Number("snap"), Unscaled),
            (_, { } power) => map.InverseDistance(power, Unscaled),
            _ when source.Kind == SourceKind.Data => throw source.Fault(
                "say which points are neighbours, with ,knn=K or ,band=DISTANCE or ,inverse."
            ),
            _ => map.Queen(source.Number("snap"), Unscaled),
        };
    }

    public Map Load(SourceSettings source)
    {
        Coordinates? coordinates = source.OneOf("planar", "lonlat") switch
        {
            "planar" => Coordinates.Planar,
            "lonlat" => Coordinates.LongitudeLatitude,
            _ => null,
        };
        if (source.Kind == SourceKind.Data)
        {
            return FromColumns(source, coordinates);
        }

        var id = source.Text("id") ?? data.Unit;
        var key = (OutputFile.RealPath(source.Origin), id, source.Text("layer"), coordinates);
        if (!read.TryGetValue(key, out var map))
        {
            map = MapReader.Read(
                source.Origin,
                id,
                new()
                {
                    Coordinates = coordinates,
                    Layer = source.Text("layer"),
                    Encoding = options.Encoding,
                    Warn = options.Warn,
                }
            );
            read[key] = map = units is null ? map : map.Subset(units);
        }

        return map;
    }

    private Map FromColumns(SourceSettings source, Coordinates? coordinates)
    {
        var (table, ids) = data.Require(source);
        return source.Text("x") is { } x && source.Text("y") is { } y
            ? MapReader.FromPoints(
                table.Source,
                table.Texts(ids.Name),
                table.Numbers(x),
                table.Numbers(y),
                coordinates,
                table.Locate
            )
            : throw source.Fault("name the columns of coordinates, as in data,x=lon,y=lat,lonlat,knn=4.");
    }
}
