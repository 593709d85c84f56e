using System.Buffers.Binary;
using System.IO.Compression;

namespace SpatialDsl.IO.Files;

/// <summary>Unpacks a gzip file, which may be several joined end to end.</summary>
internal static class Gzip
{
    private const int HeaderLength = 10;
    private const int TrailerLength = 8;

    public static bool Marks(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static byte[] Unpack(ArraySegment<byte> bytes, string name) => Unpacking.Run(name, () =>
        {
            var content = Unpacking.Allocate(Measure(bytes), bytes.Count, name);
            using var stream = Open(bytes);
            stream.ReadExactly(content);
            return IsWhole(bytes, content) ? content : throw new InvalidDataException("The file does not end in its checksum.");
        });

    /// <summary>The trailer's size is only a claim, so the bytes are counted in a pass that keeps none.</summary>
    private static long Measure(ArraySegment<byte> bytes)
    {
        using var stream = Open(bytes);
        var (total, most, chunk) = (0L, Unpacking.MostBytes(bytes.Count), new byte[1 << 16]);
        for (int count; total <= most && (count = stream.Read(chunk)) > 0;)
        {
            total += count;
        }

        return total;
    }

    /// <summary>.NET stops without a word where a file is cut. A whole one ends in the checksum and size of its last part.</summary>
    private static bool IsWhole(ReadOnlySpan<byte> bytes, ReadOnlySpan<byte> content) =>
        bytes.Length > HeaderLength + TrailerLength
        && BinaryPrimitives.ReadUInt32LittleEndian(bytes[^4..]) is var size
        && size <= content.Length
        && Checksum.Of(content[^(int)size..]) == BinaryPrimitives.ReadUInt32LittleEndian(bytes[^TrailerLength..]);

    private static GZipStream Open(ArraySegment<byte> bytes) =>
        new(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count), CompressionMode.Decompress);
}
