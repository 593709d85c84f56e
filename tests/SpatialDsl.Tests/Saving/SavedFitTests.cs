using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Saving;

public class SavedFitTests
{
    // Written by format version 1, and never to be written again: every later release must read it.
    private static readonly string Version1 = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Saving", "version1.json"));

    // The same holds for version 2.
    private static readonly string Version2 = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Saving", "version2.json"));

    [Theory]
    [InlineData("u = FE + RW(SAR(W)) + COMMON(SLOPE + AR1); variance = UNIT", MissingResponses.Exact)]
    [InlineData("u = FE + RW(SAR(W)) + COMMON(SLOPE + AR1); variance = UNIT", MissingResponses.Drop)]
    [InlineData("u = RE + SEASON(3) + AR(2, SMA(K)); variance = INVERSE(region)", MissingResponses.Exact)]
    [InlineData("u = RE + AR1(SAR(W))", MissingResponses.Exact)]
    [InlineData("y = LAG(W) + u; u = RE(SAR(K), by: region) + RE + SMA(M)", MissingResponses.Exact)]
    [InlineData("u = FE + SAR(W)", MissingResponses.Drop)]
    [InlineData("u = SAR(W); method = MEAN(ML)", MissingResponses.Exact)]
    public void A_loaded_fit_is_the_fit_that_was_saved(string spec, MissingResponses missing)
    {
        var (training, future) = Example.Productivity.Without("CA 1975", "TX 1984").Panel.Holdout(2);
        var weights = new WeightsSet()
            .With("W", Example.Productivity.W.WithStyle(WeightsStyle.Spectral))
            .With("K", Example.NearestStates);
        var formula = "log(gsp) ~ log(emp) + unemp:factor(REGION) + slag(log(pc), K)";
        var fit = SpecCompiler.Compile(spec, "Mine").Fit(training, weights, formula, new() { Missing = missing });

        var loaded = Load(Save(fit), text => SpecCompiler.Compile(text));

        Assert.Equal(fit.Forecast(future), loaded.Forecast(future));
        Assert.Equal(fit.PredictMissing(), loaded.PredictMissing());
        Assert.Equal(fit.Impacts(), loaded.Impacts());
        Assert.Equal(fit.Scales(), loaded.Scales());
        Assert.Equal(fit.Coefficients.Concat(fit.ParameterEstimates), loaded.Coefficients.Concat(loaded.ParameterEstimates));
        Assert.Equal((fit.Estimator.Name, fit.Bic, fit.CellsUsed), (loaded.Estimator.Name, loaded.Bic, loaded.CellsUsed));
        Assert.Equal(Save(fit), Save(loaded));
    }

    [Fact]
    public void A_version_1_file_opens_whole_and_forecasts_as_a_new_fit_does()
    {
        var (training, future) = Version1Data.Panel.Holdout(1);
        var fresh = Version1Fit(training);

        var loaded = Load(Version1);

        Near.Relative(
            fresh.Forecast(future).SelectMany(p => new[] { p.Value, p.StdError.Value }),
            loaded.Forecast(future).SelectMany(p => new[] { p.Value, p.StdError.Value }),
            1e-5
        );
        Near.Relative(fresh.Coefficients.Select(b => b.StdError.Value), loaded.Coefficients.Select(b => b.StdError.Value), 1e-5);
        Assert.Equal(fresh.Aic.Value, loaded.Aic.Value, 1e-6);
        Assert.Equal(
            ("ReSarAr1", "NV", 0.5),
            (loaded.Estimator.Name, Assert.Single(loaded.PredictMissing()).Unit, loaded.ParameterEstimates["rho"].Value)
        );
    }

