using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Tests;

public class TableLayoutTests
{
    private const string Clean = "id,x,y\nZürich,1234.5,1\n007,-0.25,2\n";

    [Theory]
    [InlineData(Clean)]
    [InlineData("id,x,y\r\nZürich,1234.5,1\r\n007,-0.25,2")]
    [InlineData("id,x,y\rZürich,1234.5,1\r007,-0.25,2\r\u001A")]
    [InlineData("id\tx\ty\nZürich\t1,234.5\t1\n007\t-0.25\t2\n")]
    [InlineData("id;x;y\nZürich;1.234,5;1\n007;-0,25;2\n")]
    [InlineData("id|x|y\nZürich|1'234.5|1\n007|−0.25|2\n")]
    [InlineData("sep=:\nid:x:y\nZürich:1\u202F234,5:1\n007:-2,5E-01:2\n")]
    [InlineData("\n\nid,x,y\n\nZürich,1234.5,1\n,,\n  \n007,-0.25,2\n\n")]
    [InlineData("Sales, by town\n\nid,x,y\nZürich,1234.5,1\n007,-0.25,2\n")]
    [InlineData("Sales;;\n2020;;\nid;x;y\nZürich;1234,5;1\n007;-0,25;2\n")]
    [InlineData(" ID , X ,y\n \"Zürich\" , \"1,234.5\",1 \n007\u00A0,-0.25,2\n")]
    [InlineData("id,x,y\nZürich,1234.5,1,\n007,-0.25,2,\n")]
    [InlineData("id,x,y,\nZürich,1234.5,1\n007,-0.25,2\n")]
    [InlineData("\"\",id,x,y\n1,Zürich,1234.5,1\n2,007,-0.25,2\n")]
    public void A_file_as_people_save_it_reads_as_a_clean_one(string text) => AssertClean(Read.Table(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool marked) =>
        AssertClean(Read.Table(TextFile.FindEncoding(name).GetBytes((marked ? "\uFEFF" : "") + Clean)));

    [Fact]
    public void A_guessed_code_page_is_reported_and_can_be_overruled()
    {
        var polish = TextFile.FindEncoding("1250");
        var (bytes, warnings) = (polish.GetBytes("id,x\nŁódź,1\n"), new List<string>());

        Assert.Equal(["Łódź"], Read.Table(bytes, new() { Encoding = polish, Warn = warnings.Add }).Texts("id"));
        Assert.Empty(warnings);
        Read.Table(bytes, new() { Warn = warnings.Add });
        Assert.Contains("line 2: the text is not UTF-8", Assert.Single(warnings));
        Assert.Contains(
            "line 2: the text is not valid utf-8",
            Read.Refusal(() => Read.Table(bytes, new() { Encoding = Encoding.UTF8 }))
        );
    }

    [Fact]
    public void A_stray_byte_does_not_change_the_encoding() =>
        Assert.Contains("line 3: the text is not valid utf-8", Read.Refusal(() => Read.Table([.. "id\nŁódź\nb"u8, 0xE9])));

    [Fact]
    public void Options_overrule_what_is_detected() =>
        AssertClean(Read.Table("a:b:c\nid:x:y\nZürich:1234.5:1\n007:-0.25:2\n", new() { SkipRows = 1, Delimiter = ':' }));

    [Fact]
    public void Quotes_keep_delimiters_quotes_and_line_ends() =>
        Assert.Equal(["a,\"b\"\nc", "5\" pipe"], Read.Table("id,x\n\"a,\"\"b\"\"\r\nc\",1\n5\" pipe,2\n").Texts("id"));

    [Theory]
    [InlineData("", "nothing to read in t.csv")]
    [InlineData("1,2\n3,4\n", "line 1: there are numbers where the column names should be")]
    [InlineData("id,x,y\na,1,2\nb,1\nc,1,2\n", "line 3: the row has 2 cells, but the header on line 1 has 3")]
    [InlineData("id,x,y\na,1,2\nb,1,5,\nc,1,2\n", "line 3: the row has 4 cells")]
    [InlineData("id,x\na,1,5\nb,2,5\n", "line 2: the row has 3 cells, but the header on line 1 has 2")]
    [InlineData("id,x\na,1\n\"b,2\nc,3\n", "line 3: a quote opens a cell")]
    [InlineData("id,x\n\"a,1\n\"b,2\n", "line 2: a quote opens a cell")]
    [InlineData("id,x,x\na,1,2\n", "2 columns named 'x'")]
    [InlineData("Title\n\nid,x\n\n\n\"a\nb\",1\n \nc,oops\n", "t.csv, line 9: 'oops' in column 'x' is not a number")]
    [InlineData("\u001F\u0008\0\0", "not a text file")]
    public void A_fault_is_named_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Table(text).Numbers("x")));

    [Fact]
    public void Lines_are_counted_through_a_long_file()
    {
        var text = "id,x\n" + string.Concat(Enumerable.Repeat("\"a\nb\",1\n\n", 20_000)) + "c,oops";

        Assert.Contains("line 60002:", Read.Refusal(() => Read.Table(text).Numbers("x")));
    }

    private static void AssertClean(Table table)
    {
        Assert.Equal(3, table.ColumnNames.Count);
        Assert.Equal(["Zürich", "007"], table.Texts("id"));
        Assert.Equal([1234.5, -0.25], table.Numbers("x"));
    }
}
