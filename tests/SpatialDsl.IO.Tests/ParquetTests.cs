using Parquet;
using Parquet.Schema;

namespace SpatialDsl.IO.Tests;

public class ParquetTests
{
    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    [InlineData(CompressionMethod.Zstd)]
    public async Task Columns_keep_their_types_across_row_groups(CompressionMethod compression)
    {
        var table = Read.Table("standard input", await Written(compression));

        Assert.Equal(["id", "x", "big", "day"], table.ColumnNames);
        Assert.Equal(["007", null, "007", null], table.Texts("id"));
        Assert.Equal([double.NaN, 1.234, double.NaN, 2.468], table.Numbers("x"));
        Assert.Equal(["1", "9007199254740993", "2", "9007199254740993"], table.Texts("big"));
        Assert.Equal(["2001-01-31", "2001-01-31 06:00:00Z"], table.Texts("day").Take(2));
    }

    [Theory]
    [InlineData(CompressionMethod.None)]
    [InlineData(CompressionMethod.Snappy)]
    public async Task A_damaged_file_is_read_or_refused(CompressionMethod compression)
    {
        var sound = await Written(compression);

        Damage.RefusesTruncations(sound, bytes => Read.Table("t.parquet", bytes));
        await Damage.Survives(sound, bytes => Read.Table("t.parquet", bytes), isBinary: true);
    }

    [Theory]
    [InlineData("arrow-v2.parquet")]
    [InlineData("duckdb-v1.parquet")]
    [InlineData("duckdb-v2.parquet")]
    public void Other_writers_encodings_give_the_same_cells(string name)
    {
        var (table, rows) = (Sample.Table(name), Enumerable.Range(0, 40).ToList());

        Assert.Equal(rows.Select(i => (double)i), table.Numbers("n"));
        Assert.Equal(rows.Select(i => i % 3 == 0 ? 1.0 : 0), table.Numbers("flag"));
        Assert.Equal(rows.Select(i => i % 5 == 1 ? double.NaN : i / 8.0), table.Numbers("x"));
        Assert.Equal(rows.Select(i => $"u{i}"), table.Texts("id"));
        Assert.Equal(rows.Select(i => $"{new DateOnly(2001, 1, 1).AddDays(i):O}"), table.Texts("day"));
        Assert.Empty(table.Warnings);
    }

    [Fact]
    public void Decimals_and_times_are_read_and_nested_columns_are_not()
    {
        var table = Sample.Table("duckdb-v2.parquet");

        Assert.Equal(["n", "flag", "day", "moment", "d9", "d18", "d38", "x", "id"], table.ColumnNames);
        Assert.Equal(table.Texts("day"), table.Texts("moment"));
        Assert.All(["d9", "d18", "d38"], name => Assert.Equal(table.Numbers("n").Select(i => (i / 4) - 2), table.Numbers(name)));
    }

    [Fact]
    public void A_column_that_cannot_be_read_costs_only_itself()
    {
        var bytes = Sample.Bytes("duckdb-v1.parquet");

        // The codec follows the column's name in the footer: 3, for LZO, is written as 6.
        bytes[bytes.AsSpan().LastIndexOf("day\u0015"u8) + 4] = 6;
        var table = Read.Table("t.parquet", bytes);

        Assert.Equal(["n", "flag", "moment", "d9", "d18", "d38", "x", "id"], table.ColumnNames);
        Assert.Contains("column 'day' is left out, as it is compressed with LZO", Assert.Single(table.Warnings));
    }

    [Theory]
    [InlineData("arrow-v2.parquet")]
    [InlineData("duckdb-v2.parquet")]
    public Task Damaged_pages_are_read_or_refused(string name) =>
        Damage.Survives(Sample.Bytes(name), bytes => Read.Table("t.parquet", bytes), isBinary: true);

    [Fact]
    public async Task Timestamps_are_instants_at_midnight_too()
    {
        DataField[] fields = [new DataField<string>("id"), new DataField<DateTime>("t")];
        var content = new MemoryStream();
        await using (var writer = await ParquetWriter.CreateAsync(new(fields), content))
        {
            using var group = writer.CreateRowGroup();
            await group.WriteAsync(fields[0], Enumerable.Repeat("a", 3).ToArray());
            await group.WriteAsync<DateTime>(
                fields[1],
                new DateTime[] { new(2001, 1, 31, 23, 0, 0), new(2001, 2, 1), new(2001, 2, 1, 1, 0, 0) }
            );
        }

        var panel = new Panel(Read.Table("t.parquet", content.ToArray()), "id", "t");

        Assert.Equal(["2001-01-31 23:00:00Z", "2001-02-01 00:00:00Z", "2001-02-01 01:00:00Z"], panel.Periods);
        Assert.Empty(panel.Table.Warnings);
    }

    [Fact]
    public void A_billion_rows_are_refused_by_the_footer()
    {
        byte[] file = [.. "PAR1"u8, 0x29, 0x0C, 0x16, 0x80, 0xA8, 0xD6, 0xB9, 0x07, 0, 9, 0, 0, 0, .. "PAR1"u8];

        Assert.Contains("claims 1,000,000,000 rows", Read.Refusal(() => Read.Table("t.parquet", file)));
    }

    [Fact]
    public void A_list_longer_than_the_footer_is_refused_unallocated()
    {
        byte[] file = [.. "PAR1"u8, 0x29, 0xFC, 0x80, 0x94, 0xEB, 0xDC, 0x03, 7, 0, 0, 0, .. "PAR1"u8];

        Assert.Contains("A header is malformed", Read.Refusal(() => Read.Table("t.parquet", file)));
    }

    private static async Task<byte[]> Written(CompressionMethod compression)
    {
        DataField[] fields =
        [
            new DataField<string>("id"),
            new DataField<double?>("x"),
            new DataField<long>("big"),
            new DataField<DateTime>("day"),
            new DataField<byte[]>("shape"),
        ];
        var content = new MemoryStream();
        await using (
            var writer = await ParquetWriter.CreateAsync(new(fields), content, new() { CompressionMethod = compression })
        )
        {
            for (var month = 1; month <= 2; month++)
            {
                using var group = writer.CreateRowGroup();
                await group.WriteAsync(fields[0], new[] { "007", null });
                await group.WriteAsync<double>(fields[1], new double?[] { null, 1.234 * month });
                await group.WriteAsync<long>(fields[2], new[] { month, 9007199254740993 });
                await group.WriteAsync<DateTime>(fields[3], new DateTime[] { new(2001, 1, 31), new(2001, 1, 31, 6, 0, 0) });
                await group.WriteAsync(fields[4], new byte[][] { [1], [2] });
            }
        }

        return content.ToArray();
    }
}
