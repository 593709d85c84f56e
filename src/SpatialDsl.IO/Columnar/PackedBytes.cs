using System.Buffers.Binary;

namespace SpatialDsl.IO.Columnar;

/// <summary>Steps through Parquet's bytes and varints, and refuses any length that they cannot hold.</summary>
internal sealed class PackedBytes(ArraySegment<byte> bytes)
{
    public int Position { get; private set; }

    public int Left => bytes.Count - Position;

    public static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException(fault);
        }
    }

    public ArraySegment<byte> Take(long count)
    {
        Require(count >= 0 && count <= Left, "A length reaches past the end of its bytes.");
        Position += (int)count;
        return bytes.Slice(Position - (int)count, (int)count);
    }

    /// <summary>Bytes that follow their length.</summary>
    public ArraySegment<byte> Counted() => Take(BinaryPrimitives.ReadInt32LittleEndian(Take(4)));

    public byte Byte() => Take(1)[0];

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    public long Unsigned()
    {
        var value = 0L;
        for (var shift = 0; ; shift += 7)
        {
            Require(shift < 64, "A number is too long.");
            var next = Byte();
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }
    }

    /// <summary>With its sign in the lowest bit.</summary>
    public long Signed()
    {
        var folded = Unsigned();
        return (folded >>> 1) ^ -(folded & 1);
    }
}
