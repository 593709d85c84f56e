using Parquet;
using Parquet.Meta;
using Parquet.Schema;
using SpatialDsl.IO.Columnar;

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
        Assert.Equal(["2001-01-31", "2001-01-31 06:00:00"], table.Texts("day").Take(2));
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

    [Fact]
    public void A_billion_rows_are_refused_by_the_footer() =>
        Assert.Contains(
            "claims 1,000,000,000 rows",
            Read.Refusal(() =>
            {
                ParquetLimits.CheckSizes(new FileMetaData { NumRows = 1_000_000_000 }, 1, new byte[8], "t.parquet");
                return null;
            })
        );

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
