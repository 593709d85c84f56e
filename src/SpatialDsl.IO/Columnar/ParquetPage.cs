using System.Buffers.Binary;
using System.IO.Compression;
using K4os.Compression.LZ4;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Columnar;

/// <summary>One page of a column: a dictionary, or some cells in the first or second version of the layout.</summary>
internal sealed record ParquetPage(ThriftRecord Header, ArraySegment<byte> Packed, long Codec)
{
    public ThriftRecord? Dictionary => Header.FindRecord(7);

    public ThriftRecord? FirstVersion => Header.FindRecord(5);

    public ThriftRecord? SecondVersion => Header.FindRecord(8);

    public long UnpackedLength => Header.Number(2);

    /// <summary>The cells, those that are missing too.</summary>
    public long Count => (FirstVersion ?? SecondVersion)?.Number(1) ?? 0;

    /// <summary>The pages of one column in one row group, with their counts and sizes checked.</summary>
    public static List<ParquetPage> OfChunk(ThriftRecord chunk, long rows, ArraySegment<byte> file)
    {
        var about = chunk.FindRecord(3) ?? throw new NotSupportedException("it is encrypted");
        var (bytes, pages) = (new PackedBytes(file), new List<ParquetPage>());

        // Field 9 is where the cells begin, and field 11 where their dictionary does.
        bytes.Take(about.Find(11) is > 0 and var first ? Math.Min(first, about.Number(9)) : about.Number(9));
        for (var left = rows; left > 0; left -= pages[^1].Count)
        {
            var header = new ThriftRecord(bytes);
            var page = new ParquetPage(header, bytes.Take(header.Number(3)), about.Number(4));
            PackedBytes.Require(page.UnpackedLength is >= 0 and < int.MaxValue, "A page has an impossible size.");
            PackedBytes.Require(page.Count >= 0 && page.Count <= left, "A page has an impossible count.");
            PackedBytes.Require(
                header.Find(4) is not { } sum || (uint)sum == Checksum.Of(page.Packed),
                "A page's checksum is wrong."
            );
            pages.Add(page);
        }

        return pages;
    }

    /// <summary>Its content, after so many bytes that are never compressed.</summary>
    public ArraySegment<byte> Unpack(int plain = 0)
    {
        var packed = Packed[plain..];
        if (Codec == 0 || SecondVersion?.Find(7) == 0 || packed.Count == 0)
        {
            return packed;
        }

        var content = new byte[UnpackedLength - plain];
        var length = Codec switch
        {
            1 => Snappier.Snappy.GetUncompressedLength(packed) == content.Length
                ? Snappier.Snappy.Decompress(packed, content)
                : -1,
            2 => FromGzip(packed, content),
            4 => BrotliDecoder.TryDecompress(packed, content, out var written) ? written : -1,
            5 => FromHadoopLz4(packed, content) ?? LZ4Codec.Decode(packed, content),
            6 => FromZstandard(packed, content),
            7 => LZ4Codec.Decode(packed, content),
            _ => throw new NotSupportedException("it is compressed with LZO, or by a newer method"),
        };
        PackedBytes.Require(content.Length == 0 || length == content.Length, "A page does not unpack to its size.");
        return content;
    }

    private static int FromGzip(ArraySegment<byte> packed, byte[] content)
    {
        using var stream = new GZipStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count),
            CompressionMode.Decompress
        );
        return stream.ReadAtLeast(content, content.Length, throwOnEndOfStream: false);
    }

    private static int FromZstandard(ReadOnlySpan<byte> packed, Span<byte> content)
    {
        using var decompressor = new ZstdSharp.Decompressor();
        return decompressor.Unwrap(packed, content);
    }

    /// <summary>Blocks that follow their two sizes. Null if they do not, as some writers give this codec's number to plain LZ4.</summary>
    private static int? FromHadoopLz4(ReadOnlySpan<byte> packed, Span<byte> content)
    {
        var length = 0;
        while (packed.Length >= 8)
        {
            var (size, packedSize) = (
                BinaryPrimitives.ReadInt32BigEndian(packed),
                BinaryPrimitives.ReadUInt32BigEndian(packed[4..])
            );
            if (
                size < 0
                || packedSize > packed.Length - 8
                || LZ4Codec.Decode(packed.Slice(8, (int)packedSize), content[length..]) != size
            )
            {
                return null;
            }

            length += size;
            packed = packed[(8 + (int)packedSize)..];
        }

        return packed.IsEmpty ? length : null;
    }
}
