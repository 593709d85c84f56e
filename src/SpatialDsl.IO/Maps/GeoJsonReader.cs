using System.Text.Json;
using NetTopologySuite.Geometries;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads a GeoJSON FeatureCollection.</summary>
internal static class GeoJsonReader
{
    private const string Export = "Export a map as GeoJSON, or a table as CSV.";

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
        var written = TextFile.Decode(bytes, name, options.Encoding, options.Warn);
        var (text, nonFinite) = JsonNumbers.WithoutNonFinite(written);
        try
        {
            using var document = JsonDocument.Parse(
                text,
                new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            if (nonFinite >= 0)
            {
                options.Warn?.Invoke(
                    Say.Text(
                        $"{name}, line {TextFile.LineAt(written, nonFinite)}: NaN and Infinity are not JSON, and were read as missing values."
                    )
                );
            }

            var root = document.RootElement;
            return Member(root, "features") is { ValueKind: JsonValueKind.Array } features && !IsEsri(features)
                ? read(root, features)
                : throw OtherJson(root, name);
        }
        catch (JsonException) when (IsSequence(text))
        {
            throw new KnownFormat("a sequence of JSON objects, one on each line", Export).Refusal(name);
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

    private static bool IsEsri(JsonElement features) =>
        features.EnumerateArray().FirstOrDefault() is var first
        && Member(first, "attributes").ValueKind == JsonValueKind.Object
        && Member(first, "properties").ValueKind == JsonValueKind.Undefined;

    private static bool IsSequence(string text) =>
        text.Split('\n', 3) is [var first, var second, ..]
        && first.Trim('\u001E', ' ') is ['{', '"' or ' ', .., '}']
        && second.Trim('\u001E', ' ') is ['{', .., '}'];

    private static InputException OtherJson(JsonElement root, string name) =>
        Member(root, "type").ToString() == "Topology" ? new KnownFormat("a TopoJSON map", Export).Refusal(name)
        : Member(root, "features").ValueKind == JsonValueKind.Array
            ? new KnownFormat("a map in Esri's JSON", Export).Refusal(name)
        : Say.BadInput($"{name} is not a GeoJSON FeatureCollection: it has no list of features. {Export}");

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
