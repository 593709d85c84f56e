namespace SpatialDsl.Cli.Tests;

public class MonthOfWorkTests : Html.ReportTest
{
    private const string Update = "predict --model $/jobs.json --update $/june.csv --horizon 18 --scale original";

    [Fact]
    public void One_command_updates_takes_in_a_total_and_reports_at_every_level()
    {
        FitUpToMay();
        Save("nation.csv", "month,value", "2024-07,1300");

        var outcome = Report(
            $"{Update} --given $/nation.csv --point mean --total --total-by zone --total-by state --total-over year --quantiles 0.1,0.5,0.9"
                + " --paths 2 --paths-out $/paths.csv --span-out $/years.csv --save $/jobs.json --json"
        );

        var july = outcome
            .Items("totals")
            .Where(row => row.GetProperty("time").GetString() == "2024-07")
            .ToLookup(row => row.GetProperty("by").GetString());
        Assert.Equal([1, 2, 3], july.Select(level => level.Count()));
        Assert.All(july, level => Assert.Equal(1300, level.Sum(row => row.GetProperty("prediction").GetDouble()), 1e-6));
        Assert.Equal(["2024", "2025"], outcome.Items("spans").Select(row => row.GetProperty("span").GetString()).Distinct());
        Assert.Contains(outcome.Items("totals"), row => row.GetProperty("horizon").GetInt32() == 0);
        Assert.Equal(5, outcome.Json.GetProperty("update").GetProperty("addedCells").GetInt32());
        Assert.EndsWith(",q0.1,q0.5,q0.9", File.ReadLines(In("years.csv")).First());
        Assert.Equal(1 + (2 * 6 * 18), File.ReadLines(In("paths.csv")).Count());
        Assert.Contains("Sums over time", File.ReadAllText(Directory.GetFiles(In(""), "*.html").Single()));
        Assert.Contains("to 2024-06)", Run("predict --model $/jobs.json --horizon 1 --total-by zone").Text);
    }

    [Fact]
    public void A_failed_update_leaves_the_saved_fit_as_it_was()
    {
        FitUpToMay();
        var before = File.ReadAllText(In("jobs.json"));
        Save("nation.csv", "month,value", "2024-07,1300", "2024-07,1400");

        var outcome = Run($"{Update} --given $/nation.csv --save $/jobs.json");

        Assert.Matches("nation.csv, line 3: .* conflicts with .*nation.csv, line 2", outcome.Error);
        Assert.Equal(before, File.ReadAllText(In("jobs.json")));
    }

    [Fact]
    public void A_comparison_scales_errors_by_each_units_usual_change_and_writes_its_forecasts()
    {
        Save(
            "d.csv",
            ["id,t,y", .. Enumerable.Range(1, 8).SelectMany(t => (string[])[$"a,{t},{t * t}", $"b,{t},{100 * t}", $"c,{t},7"])]
        );

        var outcome = Run(
            "compare NoChange --data $/d.csv --unit id --time t --formula y~1 --holdout 1 --origins 2 --step 3 --out $/cv.csv --json"
        );

        // From periods 4 and 7, a misses by 9 and 15 with usual changes of 5 and 8, b by its usual change, and c never changes.
        Assert.Equal(((9 / 5.0) + (15 / 8.0) + 2) / 4, outcome.Items("models").First().GetProperty("mase").GetDouble(), 1e-3);
        Assert.Equal(["origin", "4", "7"], File.ReadLines(In("cv.csv")).Select(line => line.Split(',')[1]).Distinct());
    }

    private void FitUpToMay()
    {
        var random = new Random(1);
        var rows = (
            from t in Enumerable.Range(0, 42)
            from id in Enumerable.Range(0, 6)
            select FormattableString.Invariant(
                $"{id},{2021 + (t / 12)}-{1 + (t % 12):00},{150 + (10 * id) + t + random.Next(8)},z{id / 4},s{id / 2}"
            )
        ).ToList();
        Save("jobs.csv", ["id,month,jobs,zone,state", .. rows[..^6]]);
        Save("june.csv", ["id,month,jobs", .. rows[^6..^1].Select(row => row[..^6])]);
        Run("fit auto --data $/jobs.csv --unit id --time month --formula log(jobs)~1 --save $/jobs.json");
    }
}
