namespace SpatialDsl.IO.Tests;

/// <summary>Each layout holds the same eight numbers.</summary>
public class ReshapingTests : ScratchFolder
{
    private const string WorldBank =
        "\"Data Source\",\"WDI\",\n\n\"geo\",\"Series\",\"Code\",\"2000\",\"2001\",\"2002\",\n"
        + "a,y,Y.1,,1,2,\na,x,X.1,,5,6,\nb,y,Y.1,,3,4,\nb,x,X.1,,7,8,\nWLD,y,Y.1,,4,6,\n";
    private const string Long =
        "geo,year,series,OBS_VALUE,flag\nb,2002,x,8,\na,2001,y,1,p\na,2002,y,2,\nb,2001,y,3,\nb,2002,y,4,\na,2001,x,5,\na,2002,x,6,\nb,2001,x,7,\n";

    [Theory]
    [InlineData(WorldBank, "value", "Series", "geo!=WLD")]
    [InlineData(WorldBank, "y", "Series", "geo=a|geo=B")]
    [InlineData(
        "geo,Series,2001 [YR2001],2002 [YR2002]\na,y,1,2\na,x,5,6\nb,y,3,4\nb,x,7,8\n,,,\nLast Updated: 06/28/2024,,,\n",
        "v",
        "Series",
        ""
    )]
    [InlineData(
        "freq,item,geo\\TIME_PERIOD\t2001 \t2002 \t2001-Q1 \nA,y,a\t1 \t2 p\t: \nA,x,a\t5 \t6 \t: \nA,y,b\t3 \t4 \t: \nA,x,b\t7 \t8 e\t: \nQ,y,a\t: \t: \t9 \n",
        "v",
        "item",
        "freq=A"
    )]
    [InlineData(
        "geo,Line,Description,2001,2002\n \"a\",1,\"y\",1,2\n \"a\",2,\" x \",5,6\n \"a\",3,z,(D),?\n \"b\",1,y,3,4\n \"b\",2,x,7,8\n\"Note: See the file.\"\n",
        "v",
        "Description",
        "Line!=3.0"
    )]
    [InlineData("geo,item,X2001,X2002,X2003\na,y,1,2,0\n,x,5,6,0\nb,y,3,4,0\n,x,7,8,0\n", "v", "item", "year!=2003")]
    [InlineData("geo,y2001,y2002,x_2001,x_2002\na,1,2,5,6\nb,3,4,7,8\n", "y", null, "")]
    [InlineData(Long, null, "series", "")]
    [InlineData(Long, null, "series=OBS_VALUE", "")]
    [InlineData(
        "geo;year;series;n\na;2001;y;$1\na;2002;y;$2\nb;2001;y;$3\nb;2002;y;$4\na;2001;x;5%\na;2002;x;6%\nb;2001;x;7%\nb;2002;x;8,0%\n",
        null,
        "series",
        ""
    )]
    [InlineData(
        "geo,year,y,x\nTotal,2001,4,12\n,2002,6,14\na,2001,1,5\n,2002,2,6\nb,2001,3,7\n,2002,4,8\n",
        null,
        null,
        "geo!=Total"
    )]
    [InlineData("year,geo,y,x\n2001,a,1,5\n,b,3,7\n2002,a,2,6\n,b,4,8\n", null, null, "")]
    [InlineData("geo,item,2001,2002\na,,,\na,y,1,2\nA,x,5,6\na,z,0,0\nb,y,3,4\nb,x,7,8\n", "v", "item", "")]
    [InlineData(
        "geo,year,item,value\na,2001,Y,1\na,2002,y,2\nb,2001,y,3\nb,2002,y,4\na,2001,x,5\na,2002,x,6\nb,2001,x,7\nb,2002,x,8\n",
        null,
        "item",
        ""
    )]
    [InlineData("geo,year,y,x\na,2001,1,5\na,2002,2,6\nb,2001,3,7\nb,2002,4,8\nTotal,,10,26\n", null, null, "year!=")]
    public void Each_layout_gives_the_same_panel(string text, string? wide, string? spread, string where)
    {
        var table = Load(text, wide, spread, where).Whole.Table;

        Assert.Equal(
            ["a 2001 1 5", "a 2002 2 6", "b 2001 3 7", "b 2002 4 8"],
            Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                    $"{table.Texts("geo")[row]} {table.Numbers("year")[row]} {table.Numbers("y")[row]} {table.Numbers("x")[row]}"
                )
                .Order()
        );
    }

    [Theory]
    [InlineData(
        WorldBank,
        null,
        null,
        "",
        "The table is wide, with a column for each period from 2000 to 2002: give --wide NAME"
    )]
    [InlineData(WorldBank, "v", null, "", "Give --spread \"Series\"")]
    [InlineData(
        Long,
        null,
        null,
        "",
        "Give --spread \"series\" to make a column of each (Table.Spread), or keep one, as with --where \"series=x\""
    )]
    [InlineData(Long, "v", null, "", "so it is not wide")]
    [InlineData(Long, null, "series", "geo=c", "has 'c' in column 'geo'")]
    [InlineData(Long, null, "series", "year>=2002", "--where cannot be 'year>=2002'")]
    [InlineData(Long, null, "series", "sex=T", "There is no column 'sex'")]
    [InlineData(WorldBank, "Code", null, "", "'Code' cannot name a new column")]
    [InlineData("geo,year,month,y\na,2001,1,1\na,2001,2,2\nb,2001,1,3\nb,2001,2,4\n", null, null, "", "give --time year,month")]
    [InlineData(
        "geo,year,s,sex,value\na,2001,y,F,1\na,2001,y,M,2\nb,2001,y,F,3\nb,2001,y,M,4\n",
        null,
        "s",
        "",
        "as with --where \"sex=F\""
    )]
    [InlineData("geo,year,s,n,m\na,2001,y,1,2\n", null, "s", "", "as in --spread \"s=n\"")]
    [InlineData("geo,year,y\na,2001,1\n,2002,2\nb,2001,3\nb,2002,4\n", null, null, "", "line 3: column 'geo' is empty")]
    public void Without_its_option_a_layout_is_named(string text, string? wide, string? spread, string where, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Load(text, wide, spread, where)));

    [Fact]
    public void Ids_under_an_empty_corner_get_a_name() =>
        Assert.Equal(["a", "a"], Read.Table("\"\",2001,2002\na,1,2\n").Unpivot("y", "year").Texts("row.names"));

    [Fact]
    public void Indicators_that_look_alike_are_named() =>
        Assert.Contains("'y' and 'y.'", Assert.Single(Read.Table("id,s,value\na,y,1\nb,y.,2\n").Spread("s", "id").Warnings));

    [Fact]
    public void A_fault_is_still_found_at_its_place_in_the_file()
    {
        var table = Read.Table("geo,s,2001,2002\na,x,1,2\na,y,3,oops\n").Unpivot("v", "year").Spread("s", "geo", "year", "v");

        Assert.Equal([1, 2], table.Numbers("x"));
        Assert.StartsWith("t.csv, line 3, under 2002: 'oops' in column 'y'", Read.Refusal(() => table.Numbers("y")));
    }

    [Fact]
    public void A_table_that_is_made_in_code_is_reshaped_too()
    {
        var wide = new Table().With("id", ["a", "b", "c"]).With("2001Q4", [1, 3, 5]).With("2002Q1", ["2", null, "6"]);

        var table = wide.WhereNot("id", "c", "d").Unpivot("y", "t");

        Assert.Equal(["2001Q4", "2002Q1", "2001Q4", "2002Q1"], table.Texts("t"));
        Assert.Equal([1, 2, 3, double.NaN], table.Numbers("y"));
        Assert.Contains("No row of the data has 'd'", Assert.Single(table.Warnings));
        Assert.Equal([2, double.NaN], table.Where("t", "2002q1").Numbers("y"));
    }

    [Fact]
    public void Rows_that_were_dropped_never_lend_their_id()
    {
        var table = Read.Table("geo,year,y\na,2001,1\n,2002,2\nb,2003,3\n,2004,4\nc,2001,5\n,2002,6\n").WhereNot("geo", "b");

        Assert.Contains("column 'geo' is empty", Read.Refusal(() => new Panel(table, "geo", "year")));
    }

    [Theory]
    [InlineData("geo,Series,2003\na,x,9\nb,x,10\nWLD,x,19\n")]
    [InlineData("geo,year,x\na,2003,9\nb,2003,10\n")]
    public void Later_rows_may_have_the_layout_or_not(string text)
    {
        var (data, path) = (Load(WorldBank, "v", "Series", "geo!=WLD"), Save("future.csv", text));
        var fit = Pooled.Fit(data.Sample, "y ~ x + 0");

        Assert.Equal([9, 10], data.ReadFuture(path).Table.Numbers("x"));
        Assert.Equal(
            [9, 10],
            Dataset
                .ReadFuture(
                    fit,
                    path,
                    new()
                    {
                        Wide = "v",
                        Spread = "Series",
                        Where = ["geo!=WLD"],
                    }
                )
                .Table.Numbers("x")
        );
    }

    [Fact]
    public Task A_damaged_download_is_read_or_refused() =>
        Damage.Survives(
            System.Text.Encoding.UTF8.GetBytes(WorldBank + "Source: made up\n"),
            bytes =>
                new Panel(
                    Read.Table(bytes).Unpivot("v", "year").Spread("Series", "geo", "year", "v"),
                    "geo",
                    "year"
                ).Table.Numbers("y"),
            edits: 3_000
        );

    private Dataset Load(string text, string? wide, string? spread, string where) =>
        Dataset.Load(
            new()
            {
                Data = Save("t.csv", text),
                Unit = "geo",
                Time = "year",
                Wide = wide,
                Spread = spread,
                Where = where.Split('|', StringSplitOptions.RemoveEmptyEntries),
            },
            []
        );
}
