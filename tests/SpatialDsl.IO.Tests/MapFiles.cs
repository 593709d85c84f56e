using System.Buffers.Binary;
using System.Text;
using System.Text.Json;

namespace SpatialDsl.IO.Tests;

/// <summary>Makes small maps. A ring is its x and y in turn, and need not be closed.</summary>
internal static class MapFiles
{
    /// <summary>Clockwise, as a shapefile's shell is.</summary>
    public static double[] Box(double x, double y, double width = 1, double height = 1) =>
        [x, y, x, y + height, x + width, y + height, x + width, y];

    public static double[] Reversed(double[] ring) => [.. ring.Chunk(2).Reverse().SelectMany(point => point)];

    /// <summary>Each feature is one polygon: a shell and its holes, or nothing.</summary>
    public static string GeoJson(params IEnumerable<(string Id, double[][] Rings)> features) =>
        JsonSerializer.Serialize(
            new
            {
                type = "FeatureCollection",
                features = features.Select(feature => new
                {
                    properties = new { code = feature.Id },
                    geometry = feature.Rings.Length == 0
                        ? null
                        : new { type = "Polygon", coordinates = feature.Rings.Select(ring => ring.Chunk(2)) },
                }),
            }
        );

    public static byte[] Shp(params double[][][] shapes)
    {
        var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(new byte[100]);
        foreach (var rings in shapes)
        {
            var points = rings.Sum(ring => ring.Length / 2);
            Array.ForEach(
                [0, BinaryPrimitives.ReverseEndianness(rings.Length == 0 ? 2 : 22 + (2 * rings.Length) + (8 * points))],
                writer.Write
            );
            Array.ForEach<int>(rings.Length == 0 ? [0] : [5, .. new int[8], rings.Length, points], writer.Write);
            Array.ForEach([.. rings.Select((_, i) => rings[..i].Sum(ring => ring.Length / 2))], writer.Write);
            Array.ForEach([.. rings.SelectMany(ring => ring)], writer.Write);
        }

        var bytes = content.ToArray();
        BinaryPrimitives.WriteInt32BigEndian(bytes, 9994);
        BinaryPrimitives.WriteInt32BigEndian(bytes.AsSpan(24), bytes.Length / 2);
        return bytes;
    }

    /// <summary>The fields are CODE (4 characters), SIZE (a number in 5) and DAY (8). A record begins with a space, or a star if deleted.</summary>
    public static byte[] Dbf(params string[] records)
    {
        static byte[] Field(string name, char type, byte length) =>
            [.. Encoding.ASCII.GetBytes(name.PadRight(11, '\0') + type), 0, 0, 0, 0, length, .. new byte[15]];
        return
        [
            3,
            0,
            0,
            0,
            (byte)records.Length,
            0,
            0,
            0,
            129,
            0,
            18,
            0,
            .. new byte[20],
            .. Field("CODE", 'C', 4),
            .. Field("SIZE", 'N', 5),
            .. Field("DAY", 'D', 8),
            0x0D,
            .. records.SelectMany(record => Encoding.Latin1.GetBytes(record.PadRight(18))),
        ];
    }
}
