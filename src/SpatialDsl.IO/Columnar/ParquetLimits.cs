using System.Buffers.Binary;
using Parquet.Meta;
using SpatialDsl.IO.Cells;

namespace SpatialDsl.IO.Columnar;

/// <summary>Checks the counts in a Parquet file's footer and page headers, as the library sizes its buffers by them unseen.</summary>
internal static class ParquetLimits
{
    private const long MostUnpackedBytes = 4_000_000_000;
    private const int TrailerLength = 8;

    public static void CheckFooter(ArraySegment<byte> bytes)
    {
        var length =
            bytes.Count >= TrailerLength && bytes.AsSpan().EndsWith("PAR1"u8)
                ? BinaryPrimitives.ReadInt32LittleEndian(bytes[^TrailerLength..])
                : -1;
        Require(length > 0 && length <= bytes.Count - TrailerLength, "It has no footer.");
        new ThriftScanner(bytes[^(TrailerLength + length)..]).Structure();
    }

    public static void CheckSizes(FileMetaData file, int columns, ArraySegment<byte> bytes, string name)
    {
        CellTable.RequireRoom(file.NumRows, columns, name);
        Require(
            file.RowGroups.All(group => group.NumRows >= 0) && file.RowGroups.Sum(group => group.NumRows) == file.NumRows,
            "Its counts of rows disagree."
        );
        var unpacked = 0L;
        foreach (var group in file.RowGroups.Where(group => group.NumRows > 0))
        {
            foreach (var chunk in group.Columns.Select(column => column.MetaData!).Where(chunk => chunk.PathInSchema.Count == 1))
            {
                Require(chunk.NumValues >= group.NumRows, "A column is shorter than its table.");
                unpacked += CheckPages(chunk, bytes);
            }
        }

        const string Mend = "Leave out the columns that the model does not use.";
        MemoryBudget.Require(
            unpacked <= MostUnpackedBytes
                ? unpacked
                : throw Say.BadInput(
                    $"{name} would unpack to {unpacked / 1e6:N0} MB, past the limit of {MostUnpackedBytes / 1e6:N0} MB. {Mend}"
                ),
            $"Reading {name}",
            Mend
        );
    }

    /// <summary>Returns the bytes that the pages unpack to.</summary>
    private static long CheckPages(ColumnMetaData chunk, ArraySegment<byte> bytes)
    {
        var at = chunk.DictionaryPageOffset is > 0 and var first ? Math.Min(first, chunk.DataPageOffset) : chunk.DataPageOffset;
        var (values, total) = (0L, 0L);
        while (values < chunk.NumValues)
        {
            Require(at > 0 && at < bytes.Count, "A page lies outside the file.");
            var (header, unpacked, packed, count, words) = (new ThriftScanner(bytes[(int)at..]), -1L, -1L, 0L, 0L);
            header.Structure(
                (parent, field, value) =>
                {
                    // Fields of a PageHeader: 2 and 3 are its sizes; 5 and 8 describe a page of data, and 7 a dictionary.
                    unpacked = (parent, field) is (0, 2) ? value : unpacked;
                    packed = (parent, field) is (0, 3) ? value : packed;
                    count = (parent, field) is (5 or 8, 1) ? value : count;
                    words = (parent, field) is (7, 1) ? value : words;
                }
            );
            at += header.Position;
            Require(
                packed >= 0 && packed <= bytes.Count - at && unpacked is >= 0 and <= int.MaxValue,
                "A page has an impossible size."
            );
            Require(
                count >= 0 && count <= chunk.NumValues - values && words >= 0 && words <= 8 * unpacked,
                "A page has an impossible count."
            );
            (at, values, total) = (at + packed, values + count, total + unpacked);
        }

        return total;
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InvalidDataException(fault);
        }
    }
}
