namespace SpatialDsl.IO.Tests;

public class TableWritingTests : ScratchFolder
{
    [Fact]
    public void A_written_table_reads_back_to_the_last_bit()
    {
        var table = new Table().With("id", ["007", "Zürich, \"CH\"", null]).With("y", [0.1 + 0.2, double.NaN, -1e-300]);

        TableFile.Write(table, In("t.csv"));

        var read = TableFile.Read(In("t.csv"));
        Assert.Equal(table.Texts("id"), read.Texts("id"));
        Assert.Equal(table.Numbers("y"), read.Numbers("y"));
    }

    [Fact]
    public void Decimal_commas_become_points_and_formulas_become_text()
    {
        TableFile.Write(Read.Table("id;x;name\n7;1.234,5;=1+1\n8;0,25;b\n").With("code", ["1.10", "1.1"]), In("t.CSV"));

        Assert.Equal("id,x,name,code\n7,1234.5,'=1+1,1.10\n8,0.25,b,1.1\n", File.ReadAllText(In("t.CSV")));
    }

    [Theory]
    [InlineData("t.xlsx", "tables are written as CSV")]
    [InlineData("folder.csv", "Cannot write")]
    public void A_refusal_leaves_no_file_behind(string name, string cause)
    {
        Directory.CreateDirectory(In("folder.csv"));

        var error = Assert.Throws<InputException>(() => TableFile.Write(new Table().With("y", [1]), In(name)));

        Assert.Contains(cause, error.Message);
        Assert.Empty(Directory.GetFiles(In(""), "*", SearchOption.AllDirectories));
    }
}
