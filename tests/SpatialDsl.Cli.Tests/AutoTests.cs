namespace SpatialDsl.Cli.Tests;

public class AutoTests : Html.ReportTest
{
    private const string Data = "--example productivity --formula log(gsp)~1";
    private const string Ahead = "--horizon 2 --scale original --total --json";

    [Fact]
    public void A_saved_average_gives_the_same_members_forecasts_and_totals()
    {
        var direct = Run($"predict auto {Data} {Ahead}");
        Run($"fit auto {Data} --save $/auto.fit");

        var loaded = Run($"predict --model $/auto.fit {Ahead}");

        Assert.Equal(1, direct.Items("members").Sum(member => member.GetProperty("weight").GetDouble()), 1e-12);
        Assert.All((string[])["members", "predictions", "totals"], field =>
            Assert.Equal(direct.Json.GetProperty(field).GetRawText(), loaded.Json.GetProperty(field).GetRawText())
        );
    }

    [Fact]
    public void The_text_and_the_page_list_every_spec()
    {
        var specs = Report($"predict auto {Data} --holdout 2 --json")
            .Items("members")
            .Select(member => member.GetProperty("spec").GetString()!);

        var (text, page) = (Run($"fit auto {Data}").Text, File.ReadAllText(Directory.GetFiles(In(""), "*.html").Single()));

        Assert.All(specs, spec => Assert.Contains($"<code>{spec}</code>", page));
        Assert.Contains("0.400  1970 to 1986  EachUnit", text);
        Assert.Contains("  1979 to 1986  A = SAR(W); ", text);
    }

    [Fact]
    public void A_mistyped_cell_is_listed_unless_outliers_are_kept()
    {
        var random = new Random(1);
        var rows =
            from id in "abcdef"
            from t in Enumerable.Range(2001, 20)
            select $"{id},{t},{((id, t) == ('c', 2010) ? 9999 : random.Next(95, 105))}";
        Save("d.csv", ["id,t,y", .. rows]);
        const string Command = "fit auto --data $/d.csv --unit id --time t --formula y~1 --json";

        var found = Assert.Single(Run(Command).Items("unusual"));

        Assert.Equal("c 2010 setAside", string.Join(' ', found.EnumerateObject().Select(field => field.Value)));
        Assert.Empty(Run(Command + " --keep-outliers").Items("unusual"));
    }

    [Fact]
    public void Constant_units_alone_can_be_saved_and_reported()
    {
        Save("d.csv", "id,t,y", "a,1,1", "a,2,1", "a,3,1", "b,1,2", "b,2,2", "b,3,2");
        Report("fit auto --data $/d.csv --unit id --time t --formula y~1 --save $/auto.fit");

        var rows = Run("predict --model $/auto.fit --horizon 1 --json").Items("predictions");

        Assert.Equal([1, 2], rows.Select(row => row.GetProperty("prediction").GetDouble()));
    }

    [Fact]
    public void It_needs_no_weights()
    {
        Save("d.csv", "id,t,y", "a,1,1", "a,2,3", "a,3,4", "b,1,2", "b,2,5", "b,3,5.5");

        var outcome = Run("predict auto --data $/d.csv --unit id --time t --formula y~1 --horizon 1 --json");

        Assert.Equal(
            [4, 5.5],
            outcome.Items("predictions").Select(row => Math.Round(row.GetProperty("prediction").GetDouble(), 6))
        );
    }
}
