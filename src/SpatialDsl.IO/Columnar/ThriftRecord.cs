using System.Text;

namespace SpatialDsl.IO.Columnar;

/// <summary>A structure in Thrift's compact encoding, as Parquet's footer and page headers are. Its fields have numbers.</summary>
internal sealed class ThriftRecord
{
    private const int Deepest = 32;
    private const string Malformed = "A header is malformed.";
    private readonly Dictionary<int, object> fields = [];

    public ThriftRecord(PackedBytes bytes, int depth = 0)
    {
        for (var field = 0; bytes.Byte() is not 0 and var header;)
        {
            field = header >> 4 == 0 ? (int)bytes.Signed() : field + (header >> 4);

            // A boolean is in its field's type: 1 for true, and 2 for false.
            fields[field] = (header & 15) is 1 or 2 ? 2L - (header & 15) : Value(bytes, header & 15, depth);
        }
    }

    /// <summary>A whole number, or a boolean as 1 or 0. Null if the field is absent.</summary>
    public long? Find(int field) => fields.GetValueOrDefault(field) as long?;

    public long Number(int field) => Find(field) ?? throw new InvalidDataException(Malformed);

    public string Text(int field) =>
        fields.GetValueOrDefault(field) is ArraySegment<byte> text
            ? Encoding.UTF8.GetString(text)
            : throw new InvalidDataException(Malformed);

    public ThriftRecord? FindRecord(int field) => fields.GetValueOrDefault(field) as ThriftRecord;

    public ThriftRecord Record(int field) => FindRecord(field) ?? throw new InvalidDataException(Malformed);

    public ThriftRecord[] Records(int field) =>
        fields.GetValueOrDefault(field) is List<object> list
            ? [.. list.Cast<ThriftRecord>()]
            : throw new InvalidDataException(Malformed);

    private static object Value(PackedBytes bytes, int type, int depth) =>
        (depth < Deepest ? type : 0) switch
        {
            1 or 2 or 3 => (long)bytes.Byte(),
            4 or 5 or 6 => bytes.Signed(),
            7 => bytes.Take(sizeof(double)),
            8 => bytes.Take(bytes.Unsigned()),
            9 or 10 => List(bytes, depth + 1),
            12 => new ThriftRecord(bytes, depth + 1),
            _ => throw new InvalidDataException(Malformed),
        };

    private static List<object> List(PackedBytes bytes, int depth)
    {
        var header = bytes.Byte();
        var count = header >> 4 == 15 ? bytes.Unsigned() : header >> 4;
        PackedBytes.Require(count >= 0 && count <= bytes.Left, Malformed);
        return [.. Enumerable.Range(0, (int)count).Select(_ => Value(bytes, header & 15, depth))];
    }
}
