using System.Buffers.Binary;
using NetTopologySuite.Geometries;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Maps;

/// <summary>Reads the polygons and points of a .shp file, without their heights and measures.</summary>
internal static class ShapeReader
{
    private const int FileCode = 9994;
    private const int HeaderLength = 100;
    private const int EntryLength = 8;
    private const int BoxLength = 32;
    private const int PointLength = 16;

    public static List<Geometry[]> Read(
        ArraySegment<byte> bytes,
        string name,
        (ArraySegment<byte> Bytes, int Records)? index = null
    )
    {
        var file = new ByteReader(bytes, name);
        if (file.BigEndianInt32() != FileCode)
        {
            throw KnownFormat.Of(bytes)?.Refusal(name)
                ?? Say.BadInput($"{name} is not a shapefile, or is damaged. Export the layer again.");
        }

        file.Take(20);
        var length = 2L * file.BigEndianInt32();
        file.Take(72);
        if (length > bytes.Count)
        {
            throw file.Damage($"it claims {length:N0} bytes, and has {bytes.Count:N0}");
        }

        if (index is var (shx, count) && Indexed(bytes, shx, count) is { } records)
        {
            return [.. records.Select((record, i) => ReadShape(new(record, name) { Record = i + 1 }, name))];
        }

        var shapes = new List<Geometry[]>();
        while (file.Left > bytes.Count - length && file.Left > 0)
        {
            file.Record = shapes.Count + 1;
            file.Take(4);
            shapes.Add(ReadShape(new(file.Take(2L * file.BigEndianInt32()), name) { Record = file.Record }, name));
        }

        return shapes;
    }

    /// <summary>
    /// The records where the .shx file says that they are. An edit in place leaves a gap, or puts the new shape at the end, so
    /// only the index tells. Null if it is not this file's index, and then the records are taken one after another.
    /// </summary>
    private static List<ArraySegment<byte>>? Indexed(ArraySegment<byte> shapes, ArraySegment<byte> index, int count)
    {
        // Places and lengths count pairs of bytes.
        static long Bytes(ReadOnlySpan<byte> file, long at) => 2L * BinaryPrimitives.ReadUInt32BigEndian(file[(int)at..]);
        if (index.Count != HeaderLength + ((long)count * EntryLength))
        {
            return null;
        }

        var (records, starts, room) = (new List<ArraySegment<byte>>(), new HashSet<long>(), (long)shapes.Count);
        for (var entry = HeaderLength; entry < index.Count; entry += EntryLength)
        {
            var (start, length) = (Bytes(index, entry) + EntryLength, Bytes(index, entry + 4));
            var fits = start > HeaderLength && start + length <= shapes.Count && (room -= length) >= 0;
            if (!fits || Bytes(shapes, start - 4) != length || !starts.Add(start))
            {
                return null;
            }

            records.Add(shapes.Slice((int)start, (int)length));
        }

        return records;
    }

    private static Geometry[] ReadShape(ByteReader record, string name) =>
        record.Int32() switch
        {
            0 => [],
            1 or 11 or 21 => [ReadPoint(record)],
            8 or 18 or 28 => ReadPoints(record),
            5 or 15 or 25 => ReadPolygons(record),
            3 or 13 or 23 or 31 => throw Say.BadInput(
                $"{name} holds lines or surfaces. Weights need a layer of polygons or points."
            ),
            var type => throw record.Damage($"there is no shape of type {type}"),
        };

    private static Point ReadPoint(ByteReader record) => Shapes.Point(Ordinate(record), Ordinate(record));

    private static Geometry[] ReadPoints(ByteReader record)
    {
        record.Take(BoxLength);
        return [.. Enumerable.Range(0, record.Count(PointLength, "point")).Select(_ => ReadPoint(record))];
    }

    private static Geometry[] ReadPolygons(ByteReader record)
    {
        record.Take(BoxLength);
        var (parts, points) = (record.Count(sizeof(int), "ring"), record.Count(PointLength, "point"));
        int[] starts = [.. Enumerable.Range(0, parts).Select(_ => record.Int32()), points];
        var xy = new double[2 * points];
        for (var i = 0; i < xy.Length; i++)
        {
            xy[i] = Ordinate(record);
        }

        var rings = new List<LinearRing>();
        for (var part = 0; part < parts; part++)
        {
            var (start, end) = (starts[part], starts[part + 1]);
            if (starts[0] != 0 || end < start || end > points)
            {
                throw record.Damage($"its rings are out of order");
            }

            if (Shapes.Ring(xy.AsSpan((2 * start)..(2 * end))) is { } ring)
            {
                rings.Add(ring);
            }
        }

        return Shapes.Polygons(rings);
    }

    private static double Ordinate(ByteReader record) =>
        record.Double() is var value && Shapes.IsCoordinate(value) ? value : throw record.Damage($"{value} is not a coordinate");
}
