namespace SpatialDsl.IO.Columnar;

/// <summary>Walks a structure in Thrift's compact encoding without building it, and refuses any length that the bytes cannot hold.</summary>
internal sealed class ThriftScanner(ArraySegment<byte> bytes)
{
    private const int Deepest = 32;

    public int Position { get; private set; }

    /// <summary>Passes over one structure, and tells of each whole number in it: the field of the enclosing structure or 0, its own field, its value.</summary>
    public void Structure(Action<int, int, long>? visit = null) => Structure(visit, 0, 0);

    private void Structure(Action<int, int, long>? visit, int parent, int depth)
    {
        for (var field = 0; Byte() is not 0 and var header;)
        {
            field = header >> 4 == 0 ? (int)Signed() : field + (header >> 4);
            switch (header & 15)
            {
                case 1 or 2:
                    break;
                case 4 or 5 or 6:
                    var number = Signed();
                    visit?.Invoke(parent, field, number);
                    break;
                case 12 when depth < Deepest:
                    Structure(depth == 0 ? visit : null, field, depth + 1);
                    break;
                case var type:
                    Value(type, depth + 1);
                    break;
            }
        }
    }

    private void Value(int type, int depth)
    {
        switch (depth < Deepest ? type : 0)
        {
            case 1 or 2 or 3:
                Skip(1);
                break;
            case 4 or 5 or 6:
                Unsigned();
                break;
            case 7:
                Skip(8);
                break;
            case 8:
                Skip(Unsigned());
                break;
            case 9 or 10:
                var header = Byte();
                for (var left = header >> 4 == 15 ? Unsigned() : (ulong)(header >> 4); left > 0; left--)
                {
                    Value(header & 15, depth + 1);
                }

                break;
            case 12:
                Structure(null, 0, depth + 1);
                break;
            default:
                throw Malformed();
        }
    }

    private long Signed()
    {
        var folded = Unsigned();
        return (long)(folded >> 1) ^ -(long)(folded & 1);
    }

    private ulong Unsigned()
    {
        var value = 0UL;
        for (var shift = 0; shift < 64; shift += 7)
        {
            var next = Byte();
            value |= (ulong)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Malformed();
    }

    private byte Byte() => Position < bytes.Count ? bytes[Position++] : throw Malformed();

    private void Skip(ulong count) => Position += count <= (ulong)(bytes.Count - Position) ? (int)count : throw Malformed();

    private static InvalidDataException Malformed() => new("A header is malformed.");
}
