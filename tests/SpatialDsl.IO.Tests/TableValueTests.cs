using System.Text.RegularExpressions;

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
    [InlineData("5 m")]
    [InlineData("5 bn")]
    [InlineData("5k")]
    [InlineData("(5)")]
    [InlineData("<5")]
    public void What_is_not_a_number_is_never_read_as_one(string cell) =>
        Assert.Contains(
            $"line 4: '{cell}' in column 'x'",
            Read.Refusal(() => Read.Table($"id;x\na;0.5\nb;0.5\nc;{cell}\n").Numbers("x"))
        );

    [Theory]
    [InlineData("56.9 p|3", 56.9, "without its flag")]
    [InlineData("1 056,9 bep|3", 1056.9, "without its flag")]
    [InlineData("56.9**|3", 56.9, "without its flag")]
    [InlineData("-56.9E|3", -56.9, "without its flag")]
    [InlineData("56.9 [note 1]|3", 56.9, "without its flag")]
    [InlineData("8.65%|3 %", 8.65, "without its % sign")]
    [InlineData("-$1,008.65|$3", -1008.65, "without its $ sign")]
    [InlineData("($8.65)|$3", -8.65, "without its $ sign")]
    [InlineData("8,65 €|3 €", 8.65, "without its € sign")]
    [InlineData(":|3", double.NaN, "a missing value")]
    [InlineData(": c|3", double.NaN, "a missing value")]
    [InlineData("(D)|3", double.NaN, "a missing value")]
    [InlineData("[x]|3", double.NaN, "a missing value")]
    [InlineData("x|3", double.NaN, "a missing value")]
    [InlineData("#DIV/0!|3", double.NaN, "a missing value")]
    public void Flags_signs_and_marks_are_read_with_a_warning(string cells, double first, string warning)
    {
        var table = Read.Table($"id;x\na;{cells.Replace("|", "\nb;")}\n");

        Assert.Equal([first, 3], table.Numbers("x"));
        Assert.Matches($"^t.csv, line 2: .*{Regex.Escape(warning)}", Assert.Single(table.Get("x").AsNumbers.Warnings));
        Assert.Equal(cells.Split('|'), table.Texts("x"));
    }

    [Theory]
    [InlineData("$5|€5", "has the sign $")]
    [InlineData("5%|0.05", "has the sign %")]
    [InlineData("x|z", "write factor(x)")]
    [InlineData("-|5", "means zero in some tables")]
    public void Mixed_signs_and_dashes_are_refused(string cells, string cause) =>
        Assert.Contains(cause, Read.Refusal(() => Read.Table($"id;x\na;{cells.Replace("|", "\nb;")}\n").Numbers("x")));

    [Fact]
    public void A_point_that_nothing_confirms_is_a_warning()
    {
        Assert.Contains("--decimal comma", Assert.Single(Read.Table("id,x\na,1.346\nb,912\n").Get("x").AsNumbers.Warnings));
        Assert.Empty(Read.Table("id,x,y\na,1.346,0.5\nb,912,1\n").Get("x").AsNumbers.Warnings);
    }

    [Theory]
    [InlineData("-999", "-999.0;0.5")]
    [InlineData("-999", "-999.000;0.5")]
    [InlineData("-999", "-9.99e2;0.5")]
    [InlineData("-999", "-999,00;0,5")]
    [InlineData("-999.0", "-999;0.5")]
    [InlineData("-99.9", "-99,90;0,5")]
    [InlineData("-999", "NA;0.5")]
    public void A_given_marker_matches_by_value(string marker, string row) =>
        Assert.Equal([double.NaN, 1], Read.Table($"x;y\n{row}\n1;1\n", new() { MissingValues = [marker] }).Numbers("x"));

    [Fact]
    public void Thousands_are_no_marker() =>
        Assert.Equal([-999_000], Read.Table("x;y\n-999.000;0,5\n", new() { MissingValues = ["-999"] }).Numbers("x"));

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
