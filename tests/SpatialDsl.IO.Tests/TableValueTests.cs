namespace SpatialDsl.IO.Tests;

public class TableValueTests
{
    [Theory]
    [InlineData("id,x\na,1.234\n", 1.234)]
    [InlineData("x;y\n1.234;0,5\n", 1234)]
    [InlineData("x;y\n1.234;0.5\n", 1.234)]
    [InlineData("x;y\n1,234;0,5\n", 1.234)]
    [InlineData("x,y\n\"1,234\",0.5\n", 1234)]
    [InlineData("x;y\n0,234;1\n", 0.234)]
    [InlineData("x;y\n1.234.567;1\n", 1234567)]
    [InlineData("x;y\n-1 234;1\n", -1234)]
    public void The_file_shows_its_decimal_mark(string text, double expected) =>
        Assert.Equal([expected], Read.Table(text).Numbers("x"));

    [Theory]
    [InlineData("x;y\n1.234;1\n")]
    [InlineData("x\ty\n1,234\t1\n")]
    [InlineData("x,y\n\"1,234\",1\n")]
    [InlineData("x;y;z\n1,234;1;0,5\n2.5;1;0,5\n")]
    public void An_ambiguous_column_is_refused_only_when_used(string text)
    {
        var table = Read.Table(text);

        Assert.Equal(1, table.Numbers("y")[0]);
        Assert.Matches("line 2: '1.234' in column 'x' is ambiguous.*--decimal", Read.Refusal(() => table.Numbers("x")));
    }

    [Theory]
    [InlineData('.', 1.234)]
    [InlineData(',', 1234)]
    public void The_option_settles_it(char mark, double expected) =>
        Assert.Equal([expected], Read.Table("x;y\n1.234;1\n", new() { DecimalMark = mark }).Numbers("x"));

    [Theory]
    [InlineData("1,5")]
    [InlineData("1 2")]
    [InlineData("1,23,4")]
    [InlineData("1.5,000")]
    [InlineData("12%")]
    [InlineData("1e999")]
    [InlineData("Infinity")]
    [InlineData("-")]
    public void What_is_not_a_number_is_never_read_as_one(string cell) =>
        Assert.Contains(
            $"line 4: '{cell}' in column 'x'",
            Read.Refusal(() => Read.Table($"id;x\na;0.5\nb;0.5\nc;{cell}\n").Numbers("x"))
        );

    [Fact]
    public void The_usual_markers_are_missing() =>
        Assert.Equal([double.NaN, double.NaN, double.NaN, 1], Read.Table("id,x\na,NA\nb,.\nc,\nd,1\n").Numbers("x"));

    [Fact]
    public void Among_codes_NA_is_a_code()
    {
        var table = Read.Table("code,name\nNA,NA\nZA,South Africa\n");

        Assert.Equal(["NA", "ZA"], table.Texts("code"));
        Assert.Equal([null, "South Africa"], table.Texts("name"));
    }

    [Fact]
    public void Given_markers_replace_the_usual_ones()
    {
        var table = Read.Table("id,x\nNA,-999\nOslo,1\n", new() { MissingValues = ["-999"] });

        Assert.Equal(["NA", "Oslo"], table.Texts("id"));
        Assert.Equal([double.NaN, 1], table.Numbers("x"));
    }
}
