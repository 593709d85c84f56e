using System.Buffers.Binary;

namespace SpatialDsl.IO.Files;

/// <summary>Steps through binary content. Every count is checked against the bytes that are left, before anything is sized by it.</summary>
internal sealed class ByteReader(ArraySegment<byte> bytes, string name)
{
    private int position;

    public int Left => bytes.Count - position;

    /// <summary>The record being read, for messages; 0 in the header.</summary>
    public int Record { get; set; }

    public int Int32() => BinaryPrimitives.ReadInt32LittleEndian(Take(4));

    public int BigEndianInt32() => BinaryPrimitives.ReadInt32BigEndian(Take(4));

    public int UInt16() => BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

    public double Double() => BinaryPrimitives.ReadDoubleLittleEndian(Take(8));

    /// <summary>A count of items that must fit in what is left.</summary>
    public int Count(int bytesEach, string noun) =>
        Int32() is var count && count >= 0 && (long)count * bytesEach <= Left
            ? count
            : throw Damage($"it claims {Say.Count(count, noun)}, and has no room for them");

    public ArraySegment<byte> Take(long count)
    {
        if (count < 0 || count > Left)
        {
            throw Damage($"it ends too soon");
        }

        position += (int)count;
        return bytes.Slice(position - (int)count, (int)count);
    }

    public InputException Damage(FormattableString fault) =>
        Say.BadInput(
            $"{name}, {(Record == 0 ? "header" : Say.Text($"record {Record}"))}: {Say.Text(fault)}. The file is damaged or cut short: save it again."
        );
}
