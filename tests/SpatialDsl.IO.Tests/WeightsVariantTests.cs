using System.Text;

namespace SpatialDsl.IO.Tests;

/// <summary>Matrices and lists as Stata, R, Python and people write them.</summary>
public class WeightsVariantTests : ScratchFolder
{
    private const string Body = "b,0,0.5,0\na,2,0,1\nc,3,0,0\n";
    private static readonly Link[] Expected = [new("a", "b", 2), new("a", "c"), new("b", "a", 0.5), new("c", "b", 3)];

    /// <summary>One matrix, and a part of the one warning that each spelling of it gets.</summary>
    public static TheoryData<string, string> Dressed =>
        new()
        {
            { "id,m1,m2,m3\n" + Body, null },
            { ",0,1,2\n" + Body, null },
            { "id,to_b,to_a,to_c\n" + Body, null },
            { "id,wc,wb,wa\nb,0,0,0.5\na,1,2,0\nc,0,3,0\n", null },
            { "c,a,b,id\n0,0.5,0,b\n1,0,2,a\n0,0,3,c\n", null },
            { "id,b,a,c\nb,-,0.5,0\na,2,-,1\nc,3,0,NA\n", null },
            { "ID,B,A,C\n" + Body, "'B' is 'b'" },
            { "id,b,a,c\n" + Body + "Total,5,0.5,1\n", "without line 5 ('Total')" },
            { "id,b,a,c\n" + Body + "Summe,5,0.5,1\nSource: a survey\n", "line 5 ('Summe') and line 6" },
            { "id,b,a,c,Sum\nb,0,0.5,0,0.5\na,2,0,1,3\nc,3,0,0,3\nSum,5,0.5,1,6.5\n", "line 5 ('Sum') and column 5 ('Sum')" },
            { "id,b,a,c\n,km,km,km\n" + Body, "without line 2 ('km')" },
            { "id,b,a,c\nb,Inf,0.5,0\na,2,Inf,1\nc,3,0,n/a\n", null },
            { "From,To,,\nid,b,a,c\n" + Body, "labels on line 2" },
            { "code,id,name,b,a,c\n7,b,Bern,0,0.5,0\n8,a,Aarau,2,0,1\n9,c,Chur,3,0,0\n", "ids in column 2" },
            { ",id,w1,w2,w3,area\n1,b,0,0.5,0,9\n2,a,2,0,1,8\n3,c,3,0,0,7\n", "column 6 ('area')" },
        };

    [Theory]
    [MemberData(nameof(Dressed))]
    public void A_matrix_is_found_however_it_is_dressed(string text, string warning)
    {
        var weights = Read.Weights("w.csv", text);

        Assert.Equal(Expected, weights.Links);
        Assert.Equal(warning is null ? 0 : 1, weights.Warnings.Count);
        Assert.All(weights.Warnings, said => Assert.Contains(warning, said));
    }

    [Theory]
    [MemberData(nameof(Dressed))]
    public Task A_damaged_matrix_is_read_or_refused(string text, string _) =>
        Damage.Survives(Encoding.UTF8.GetBytes(text), bytes => Read.Weights("w.csv", bytes), edits: 300);

