using System.Text;

namespace SpatialDsl.IO.Tests;

public class WeightsFormatTests
{
    private const string Market = "%%MatrixMarket matrix ";
    private static readonly string[] Order = ["20", "10", "30", "40", "50"];

    /// <summary>One asymmetric matrix, whose units are listed as 20, 10, 30, 40, 50, in files with ids.</summary>
    public static TheoryData<string, string> Named =>
        new()
        {
            { "w.gwt", "0 5 spatialdsl-weights id\n20 10 0.5\n10 30 2\n30 20 3\n40 20 1\n50 50 0\n" },
            { "w.txt", "MYID\n20 10 0.5\n10 30 2\n30 20 3\n40 20 1\n50 50 0\n" },
            { "w.dat", "20 10   0.5\n10 30   2\n30 20   3\n40 20   1\n50 50   0\n" },
            { "w.txt", "5\n20 0 .5 0 0 0\n10 0 0 2 0 0\n30 3 0 0 0 0\n40 1 0 0 0 0\n50 0 0 0 0 0\n" },
            { "w.csv", "from,to,weight\n20,10,0.5\n10,30,2\n30,20,3\n40,20,1\n50,,\n" },
            { "w.csv", "\"\";w;Target;Source\n1;0,5;10;20\n2;2;30;10\n3;3;20;30\n4;1;20;40\n5;0;10;50\n" },
            { "w.csv", "id,note,from,to,weight,\n1,x,20,10,0.5,\n2,x,10,30,2,\n3,x,30,20,3,\n4,x,40,20,1,\n5,x,50,,,\n" },
            { "w.csv", "Title,,,,,\nid,10,20,30,40,50\n20,0.5,0,0,0,0\n10,0,0,2,0,0\n30,,3,,,\n40,0,1,0,0,0\n50,0,0,0,0,0\n" },
            { "w.csv", "X20,X10,X30,X40,X50\n20,0,0.5,0,0,0\n10,0,0,2,0,0\n30,3,0,0,0,0\n40,1,0,0,0,0\n50,0,0,0,0,0\n" },
            { "w.tsv", "20\t10\t30\t40\t50\n0\t0.5\t0\t0\t0\n0\t0\t2\t0\t0\n3\t0\t0\t0\t0\n1\t0\t0\t0\t0\n0\t0\t0\t0\t0\n" },
        };

    public static TheoryData<string, string> Unnamed =>
        new()
        {
            { "w.mtx", Market + "coordinate real general\n% note\n5 5 4\n1 2 .5\n2 3 2\n3 1 3\n4 1 1\n" },
            {
                "w.txt",
                Market + "array real general\n5 5\n" + "0 0 3 1 0 .5 0 0 0 0 0 2 0 0 0 0 0 0 0 0 0 0 0 0 0".Replace(' ', '\n')
            },
            { "w.txt", "0 0.5 0 0 0\n0 0 2 0 0\n3 0 0 0 0\n1 0 0 0 0\n0 0 0 0 0\n" },
            { "w.csv", "\"\",V1,V2,V3,V4,V5\n1,0,0.5,0,0,0\n2,0,0,2,0,0\n3,3,0,0,0,0\n4,1,0,0,0,0\n5,0,0,0,0,0\n" },
        };

    [Theory]
    [MemberData(nameof(Named))]
    public void Every_format_gives_the_same_matrix(string name, string text) => AssertIsTheMatrix(Read.Weights(name, text));

    [Theory]
    [MemberData(nameof(Unnamed))]
    public void A_file_without_ids_needs_their_order(string name, string text)
    {
        Assert.Contains("has no ids", Read.Refusal(() => Read.Weights(name, text)));
        Assert.Contains("has 4 ids", Read.Refusal(() => Read.Weights(name, text, new() { Ids = Order[1..] })));
        AssertIsTheMatrix(Read.Weights(name, text, new() { Ids = Order }));
    }