    [Fact]
    public void A_version_2_file_keeps_its_scales_and_forecasts_as_a_new_fit_does()
    {
        var (training, future) = Version2Data.Panel.Holdout(1);
        var fresh = LocalTrend.Fit(training, Example.Productivity.W.Subset(training.Units), "log(gsp) ~ log(emp)");

        var loaded = Load(Version2);

        // The search settles the scales to two parts in a thousand.
        Near.Relative(training.Units.Select(id => fresh.Scales()[id]), training.Units.Select(id => loaded.Scales()[id]), 5e-3);
        Near.Absolute(fresh.Forecast(future).Select(p => p.Value), loaded.Forecast(future).Select(p => p.Value), 1e-4);
        Assert.Equal(JsonNode.Parse(Version2)["scales"]["NV"].GetValue<double>(), loaded.Scales()["NV"]);
        Assert.Equal(fresh.Aic.Value, loaded.Aic.Value, 0.1);
        Assert.Contains("checksum", Assert.Throws<InputException>(() => Load(Version2.Replace("\"NV\":", "\"NV\":1"))).Message);
    }

    [Fact]
    public void Another_layout_or_order_of_fields_still_loads()
    {
        var reversed = new JsonObject(
            JsonNode.Parse(Version1).AsObject().Reverse().Select(field => KeyValuePair.Create(field.Key, field.Value.DeepClone()))
        );

        var loaded = Load("\uFEFF" + reversed.ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\r\n" }));

        Assert.Equal(Load(Version1).PredictMissing(), loaded.PredictMissing());
    }

    [Theory]
    [InlineData("\"version\":1", "\"version\":4", "Upgrade SpatialDsl")]
    [InlineData("\"format\":\"spatialdsl-fit\",", "", "not a saved fit")]
    [InlineData("\"converged\":true", "\"converged\":false", "checksum")]
    [InlineData("\"checksum\"", "\"sum\"", "a field is missing")]
    public void A_newer_or_edited_file_is_refused(string original, string edited, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Load(Version1.Replace(original, edited))).Message);

    [Fact]
    public void Damage_is_refused_or_changes_nothing()
    {
        var (random, whole) = (new Random(8), Save(Load(Version1)));
        for (var trial = 0; trial < 400; trial++)
        {
            var bytes = Encoding.UTF8.GetBytes(Version1);
            bytes[random.Next(bytes.Length)] = (byte)(trial % 2 == 0 ? random.Next('0', '9') : random.Next(256));
            try
            {
                Assert.Equal(
                    whole,
                    Save(FittedModel.Load(new MemoryStream(bytes, 0, trial % 5 == 0 ? random.Next(bytes.Length) : bytes.Length)))
                );
            }
            catch (InputException error)
            {
                Assert.StartsWith("The saved fit is ", error.Message);
            }
        }
    }

    [Fact]
    public void A_spec_outside_the_catalogue_needs_its_own_estimator()
    {
        var saved = Save(Example.Columbus.Fit(SpecCompiler.Compile("y = LAG(W) + u; u = SMA(W)")));

        Assert.Contains("not in the catalogue", Assert.Throws<InputException>(() => Load(saved)).Message);
        Assert.Contains("not of Sac", Assert.Throws<InputException>(() => Load(saved, _ => Sac.Estimator)).Message);
    }

    [Fact]
    public void The_labels_of_a_loaded_fit_can_be_read_as_numbers()
    {
        var table = Load(Version1).Sample.Table;

        Assert.Equal(1982, table.Numbers("year").Min());
        Assert.Contains("not a number", Assert.Throws<InputException>(() => table.Numbers("state")).Message);
    }

    private static Example Version2Data =>
        Example.Productivity.Without("NV 1984").Where(key => key[..2] is "AZ" or "CA" or "ID" or "NV" or "OR" or "UT" or "WA");

    private static Example Version1Data => Version2Data.Where(key => string.CompareOrdinal(key[3..], "1981") > 0);

    private static FittedModel<ReSarAr1.Parameters> Version1Fit(Panel training) =>
        ReSarAr1.Fit(
            training,
            Example.Productivity.W.Subset(training.Units),
            "log(gsp) ~ log(emp) + factor(region)",
            new() { Fixed = new Dictionary<string, double> { ["rho"] = 0.5 } }
        );

    private static string Save(FittedModel fit)
    {
        using var stream = new MemoryStream();
        fit.Save(stream);
        return Encoding.UTF8.GetString(stream.ToArray());
    }

    private static FittedModel Load(string json, Func<string, Estimator> compile = null) =>
        FittedModel.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)), compile);
}
