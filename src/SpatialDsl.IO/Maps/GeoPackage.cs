using NetTopologySuite.Geometries;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;
using SpatialDsl.IO.Maps.Sqlite;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads one layer of a GeoPackage, which is an SQLite database with a table for each layer.</summary>
internal sealed class GeoPackage
{
    private readonly SqliteFile file;
    private readonly string name;
    private readonly List<Layer> layers;

    private GeoPackage(InputContent content)
    {
        name = content.Name;
        file = SqliteFile.Marks(content.Bytes)
            ? new(content.Bytes, name)
            : throw KnownFormat.Of(content.Bytes)?.Refusal(name)
                ?? Say.BadInput($"{name} does not begin as a GeoPackage does. Save it again, or give it its true extension.");
        if (!file.Has("gpkg_contents"))
        {
            throw new KnownFormat("an SQLite database and no GeoPackage", "Export it as a GeoPackage.").Refusal(name);
        }

        RequireSaved();
        var spatial = Select("gpkg_geometry_columns", "table_name", "column_name", "geometry_type_name", "srs_id");
        var plain = Select("gpkg_contents", "table_name", "data_type").Where(row => row[1] is "attributes" or "aspatial");
        layers =
        [
            .. spatial.Select(row => new Layer($"{row[0]}", $"{row[1]}", $"{row[2]}".ToUpperInvariant(), row[3] as long?)),
            .. plain.Select(row => new Layer($"{row[0]}", null, "", null)),
        ];
    }

    public static Features Read(InputContent content, string? layerName, TableOptions options)
    {
        var package = new GeoPackage(content);
        var layer = package.Choose(layerName, each => each.CanBeMap, "layer of polygons or points", $"{content.Name},layer=");
        var parts = new List<Geometry[]>();
        var attributes = package.Attributes(layer, options, (shape, place) => parts.Add(WkbShape.Read(shape, place)));
        return layer.Column is not null
            ? new(attributes, parts, package.DeclaredCoordinates(layer))
            : throw Say.BadInput($"Layer '{layer.Name}' of {content.Name} is a table without shapes. Name another layer.");
    }

    /// <summary>The options' sheet names the layer.</summary>
    public static Table ReadAttributes(InputContent content, TableOptions options)
    {
        var package = new GeoPackage(content);
        var layer = package.Choose(options.Sheet, each => each.Name != "layer_styles", "layer", "--sheet ");
        return package.Attributes(layer, options, (_, _) => { });
    }

    private static int IndexOf(string[] columns, string? name) =>
        Array.FindIndex(columns, column => column.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>While a program has the file open, its latest changes are in another file beside it.</summary>
    private void RequireSaved()
    {
        if (File.Exists(name) && new FileInfo(OutputFile.RealPath(name) + "-wal") is { Exists: true, Length: > 0 })
        {
            throw Say.BadInput(
                $"{name} has changes that are still in {name}-wal. Close the program that has it open, or open it in that program and close it again."
            );
        }
    }

    private IEnumerable<object?[]> Select(string table, params string[] wanted)
    {
        var (columns, rows) = file.Has(table) ? file.Read(table) : ([], []);
        var places = Array.ConvertAll(wanted, column => IndexOf(columns, column));
        return rows.Select(row => Array.ConvertAll(places, row.ElementAtOrDefault));
    }

    private Layer Choose(string? wanted, Predicate<Layer> suits, string kind, string setting)
    {
        var names = layers.ConvertAll(layer => layer.Name);
        var all = names.Count == 0 ? "It holds only images, or nothing." : $"Its layers are {Say.List(names, 30)}.";
        return wanted is not null
            ? layers.ElementAtOrDefault(IndexOf([.. names], wanted))
                ?? throw Say.BadInput($"{name} has no layer '{wanted}'.{Say.DidYouMean(wanted, names)} {all}")
            : layers.FindAll(suits) switch
            {
                [var only] => only,
                [] => throw Say.BadInput($"{name} has no {kind}. {all}"),
                var several => throw Say.BadInput(
                    $"{name} has more than one {kind}: {Say.List(several.Select(layer => layer.Name), 30)}. Name one, as in {setting}{several[0].Name}."
                ),
            };
    }

    private Table Attributes(Layer layer, TableOptions options, Action<object?, string> takeShape)
    {
        var (names, rows) = file.Read(layer.Name);
        var (columns, shapes, count) = (
            Array.ConvertAll(names, each => new CellColumn(each.Trim())),
            IndexOf(names, layer.Column),
            0
        );
        if (shapes < 0 && layer.Column is not null)
        {
            throw file.Damage($"layer '{layer.Name}' lacks its column '{layer.Column}'");
        }

        string Locate(int row) => Say.Text($"{name}, feature {row + 1}");
        foreach (var row in rows)
        {
            if (count % (1 << 12) == 0)
            {
                CellTable.RequireRoom(count, columns.Length, name);
            }

            takeShape(row.ElementAtOrDefault(shapes), Locate(count++));
            for (var j = 0; j < columns.Length; j++)
            {
                columns[j]
                    .AddValue(row[j] is ArraySegment<byte> or double.PositiveInfinity or double.NegativeInfinity ? null : row[j]);
            }
        }

        return CellTable.Build(name, columns.Where((_, j) => j != shapes), options, Locate);
    }

    /// <summary>Writers give the systems 0 and −1, or one that is called undefined, to any layer that has none.</summary>
    private Coordinates? DeclaredCoordinates(Layer layer) =>
        Select("gpkg_spatial_ref_sys", "srs_id", "definition", "definition_12_063")
            .Where(row => layer.System > 0 && row[0] as long? == layer.System)
            .SelectMany(row => row.OfType<string>())
            .Where(text => !text.Contains("[\"Undefined", StringComparison.OrdinalIgnoreCase))
            .Select(Projection.CoordinatesOf)
            .FirstOrDefault(coordinates => coordinates is not null);

    /// <param name="Name">Its table.</param>
    /// <param name="Column">The column of its shapes, or null for a plain table.</param>
    /// <param name="Type">The type of its shapes, in capitals.</param>
    /// <param name="System">The id of its coordinate system.</param>
    private sealed record Layer(string Name, string? Column, string Type, long? System)
    {
        public bool CanBeMap =>
            Column is not null
            && Type is not ("LINESTRING" or "MULTILINESTRING" or "CURVE" or "MULTICURVE" or "COMPOUNDCURVE" or "CIRCULARSTRING");
    }
}