    [Theory]
    [MemberData(nameof(Named))]
    [MemberData(nameof(Unnamed))]
    public Task A_damaged_file_is_read_or_refused(string name, string text) =>
        Damage.Survives(Encoding.UTF8.GetBytes(text), bytes =>
            Read.Weights(name, bytes, new() { WithoutIds = Neighbours.WithoutIds.Number })
        );

    [Theory]
    [InlineData("w.txt", "3\na b\nb a c\nc b\n")]
    [InlineData("w.txt", "3\na 1\nb\nb 2\na c\nc 1\nb\n")]
    [InlineData("w", "0 3 layer id\na b 1\nb a 1\nb c 1\nc b 1\n")]
    [InlineData("w.csv", "a,b\nb,a\nb,c\nc,b\n")]
    [InlineData("w.csv", ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n")]
    [InlineData("w.mtx", Market + "coordinate pattern symmetric\n%id c\n%id b\n%id a\n3 3 2\n2 1\n3 2\n")]
    [InlineData("w.mtx", Market + "array integer symmetric\n%id a\n%id b\n%id c\n3 3\n0\n1\n0\n0\n1\n0\n")]
    public void Small_files_are_told_apart(string name, string text) =>
        Assert.Equal("a>b b>a b>c c>b", Read.Pairs(Read.Weights(name, text)));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ArcGis_matrices_may_count_from_zero(bool hasFixedWeights) =>
        AssertIsTheMatrix(Read.Weights("w.swm", Swm(hasFixedWeights), new() { Ids = Order }));

    [Fact]
    public async Task A_damaged_ArcGis_matrix_is_read_or_refused()
    {
        Damage.RefusesTruncations(Swm(false), bytes => Read.Weights("w.swm", bytes));
        await Damage.Survives(Swm(false), bytes => Read.Weights("w.swm", bytes), isBinary: true);
        Assert.Contains("claims 1,000,000,000 units", Read.Refusal(() => Read.Weights("w.swm", Swm(false, 1_000_000_000))));
    }

    [Theory]
    [InlineData(null, 1, 1)]
    [InlineData(LinkValues.Ignore, 1, 0)]
    [InlineData(LinkValues.Weights, 4, 0)]
    [InlineData(LinkValues.Distances, 0.0625, 0)]
    public void The_third_column_of_a_GWT_file_is_read_as_told(LinkValues? values, double weight, int warnings)
    {
        var weights = Read.Weights("w.gwt", "0 2 layer id\na b 4\nb a 4\n", new() { Values = values, Power = 2 });

        Assert.Equal([new("a", "b", weight), new Link("b", "a", weight)], weights.Links);
        Assert.Equal(warnings, weights.WithStyle(WeightsStyle.Row).Subset(["a"]).Warnings.Count);
    }

    [Theory]
    [InlineData("from,to\nBern,Basel\nBasel,BERN\n", "'Bern' and 'BERN' in w.csv look like one id")]
    [InlineData("from,to,year\na,b,2001\n", "Column 'year' of w.csv was taken as the links' weights")]
    [InlineData("from,to,dist_km\na,b,12\n", "it was ignored")]
    [InlineData("town,next\na,b\nb,a\n", "were taken as the columns' names")]
    public void What_a_list_leaves_open_is_reported(string text, string expected) =>
        Assert.Contains(expected, Assert.Single(Read.Weights("w.csv", text).Warnings));

    [Fact]
    public void Countries_are_not_the_header_of_a_list() =>
        Assert.Equal(
            "ID>TO",
            Read.Pairs(Read.Weights("w.csv", ",ID,TO,FJ,NZ\nID,0,1,0,0\nTO,0,0,0,0\nFJ,0,0,0,0\nNZ,0,0,0,0\n"))
        );

    [Fact]
    public void Islands_that_a_list_leaves_out_are_added_on_request()
    {
        const string Text = "0 3 layer id\n01 02 1\n02 01 1\n";

        Assert.Contains("names 2 units, but its header promises 3", Read.Refusal(() => Read.Weights("w.gwt", Text)));
        Assert.Equal(["01", "02", "3"], Read.Weights("w.gwt", Text, new() { Islands = ["1", "2", "3"] }).Ids);
    }

    [Theory]
    [InlineData("w.gwt", "0 1000000000 layer id\na b 1\n", "past the limit")]
    [InlineData("w.gwt", "2\na b 1\nb a\n", "line 3: expected two ids and a number")]
    [InlineData("w.gwt", "2\na b -1\nb a 1\n", "line 2: the link from 'a' to 'b' has weight -1")]
    [InlineData("w.gwt", "2\na b 1\na b 1\n", "line 3: the link from 'a' to 'b' is given twice")]
    [InlineData("w.gwt", "2\na b 1\nb b 1\n", "line 3: unit 'b' is its own neighbour")]
    [InlineData("w.mtx", Market + "coordinate real general\n1000000000 1000000000 1\n1 2 1\n", "at most 10,000,000 units")]
    [InlineData("w.mtx", Market + "coordinate real general\n9 9 1000000000\n1 2 1\n", "more than the file has room for")]
    [InlineData("w.mtx", Market + "coordinate real general\n3 3 2\n1 2 1\n", "ends after 1 of its 2 entries")]
    [InlineData("w.mtx", Market + "coordinate real general\n%\n3 3 1\n0 2 1\n", "line 4: '0' is not a row")]
    [InlineData("w.txt", "1000000000\na b\nb a\n", "promises 1,000,000,000 units, and the file has 2 rows")]
    [InlineData("w.csv", ",a,b,c,d\na,0,1,0,0\nb,1,0,0,0\nc,1,0,0,0\n", "neither a square matrix nor a list")]
    [InlineData("w.csv", ",a,b,c,e\na,0,1,0,0\nb,1,0,0,0\nc,1,0,0,0\nd,1,0,0,0\n", "e against d")]
    [InlineData("w.csv", "from,to,weight\na,b,1\nb,a,NA\n", "line 3: 'NA' for the link from 'b' to 'a' is not a number")]
    [InlineData("w.csv", "from;to;weight\na;b;1,500\n", "is ambiguous")]
    public void A_fault_is_named(string name, string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Weights(name, text)));

    [Theory]
    [InlineData("1 2 1\n2 1 1\n", "neither 0 nor 3")]
    [InlineData("1 7 1\n7 1 1\n", "'7', which is not a position")]
    public void Positions_are_not_guessed(string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Weights("w.txt", "ID\n" + text, new() { Ids = ["a", "b", "c"] })));