    [Theory]
    [InlineData("id,a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,0\n", "neither a square matrix")]
    [InlineData("id,m1,m2,m3,m4\na,0,1,0,1\nb,1,0,1,0\nc,0,1,0,0\n", "neither a square matrix")]
    [InlineData("id,a,b,c,d\nb,1,0,1,0\nc,2,1,0,0\nd,3,0,0,0\n", "neither a square matrix")]
    [InlineData(
        "id,a,b,c,d\na,0,1,0,1\nb,1,0,1,0\nz,1,0,0,0\nc,0,1,0,0\nd,1,0,0,0\n",
        "line 4: the matrix has 5 rows and 4 columns"
    )]
    [InlineData("id,R1,R2,R3,R4\nR1,0,1,0,1\nR2,1,0,1,0\nR3,0,1,0,0\nR5,1,0,0,0\n", "R4 against R5")]
    [InlineData("id,m1,m2,m3,m4\n2,0,0,1,1\n1,0,0,1,0\n3,1,0,0,0\n4,0,1,0,0\n", "could be that of the first row")]
    public void A_unit_is_never_left_out_or_guessed_to_make_a_matrix_fit(string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Weights("w.csv", text)));

    [Theory]
    [InlineData("id,X1,X2,X3\n2,0,1,0\n1,0,0,1\n3,1,0,0\n")]
    [InlineData("id,X1,X2,X3\n2,1,0,0\n1,0,0,1\n3,0,1,0\n")]
    public void The_diagonal_tells_whether_columns_count_rows_or_name_them(string text) =>
        Assert.Equal("1>3 2>1 3>2", Read.Pairs(Read.Weights("w.csv", text)));

    [Fact]
    public void Numbered_columns_are_ids_only_if_the_data_has_them()
    {
        var path = Save("w.csv", "m1,m2,m3\n0,0.5,0\n2,0,1\n3,0,0\n");

        Assert.Equal(Expected, Load(path + ",ids=data", "b", "a", "c").Links);
        Assert.Contains("has no ids", Read.Refusal(() => Load(path, "b", "a", "c")));
        Assert.Equal("m1>m2 m2>m1 m2>m3 m3>m1", Read.Pairs(Load(path, "m3", "m1", "m2")));
        Assert.Contains("has ids of its own", Read.Refusal(() => Load(path + ",ids=data", "m3", "m1", "m2")));
    }

    [Fact]
    public async Task A_Stata_file_holds_a_matrix()
    {
        var named = Sample.Bytes("matrix-ids.dta");

        Assert.Equal(Expected, Read.Weights("w.dta", Sample.Bytes("matrix.dta"), new() { Ids = ["b", "a", "c"] }).Links);
        Assert.Equal(Expected, Read.Weights("w.dta", named).Links);
        Damage.RefusesTruncations(named, bytes => Read.Weights("w.dta", bytes));
        await Damage.Survives(named, bytes => Read.Weights("w.dta", bytes), isBinary: true);
    }

    [Theory]
    [InlineData("3\n0 0.5 0\n2 0 1\n3 0 0\n")]
    [InlineData("3 2 1\n1 0 0.5 0\n2 2 0 1\n3 3 0 0\n")]
    public async Task Stata_text_may_lack_ids_or_give_its_bands(string text)
    {
        var options = new WeightsOptions { Ids = ["b", "a", "c"] };

        Assert.Equal(Expected, Read.Weights("w.txt", text, options).Links);
        await Damage.Survives(Encoding.UTF8.GetBytes(text), bytes => Read.Weights("w.txt", bytes, options));
    }

    [Theory]
    [InlineData("w.csv", "TO,ID,1\nID,FJ,1\n", "ID>FJ TO>ID")]
    [InlineData("w.txt", "3 1 1\n1 2\n2 1 3\n3 2\n", "1>2 2>1 2>3 3>2")]
    [InlineData("w.txt", "3 1 1\n1 2 1\n2 3 1\n3 2 1\n", "1>2 2>3 3>1 3>2")]
    [InlineData("w.txt", "3\n0 1 2\n1 0 2\n2 1 0\n", "0>1 0>2 1>0 1>2 2>0 2>1")]
    [InlineData("w.txt", "3\n0 1 1\n1 0 1\n1 2 1\n", "0>1 1>0 1>2")]
    [InlineData("w.mtx", "%%MatrixMarket matrix coordinate unsigned-integer symmetric\n%id a\n%id b\n2 2 1\n2 1 1\n", "a>b b>a")]
    public void Layouts_of_one_shape_are_told_apart(string name, string text, string pairs) =>
        Assert.Equal(pairs, Read.Pairs(Read.Weights(name, text)));

    [Fact]
    public void A_kernel_loses_its_diagonal_and_keeps_its_weights()
    {
        const string Kernel = "0 3 layer id\na a 1\na b 0.25\nb b 1\nb a 0.5\nc c 1\n";
        Link[] expected = [new("a", "b", 0.25), new("b", "a", 0.5)];

        var (known, told) = (Read.Weights("w.kwt", Kernel), Load(Save("w.gwt", Kernel) + ",diagonal=drop", "a", "b", "c"));

        Assert.Equal(expected, known.Links);
        Assert.Contains("gives 3 units a weight of their own", Assert.Single(known.Warnings));
        Assert.Equal(expected, told.Links);
        Assert.Empty(told.Warnings);
        Assert.Contains(",diagonal=drop", Read.Refusal(() => Read.Weights("w.gwt", Kernel)));
    }

    [Theory]
    [InlineData("w.gal", "3\n1 1\n2\n2 2\n1 3\n3 1\n2\n")]
    [InlineData("w.gwt", "0 3 unknown unknown\n1 2 1\n2 1 1\n2 3 1\n3 2 1\n")]
    [InlineData("w.csv", "\"\",X1,X2,X3\n1,0,1,0\n2,1,0,1\n3,0,1,0\n")]
    [InlineData("w.csv", "row,col\n2,1\n1,2\n3,2\n2,3\n")]
    [InlineData("w.txt", "3\n1 2\n2 1 3\n3 2\n")]
    public void Row_numbers_that_could_be_ids_are_reported(string name, string text)
    {
        var path = Save(name, text);

        Assert.Contains("add ,ids=data", Assert.Single(Load(path, "02", "01", "03").Warnings));
        Assert.Equal("1>2 1>3 2>1 3>1", Read.Pairs(Load(path + ",ids=data", "2", "1", "3")));
        Assert.Empty(Load(path + ",ids=data", "2", "1", "3").Warnings);
        Assert.Empty(Load(path + ",ids=numbers", "2", "1", "3").Warnings);
        Assert.Empty(Load(path, "1", "2", "3", "1").Warnings);
    }

    [Theory]
    [InlineData("0 2 Unknown Unknown\n0 1\n1\n1 1\n0\n", 1)]
    [InlineData("0 2 layer code\n0 1\n1\n1 1\n0\n", 0)]
    [InlineData("2\n1 1\n0\n0 1\n1\n", 0)]
    public void A_key_or_an_order_of_its_own_shows_that_a_file_has_ids(string text, int warnings) =>
        Assert.Equal(warnings, Load(Save("w.gal", text), "1", "0").Warnings.Count);

    private static Weights Load(string source, params string[] ids) =>
        WeightsSource.Parse(source).Load(new() { Data = new Table().With("id", ids), Unit = "id", Style = WeightsStyle.AsGiven });
}
