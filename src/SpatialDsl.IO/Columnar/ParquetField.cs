using System.Buffers.Binary;
using System.Numerics;
using System.Text;
using SpatialDsl.IO.Cells;

namespace SpatialDsl.IO.Columnar;

/// <summary>How a column's values are stored, by Parquet's numbers.</summary>
internal enum Storage
{
    Boolean,
    Int32,
    Int64,
    Int96,
    Float,
    Double,
    Bytes,
    FixedBytes,
}

/// <summary>A flat column of a Parquet file's schema.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Chunk">Its place among the chunks of each row group.</param>
/// <param name="Width">The bytes of a value, or 0 where they vary.</param>
/// <param name="Storage">How the values are stored.</param>
/// <param name="IsOptional">Whether cells may be missing.</param>
/// <param name="Meaning">The cell that a value's bytes stand for.</param>
internal sealed record ParquetField(
    string Name,
    int Chunk,
    int Width,
    Storage Storage,
    bool IsOptional,
    Func<ArraySegment<byte>, object> Meaning
)
{
    private const int Optional = 1, Repeated = 2;
    private const int JulianDayOf1970 = 2_440_588;
    private const int MostDecimalBytes = 64;

    /// <summary>The schema is a tree, written depth first. Only its root's own leaves are cells of a table.</summary>
    public static List<ParquetField> Flat(ThriftRecord[] schema)
    {
        var (fields, chunk, nested) = (new List<ParquetField>(), 0, 0L);
        foreach (var element in schema.Skip(1))
        {
            var (children, isTop) = (element.Find(5) ?? 0, nested == 0);
            nested += children - (isTop ? 0 : 1);
            if (children == 0 && (Storage?)element.Find(1) is { } storage)
            {
                if (isTop && element.Find(3) != Repeated && MeaningOf(element, storage) is { } meaning)
                {
                    fields.Add(
                        new(
                            element.Text(4).Trim(),
                            chunk,
                            WidthOf(element, storage),
                            storage,
                            element.Find(3) == Optional,
                            meaning
                        )
                    );
                }

                chunk++;
            }
        }

        return fields;
    }

    private static int WidthOf(ThriftRecord element, Storage storage) =>
        storage switch
        {
            Storage.Boolean => 1,
            Storage.Int32 or Storage.Float => 4,
            Storage.Int64 or Storage.Double => 8,
            Storage.Int96 => 12,
            Storage.FixedBytes => (int)element.Number(2),
            _ => 0,
        };

    /// <summary>Field 10 is the logical type, and field 6 its older form. Null for raw bytes.</summary>
    private static Func<ArraySegment<byte>, object>? MeaningOf(ThriftRecord element, Storage storage)
    {
        var (logical, older, isWhole) = (element.FindRecord(10), element.Find(6), storage is Storage.Int32 or Storage.Int64);
        bool Is(int type, int olderType = -1) => logical?.FindRecord(type) is not null || older == olderType;
        var stamp = logical?.FindRecord(8);
        var inSecond = stamp?.Record(2) is { } unit
            ? (
                unit.FindRecord(1) is not null ? 1_000
                : unit.FindRecord(2) is not null ? 1_000_000
                : 1_000_000_000
            )
            : older switch
            {
                9 => 1_000,
                10 => 1_000_000,
                _ => 0,
            };
        var scale = (int)(logical?.FindRecord(5)?.Find(1) ?? element.Find(7) ?? 0);
        return storage switch
        {
            _ when Is(5, 5) => bytes => Decimal(bytes, isBigEndian: !isWhole, scale),
            _ when isWhole && Is(6, 6) => bytes => Moment(Whole(bytes) * 86_400.0, isUtc: false),
            _ when isWhole && inSecond > 0 => bytes => Moment(Whole(bytes) / inSecond, isUtc: stamp?.Find(1) != 0),
            _ when isWhole && (logical?.FindRecord(10)?.Find(2) == 0 || older is >= 11 and <= 14) => bytes => Unsigned(bytes),
            Storage.Int32 or Storage.Int64 => bytes => Whole(bytes),
            Storage.Int96 => bytes =>
                Moment(((Whole(bytes[8..]) - JulianDayOf1970) * 86_400.0) + (Whole(bytes[..8]) / 1_000_000_000), isUtc: true),
            Storage.Boolean => bytes => bytes[0] != 0,
            Storage.Float => bytes => BinaryPrimitives.ReadSingleLittleEndian(bytes),
            Storage.Double => bytes => BinaryPrimitives.ReadDoubleLittleEndian(bytes),
            Storage.FixedBytes when Is(15) => bytes => (double)BinaryPrimitives.ReadHalfLittleEndian(bytes),
            Storage.FixedBytes when Is(14) => bytes => new Guid(bytes, bigEndian: true),

            // A string, an enumeration or JSON.
            Storage.Bytes or Storage.FixedBytes when Is(1, 0) || Is(4, 4) || Is(12, 19) => bytes =>
                Encoding.UTF8.GetString(bytes),
            _ => null,
        };
    }

    private static long Whole(ArraySegment<byte> bytes) =>
        bytes.Count == sizeof(int)
            ? BinaryPrimitives.ReadInt32LittleEndian(bytes)
            : BinaryPrimitives.ReadInt64LittleEndian(bytes);

    private static ulong Unsigned(ArraySegment<byte> bytes) =>
        bytes.Count == sizeof(int) ? (ulong)(uint)Whole(bytes) : (ulong)Whole(bytes);

    /// <summary>Read from its digits, so that it is the number that the same text would give.</summary>
    private static object Decimal(ArraySegment<byte> bytes, bool isBigEndian, int scale)
    {
        PackedBytes.Require(bytes.Count <= MostDecimalBytes, "A decimal is too long.");
        var digits = new BigInteger(bytes, isUnsigned: false, isBigEndian);
        return scale == 0
            ? digits
            : double.Parse(Say.Text($"{digits}e{-scale}"), System.Globalization.CultureInfo.InvariantCulture);
    }

    /// <summary>A time in UTC is marked so, as it may be midnight where it was written.</summary>
    private static string Moment(double seconds, bool isUtc) =>
        CellColumn.Spell(DateTime.UnixEpoch, seconds) is { } text
            ? text + (isUtc && seconds % 86_400 != 0 ? "Z" : "")
            : Say.Text($"{seconds} seconds after 1970");
}
