namespace SpatialDsl.Cli.Tests;

/// <summary>The productivity example, laid out and spelled as offices publish their tables.</summary>
public class LayoutTests : ToolTest
{
    private const string Model = "ReSarAr1 --formula log(gsp)~log(emp) --json";
    private const string Own = "--data $/t.csv --unit state --weights $/w.gal";
    private static readonly List<string[]> Rows = [.. ExampleLines("productivity.csv").Skip(1).Select(line => line.Split(','))];

    public LayoutTests() => Save("w.gal", ExampleLines("states48.gal"));

    [Fact]
    public void A_wide_table_with_indicators_totals_flags_and_notes_gives_the_plain_fit()
    {
        IEnumerable<string> Lines(string name, int column) =>
            Rows.GroupBy(row => row[0], (state, rows) => $"{state},{name},{string.Join(',', rows.Select(row => row[column]))} p");
        var years = string.Join(',', Enumerable.Range(1970, 17));
        Save("t.csv", [$"state,item,{years}", $"US,gsp,{years}", .. Lines("gsp", 8), .. Lines("emp", 9), "Source: Munnell"]);

        AssertPlainFit($"{Own} --time year --wide value --spread item --where state!=US");
        Run($"fit {Model} {Own} --time year").AssertBadInput("give --wide NAME");
        Run($"fit {Model} {Own} --wide value").AssertBadInput("--wide needs --time");
        Run($"fit {Model} {Own} --time year --wide value --spread item").AssertBadInput("--where \"state!=US\"");
    }

    [Fact]
    public void Ids_that_sort_differently_from_those_of_the_weights_give_the_plain_fit()
    {
        Save("t.csv", ["state year gsp emp", .. Rows.Select(row => $"{Respelled(row[0])} {row[1]} {row[8]} {row[9]}")]);

        AssertPlainFit($"{Own} --time year");
        AssertPlainFit($"{Own} --time year --subset-weights --delimiter space");
        static string Respelled(string id) => id[0] == 'M' ? id.ToLowerInvariant() : id.Replace('A', 'Á');
    }

    [Fact]
    public void A_year_and_a_month_in_two_columns_are_saved_and_continued()
    {
        Save(
            "t.csv",
            [
                "state,y,month,gsp,emp",
                .. Rows.Select((row, i) => $"{row[0]},{2001 + (i % 17 / 12)},{1 + (i % 17 % 12)},{row[8]},{row[9]}"),
            ]
        );
        Save("f.csv", "state,y,month", "al,2002,7");

        AssertPlainFit($"{Own} --time y,month");
        Assert.Contains(
            "(2001-01 to 2002-05)",
            Run($"fit ReAr1 --formula log(gsp)~1 {Own} --time y,month --save $/fit.json").Text
        );
        var (ahead, given) = (
            Run("predict --model $/fit.json --horizon 2 --json"),
            Run("predict --model $/fit.json --future $/f.csv --json")
        );
        Assert.Equal(
            ahead
                .Items("predictions")
                .Single(row => row.GetProperty("unit").GetString() == "AL" && row.GetProperty("time").GetString() == "2002-07")
                .GetProperty("prediction")
                .GetDouble(),
            Assert.Single(given.Items("predictions")).GetProperty("prediction").GetDouble()
        );
    }

    [Fact]
    public void A_saved_fit_reads_wide_later_rows()
    {
        Save("f.csv", "state,1987,1988", "US,9,9", "al,1500 p,1600");
        Assert.NotEmpty(Run("fit Re --formula log(gsp)~log(emp) --example productivity --save $/fit.json").Text);

        var outcome = Run("predict --model $/fit.json --future $/f.csv --wide emp --where state!=US --json");

        Assert.Equal(["AL", "AL"], outcome.Items("predictions").Select(row => row.GetProperty("unit").GetString()));
        Assert.Single(outcome.Items("warnings"), warning => warning.GetString().Contains("without its flag"));
    }

    [Fact]
    public void The_weights_command_meets_ids_that_sort_differently()
    {
        Save("t.csv", ["state", .. Rows.Select(row => row[0][0] == 'M' ? row[0].ToLowerInvariant() : row[0])]);

        Assert.Equal(48, Run("weights $/w.gal --data $/t.csv --unit state --json").Number("units"));
    }

    private void AssertPlainFit(string options) =>
        Assert.Equal(
            Run($"fit {Model} --example productivity").Number("logLikelihood"),
            Run($"fit {Model} {options}").Number("logLikelihood"),
            1e-6
        );
}
