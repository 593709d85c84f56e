using System.Buffers.Binary;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Columnar;

/// <summary>Decodes the pages of one flat column.</summary>
internal sealed class ParquetColumn(ParquetField field)
{
    private object[] dictionary = [];

    private enum Coding
    {
        Plain = 0,
        PlainDictionary = 2,
        Runs = 3,
        Differences = 5,
        LengthsFirst = 6,
        SharedPrefixes = 7,
        Dictionary = 8,
        SplitBytes = 9,
    }

    public CellColumn Cells { get; } = new(field.Name);

    public void Add(ParquetPage page)
    {
        if (page.Dictionary is { } words)
        {
            var bytes = new PackedBytes(page.Unpack());
            PackedBytes.Require(words.Number(1) <= 8L * bytes.Left, "A page has an impossible count.");
            dictionary = [.. Plain(bytes, (int)words.Number(1)).Select(field.Meaning)];
        }
        else if (page.FirstVersion is { } first)
        {
            var bytes = new PackedBytes(page.Unpack());
            var presence = !field.IsOptional ? [] : (Coding)first.Number(3) == Coding.Runs ? bytes.Counted() : throw Unknown();
            Add(presence, (int)page.Count, (Coding)first.Number(2), bytes);
        }
        else if (page.SecondVersion is { } second)
        {
            var (start, length) = ((int)second.Number(6), (int)second.Number(5));
            Add(page.Packed.Slice(start, length), (int)page.Count, (Coding)second.Number(4), new(page.Unpack(start + length)));
        }
    }

    private static NotSupportedException Unknown() => new("its encoding is an obsolete or a very new one");

    private static IEnumerable<ArraySegment<byte>> LengthsFirst(PackedBytes bytes, int count) =>
        PackedNumbers.Differences(bytes, count).Select(length => bytes.Take((int)length));

    /// <summary>Each value begins with some bytes of the one before.</summary>
    private static IEnumerable<ArraySegment<byte>> SharedPrefixes(PackedBytes bytes, int count)
    {
        var (shared, last) = (PackedNumbers.Differences(bytes, count), Array.Empty<byte>());
        PackedBytes.Require(
            shared.Sum(length => Math.Abs((double)(int)length)) <= TextFile.MostMegabytes * 1e6,
            "A page has an impossible size."
        );
        foreach (var (length, rest) in shared.Zip(LengthsFirst(bytes, count)))
        {
            yield return last = [.. last.AsSpan(0, (int)length), .. rest];
        }
    }

    private static ArraySegment<byte> LittleEndian(long number, int width)
    {
        var bytes = new byte[sizeof(long)];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, number);
        return new(bytes, 0, width);
    }

    /// <summary>Only the cells that are present have values.</summary>
    private void Add(ArraySegment<byte> presence, int count, Coding coding, PackedBytes bytes)
    {
        var isPresent = field.IsOptional ? PackedNumbers.Runs(new(presence), 1, count) : null;
        var present = (int?)isPresent?.Sum() ?? count;
        var (values, next) = (present == 0 ? [] : Values(coding, bytes, present).ToArray(), 0);
        for (var row = 0; row < count; row++)
        {
            Cells.AddValue(isPresent?[row] == 0 ? null : values[next++]);
        }
    }

    private IEnumerable<object> Values(Coding coding, PackedBytes bytes, int count) =>
        coding is Coding.Dictionary or Coding.PlainDictionary
            ? PackedNumbers.Runs(bytes, bytes.Byte(), count).Select(word => dictionary[word])
            : Stored(coding, bytes, count).Select(field.Meaning);

    private IEnumerable<ArraySegment<byte>> Stored(Coding coding, PackedBytes bytes, int count) =>
        coding switch
        {
            Coding.Plain => Plain(bytes, count),
            Coding.Runs => PackedNumbers.Runs(new(bytes.Counted()), 1, count).Select(bit => LittleEndian(bit, 1)),
            Coding.Differences => PackedNumbers.Differences(bytes, count).Select(number => LittleEndian(number, field.Width)),
            Coding.LengthsFirst => LengthsFirst(bytes, count),
            Coding.SharedPrefixes => SharedPrefixes(bytes, count),
            Coding.SplitBytes => Plain(new(Rejoined(bytes.Take((long)count * field.Width), count)), count),
            _ => throw Unknown(),
        };

    private IEnumerable<ArraySegment<byte>> Plain(PackedBytes bytes, int count)
    {
        if (field.Storage != Storage.Boolean)
        {
            return Enumerable
                .Range(0, count)
                .Select(_ => field.Storage == Storage.Bytes ? bytes.Counted() : bytes.Take(field.Width));
        }

        var bits = new long[count];
        PackedNumbers.Unpack(bytes.Take(bytes.Left), 1, bits);
        return bits.Select(bit => LittleEndian(bit, 1));
    }

    /// <summary>The first bytes of all the values come first, then their second bytes, and so on.</summary>
    private byte[] Rejoined(ArraySegment<byte> split, int count)
    {
        var joined = new byte[split.Count];
        for (var at = 0; at < joined.Length; at++)
        {
            joined[at] = split[(at % field.Width * count) + (at / field.Width)];
        }

        return joined;
    }
}
