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
    [InlineData("id x y\nZürich 1234.5 1\n007 -0.25 2\n")]
    [InlineData("     id       x  y\n Zürich  1234.5  1 \n    007   -0.25  2\n")]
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
    [InlineData("id,t,x\nBern,2001,1\nBern,2002,2\nBer", "line 4: the row has 1 cell")]
    [InlineData("id,t,x\nBern,2001,1\nBern,20", "line 3: the row has 2 cells")]
    [InlineData("id,t,x\nBern,2001,1\nSource: mine\nBern,2002,2\nZug,2002,2", "line 3: the row has 1 cell")]
    [InlineData("id,x\na,oops\nb,1\nc,2", "line 2: 'oops' in column 'x' is not a number")]
    [InlineData("id,x\n1,1,5\n2,2,5\n", "line 2: the row has 3 cells")]
    [InlineData("<!DOCTYPE html>\n<html>", "t.csv is a web page")]
    public void A_fault_is_named_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Table(text).Numbers("x")));

    [Theory]
    [InlineData("", "Source: Statistical Office\n", "line 4 is taken as a note")]
    [InlineData("", "Source: Office, Bern, Switzerland, 2023\n", "line 4 is taken as a note")]
    [InlineData("", ",,\nData from database: WDI,,\nLast Updated: 06/28/2024,,\n", "line 5 and the 1 row below")]
    [InlineData("", "Footnotes:\n1,\"Revised, twice\"\n2,Estimated\n3,Other\nEnd\n", "line 4 and the 4 rows below")]
    [InlineData("", "Provisional\n", "line 4 is taken as a note")]
    [InlineData(",USD,\n", "", "line 2 is taken as a row of units")]
    [InlineData("Town,Sales per head,Rank\n", "", "line 2 is taken as a row of units")]
    public void Units_and_notes_are_left_out_with_a_warning(string above, string below, string warning)
    {
        var table = Read.Table(Clean.Replace("y\n", $"y\n{above}") + below);

        AssertClean(table);
        Assert.Contains(warning, Assert.Single(table.Warnings));
    }

    [Theory]
    [InlineData("id,x,y\na,1,2\nb,3,4\nNew Town,,\n", 3)]
    [InlineData("id,x,y\na,,\nb,3,4\nc,:,(D)\n", 3)]
    [InlineData("id,x,y\na,:,(D)\nb,3,4\n", 2)]
    [InlineData("name\nRegion 1\nNotes\nRegion 2\n", 3)]
    [InlineData("region name\nRegion 1\nRegion 2\n", 2)]
    [InlineData("year,id,y\n2001,a,1\n2001,b,1\n\n2002,a,\n2002,b,\n", 4)]
    public void A_row_with_little_in_it_is_still_data(string text, int rows)
    {
        var table = Read.Table(text);

        Assert.Equal(rows, table.RowCount);
        Assert.Equal(text[..text.IndexOf('\n')].Split(','), table.ColumnNames);
        Assert.Empty(table.Warnings);
    }

    [Theory]
    [InlineData("\"id\" \"x\"\n\"1\" \"New  York\" 1.5\n\"2\" \"b\" NA\n")]
    [InlineData("\"id\"\t\"x\"\n\"1\"\t\"New  York\"\t1.5\n\"2\"\t\"b\"\t\n")]
    [InlineData("\"id\",\"x\"\n\"1\",\"New  York\",1.5\n\"2\",\"b\",NA\n")]
    [InlineData("id;x\n1;New  York;1,5\n2;b;NA\n")]
    public void The_row_names_of_R_are_a_column(string text)
    {
        var table = Read.Table("t.txt", Encoding.UTF8.GetBytes(text));

        Assert.Equal(["1", "2"], table.Texts("row.names"));
        Assert.Equal(["New  York", "b"], table.Texts("id"));
        Assert.Equal([1.5, double.NaN], table.Numbers("x"));
    }

    [Fact]
    public void Two_given_spaces_enclose_an_empty_cell() =>
        Assert.Equal([double.NaN, 2], Read.Table("id x y\na  1\nb 2 3\n", new() { Delimiter = ' ' }).Numbers("x"));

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