    private static void AssertIsTheMatrix(Weights weights)
    {
        Assert.Equal([new("10", "30", 2), new("20", "10", 0.5), new("30", "20", 3), new Link("40", "20")], weights.Links);
        Assert.Equal(["50"], weights.Islands);
        Assert.Empty(weights.Warnings);
    }

    private static byte[] Swm(bool hasFixedWeights, int units = 5)
    {
        var content = new MemoryStream();
        using var writer = new BinaryWriter(content);
        writer.Write(hasFixedWeights ? "VERSION@10.1;UNIQUEID@ID;FIXEDWEIGHTS@True\n"u8 : "ID;Unknown\n"u8);
        Array.ForEach([units, 0], writer.Write);
        foreach (var (unit, neighbour, weight) in new[] { (0, 1, 0.5), (1, 2, 2), (2, 0, 3) })
        {
            Array.ForEach([unit, 1, neighbour], writer.Write);
            Array.ForEach([weight, weight], writer.Write);
        }

        // An island has no weights and no sum. A second link of weight 0 is no link, and is left out where weights are fixed.
        Array.ForEach<int>(hasFixedWeights ? [4, 0, 3, 1, 0] : [4, 0, 3, 2, 0, 1], writer.Write);
        Array.ForEach<double>(hasFixedWeights ? [1, 1] : [1, 0, 1], writer.Write);
        return content.ToArray();
    }
}
