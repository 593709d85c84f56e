using System.Buffers.Binary;
using SpatialDsl.IO.Cells;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Columnar;

/// <summary>
/// Reads the flat columns of a Parquet file. Lists, structures and raw bytes, such as geometry, are left out.
/// The pages are decoded here because Parquet.Net 6.1 misreads some encodings without a word, and ParquetSharp adds 120 MB.
/// </summary>
internal sealed class ParquetTable(ArraySegment<byte> bytes, string name)
{
    private const long MostUnpackedBytes = 4_000_000_000;
    private const int TrailerLength = 8;
    private const int MemoryPerFooterByte = 100;
    private const string Mend = "Leave out the columns that the model does not use.";

    private readonly List<(string Column, Exception Cause)> failures = [];

    public static Table Read(ArraySegment<byte> bytes, string name, TableOptions options)
    {
        var file = new ParquetTable(bytes, name);
        var columns = ForeignReader.Run(name, "Parquet", file.ReadColumns);
        options.Warn.Each(file.failures.Select(each => file.Describe(each.Column, each.Cause)));
        return CellTable.Build(name, columns, options, row => Say.Text($"{name}, row {row + 1}"));
    }

    private List<CellColumn> ReadColumns()
    {
        // Fields of the footer: 2 is the schema, 3 the number of rows, and 4 the row groups, each with 1 its chunks and 3 its rows.
        var footer = ReadFooter();
        var fields = ParquetField.Flat(footer.Records(2));
        CellTable.RequireRoom(footer.Number(3), fields.Count, name);
        var groups = footer
            .Records(4)
            .Where(group => group.Number(3) > 0)
            .Select(group => (Chunks: group.Records(1), Rows: group.Number(3)))
            .ToList();
        PackedBytes.Require(groups.Sum(group => group.Rows) == footer.Number(3), "Its counts of rows disagree.");
        var pages = fields.ConvertAll(field =>
            Attempt(
                field,
                () => groups.SelectMany(group => ParquetPage.OfChunk(group.Chunks[field.Chunk], group.Rows, bytes)).ToList()
            )
        );
        RequireRoom(pages.Sum(list => list?.Sum(page => page.UnpackedLength) ?? 0));
        var columns = fields
            .Zip(pages, (field, list) => list is null ? null : Attempt(field, () => Decode(field, list)))
            .OfType<CellColumn>()
            .ToList();
        return columns.Count > 0 || failures.Count == 0
            ? columns
            : throw new InputException(Describe(failures[0].Column, failures[0].Cause));
    }

    private static CellColumn Decode(ParquetField field, List<ParquetPage> pages)
    {
        var column = new ParquetColumn(field);
        pages.ForEach(column.Add);
        return column.Cells;
    }

    private ThriftRecord ReadFooter()
    {
        var length =
            bytes.Count >= TrailerLength && bytes.AsSpan().EndsWith("PAR1"u8)
                ? BinaryPrimitives.ReadInt32LittleEndian(bytes[^TrailerLength..])
                : -1;
        PackedBytes.Require(length > 0 && length <= bytes.Count - TrailerLength, "It has no footer.");
        MemoryBudget.Require((double)length * MemoryPerFooterByte, $"Reading {name}", Mend);
        return new(new(bytes[^(TrailerLength + length)..]));
    }

    private void RequireRoom(long unpacked) =>
        MemoryBudget.Require(
            unpacked <= MostUnpackedBytes
                ? unpacked
                : throw Say.BadInput(
                    $"{name} would unpack to {unpacked / 1e6:N0} MB, past the limit of {MostUnpackedBytes / 1e6:N0} MB. {Mend}"
                ),
            $"Reading {name}",
            Mend
        );

    /// <summary>A fault in one column costs only that column, which the model may not use.</summary>
    private T? Attempt<T>(ParquetField field, Func<T> read)
        where T : class
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            failures.Add((field.Name, error));
            return null;
        }
    }

    private string Describe(string column, Exception cause) =>
        cause is NotSupportedException
            ? $"{name}: column '{column}' is left out, as {cause.Message}. To use it, save the file again with the default settings."
            : $"{name}: column '{column}' is left out, as it is damaged. To use it, save the file again.";
}
