using System.Globalization;
using System.Text.Json;

namespace SpatialDsl.Experiments.Tests;

public sealed class StudyFileTests : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void A_study_file_is_read_run_and_reported()
    {
        var (path, spec) = (Path.Join(folder.FullName, "a.study"), Path.Join(folder.FullName, "Mine.spatial"));
        File.WriteAllText(spec, "u = FE");
        File.WriteAllLines(path, ["format: 1", "truth: Re", "units: 8", "model: Mine.spatial", "replications: 3"]);

        var study = StudyFile.Read(path);
        var results = study.Experiment.Run();
        var report = new ExperimentReport(study.Experiment, results);

        Assert.Equal([path, spec], study.Files);
        Assert.Equal(("Mine", 3), (Assert.Single(results).Model, results[0].Scored));
        Assert.Equal(results[0].Rmse.Value, Json(report).GetProperty("results")[0].GetProperty("rmse").GetDouble());
        Assert.Contains(results[0].Rmse.Value.ToString(CultureInfo.InvariantCulture), Text(report.WriteCsv));
        Assert.StartsWith("Truth: Re: u = RE", report.ToString());
    }

    [Fact]
    public void Settings_in_text_draw_what_the_same_ones_in_code_do()
    {
        var inCode = new Simulation(ReSar.Estimator)
        {
            Weights = Weights.Ring(9, reach: 2),
            Periods = 3,
            Parameters = new Dictionary<string, double> { ["lambda"] = 0.5 },
        };

        var inText = SimulationSettings.Read(
            ReSar.Estimator,
            [("weights", "ring,units=9,reach=2"), ("periods", "3"), ("set", "lambda=0.5")]
        );

        Assert.Equal(inCode.Draw().Numbers("y"), inText.Simulation.Draw().Numbers("y"));
    }

    [Fact]
    public void A_misspelt_setting_is_refused() =>
        Assert.Contains(
            "--period is not a key. Did you mean 'periods'?",
            Assert.Throws<InputException>(() => SimulationSettings.Read(Re.Estimator, [("period", "3")])).Message
        );

    [Fact]
    public void A_papers_table_is_reproduced_on_request()
    {
        var json = Json(ReproductionReport.Run("baltagi-pirotte", new() { Tables = [2], Replications = 1, Seed = 7 }));

        Assert.Equal((1, 7), (json.GetProperty("replications").GetInt32(), json.GetProperty("seed").GetInt32()));
        Assert.Equal(["2"], json.GetProperty("cells").EnumerateArray().Select(cell => $"{cell.GetProperty("table")}").Distinct());
    }

    private static JsonElement Json(IReport report) => JsonElement.Parse(Text(report.WriteJson));

    private static string Text(Action<TextWriter> write)
    {
        var writer = new StringWriter();
        write(writer);
        return writer.ToString();
    }
}
