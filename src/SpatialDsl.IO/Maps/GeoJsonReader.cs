using System.Text.Json;
using NetTopologySuite.Geometries;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads a GeoJSON FeatureCollection.</summary>
internal static class GeoJsonReader
{
    public static Table ReadAttributes(ArraySegment<byte> bytes, string name, TableOptions options) =>
        Parse(bytes, name, options, (_, features) => Attributes(features, name, options));

    public static Features Read(ArraySegment<byte> bytes, string name, TableOptions options) =>
        Parse(bytes, name, options, (root, features) =>
        {
            var parts = new List<Geometry[]>();
            foreach (var feature in features.EnumerateArray())
            {
                parts.Add([.. new GeoJsonShape(name, parts.Count + 1).Parts(Member(feature, "geometry"))]);
            }

            return new Features(Attributes(features, name, options), parts, DeclaredCoordinates(root));
        });

    /// <summary>A member of an object, or an undefined element.</summary>
    public static JsonElement Member(JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out var member) ? member : default;

    private static T Parse<T>(ArraySegment<byte> bytes, string name, TableOptions options, Func<JsonElement, JsonElement, T> read)
    {
        try
        {
            using var document = JsonDocument.Parse(
                TextFile.Decode(bytes, name, options.Encoding, options.Warn),
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            return Member(document.RootElement, "features") is { ValueKind: JsonValueKind.Array } features
                ? read(document.RootElement, features)
                : throw Say.BadInput(
                    $"{name} is not a GeoJSON FeatureCollection: it has no list of features. Export a map as GeoJSON, or a table as CSV."
                );
        }
        catch (JsonException error)
        {
            throw new InputException(
                Say.Text(
                    $"{name}, line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: this is not valid JSON. The file is damaged or cut short: save it again."
                ),
                error
            );
        }
        catch (InvalidOperationException error)
        {
            throw new InputException($"{name} has a text that is not valid Unicode. Save the file again.", error);
        }
    }

    private static Table Attributes(JsonElement features, string name, TableOptions options)
    {
        var (columns, row) = (new OrderedDictionary<string, CellColumn>(), 0);
        var ownIds = new CellColumn("id");
        var hasOwnIds = false;
        foreach (var feature in features.EnumerateArray())
        {
            if (Member(feature, "properties") is { ValueKind: JsonValueKind.Object } properties)
            {
                foreach (var property in properties.EnumerateObject())
                {
                    if (!columns.TryGetValue(property.Name, out var column))
                    {
                        CellTable.RequireRoom(features.GetArrayLength(), columns.Count + 1, name);
                        columns[property.Name] = column = new(property.Name.Trim());
                    }

                    Add(column.Count <= row ? Pad(column, row) : throw Twice(property.Name), property.Value);
                }
            }

            hasOwnIds |= Member(feature, "id").ValueKind != JsonValueKind.Undefined;
            Add(ownIds, Member(feature, "id"));
            row++;
        }

        if (hasOwnIds && !columns.Keys.Contains("id", StringComparer.OrdinalIgnoreCase))
        {
            columns["id"] = ownIds;
        }

        return CellTable.Build(name, columns.Values.Select(column => Pad(column, row)), options, at =>
            Say.Text($"{name}, feature {at + 1}")
        );

        InputException Twice(string property) =>
            Say.BadInput($"{name}, feature {row + 1}: property '{property}' is given twice. Keep one.");
    }

    private static CellColumn Pad(CellColumn column, int count)
    {
        while (column.Count < count)
        {
            column.AddMissing();
        }

        return column;
    }

    private static void Add(CellColumn column, JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Number:
                column.AddNumber(value.GetRawText());
                break;
            case JsonValueKind.True or JsonValueKind.False:
                column.AddValue(value.GetBoolean());
                break;
            default:
                column.Add(value.ToString());
                break;
        }
    }

    /// <summary>The standard says degrees, but older files may name another system, of which only the commonest are known here.</summary>
    private static Coordinates? DeclaredCoordinates(JsonElement root) =>
        Member(root, "crs").ValueKind is JsonValueKind.Undefined or JsonValueKind.Null
        || Member(Member(Member(root, "crs"), "properties"), "name").ToString().Split(':', '/')[^1]
            is "CRS84"
                or "CRS83"
                or "4326"
                or "4269"
                or "4258"
            ? Coordinates.LongitudeLatitude
            : null;
}
