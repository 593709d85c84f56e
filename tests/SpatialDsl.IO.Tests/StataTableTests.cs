using System.Text;

namespace SpatialDsl.IO.Tests;

public class StataTableTests
{
    [Theory]
    [InlineData(8)]
    [InlineData(10)]
    [InlineData(12)]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    public void Each_version_gives_the_same_table(int version)
    {
        var table = Read.Table("standard input", Sample.Bytes($"stata{version}.dta"));

        Assert.Equal(["Zürich", "007", null], table.Texts("id"));
        Assert.Equal(["2001-07-31", "1959-12-31", null], table.Texts("day"));
        Assert.Equal([1.25, -3e10, double.NaN], table.Numbers("sales"));
        Assert.Equal([1, -2, double.NaN], table.Numbers("kind"));
        Assert.Equal(["2001q3", "1959q4", null], table.Texts("quarter"));
        Assert.Equal(["2001m7", "1959m12", null], table.Texts("month"));
        Assert.Equal([498, -1, double.NaN], table.Numbers("month"));
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    public void Long_texts_are_looked_up(int version) =>
        Assert.Equal(["a long text", null, "a long text"], Sample.Table($"stata{version}.dta").Texts("note"));

    [Fact]
    public void Small_types_are_read_with_the_high_byte_first()
    {
        byte[] Fields(int width, params string[] texts) =>
            Encoding.ASCII.GetBytes(string.Concat(texts.Select(text => text.PadRight(width, '\0'))));
        byte[] file =
        [
            114, 1, 1, 0, 0, 4, 0, 0, 0, 2, .. new byte[99], 251, 252, 254, 2, .. Fields(33, "b", "i", "f", "s"),
            .. new byte[10 + (4 * (49 + 33 + 81)) + 5],
            100, 0xFF, 0xFE, 0x3F, 0xC0, 0, 0, 0xE9, 0,
            101, 0x7F, 0xE5, 0x7F, 0, 0, 0, 65, 66,
        ];
        var table = Read.Table("t.dta", file);

        Assert.Equal([100, double.NaN], table.Numbers("b"));
        Assert.Equal([-2, double.NaN], table.Numbers("i"));
        Assert.Equal([1.5, double.NaN], table.Numbers("f"));
        Assert.Equal(["é", "AB"], table.Texts("s"));
        Assert.Contains("Windows-1252", Assert.Single(table.Warnings));
    }

    [Fact]
    public void An_older_format_is_named() =>
        Assert.Contains("a Stata file of format 110", Read.Refusal(() => Read.Table("t.dta", [110, 2, 1, 0, 0, 0])));

    [Theory]
    [InlineData(10)]
    [InlineData(14)]
    public Task A_damaged_file_is_read_or_refused(int version) =>
        Damage.Survives(Sample.Bytes($"stata{version}.dta"), bytes => Read.Table("t.dta", bytes), isBinary: true);

    [Fact]
    public void A_file_that_is_cut_short_is_refused() =>
        Damage.RefusesTruncations(Sample.Bytes("stata13.dta"), bytes => Read.Table("t.dta", bytes));
}
