using System.Globalization;
using SpatialDsl.IO;

namespace SpatialDsl.Reports.Tests;

public sealed class FitReportTests
{
    private static readonly Dataset Data = Dataset.Load(
        new() { Example = Example.Get("productivity"), Holdout = 2 },
        [ReSar.Estimator]
    );
    private static readonly FittedModel Fit = ReSar.Estimator.Fit(Data.Sample, Data.Weights, Data.FormulaFor(ReSar.Estimator));
    private static readonly Predictions Forecast = Fit.Predict(new() { Future = [Data.HeldOut] });

    [Fact]
    public void The_JSON_holds_the_fit_and_each_prediction_in_full()
    {
        var json = Written.Json(new FitReport(Fit) { Predictions = Forecast });

        Assert.Equal(Fit.LogLikelihood, json.GetProperty("logLikelihood").GetDouble());
        Assert.Equal(Forecast.Accuracy.Rmse, json.GetProperty("rmse").GetDouble());
        Assert.Equal(
            Fit.Forecast(Data.HeldOut).Select(row => row.Value),
            json.GetProperty("predictions").EnumerateArray().Select(row => row.GetProperty("prediction").GetDouble())
        );
    }

    [Fact]
    public void Predictions_are_listed_abridged_named_or_only_scored()
    {
        var scored = new FitReport(Fit) { Predictions = Forecast, ListPredictions = false };
        var named = new FitReport(Fit) { Predictions = Forecast, PredictionsFile = "a.csv" };

        Assert.Contains("\nWY ", new FitReport(Fit) { Predictions = Forecast }.ToString());
        Assert.Contains("20 of 96 shown", new FitReport(Fit) { Predictions = Forecast, Abridge = true }.ToString());
        Assert.Contains("96 predictions to a.csv", named.ToString());
        Assert.Contains("Forecast error", scored.ToString());
        Assert.DoesNotContain("\nWY ", scored.ToString());
        Assert.False(Written.Json(scored).TryGetProperty("predictions", out _));
    }

    [Fact]
    public void The_CSV_has_a_time_column_only_for_a_panel()
    {
        var columbus = Example.Get("columbus");
        var flat = Pooled.Fit(columbus.ReadPanel(), columbus.Formula);

        var lines = Written.Text(new FitReport(Fit) { Predictions = Forecast }.WriteCsv).TrimEnd().Split('\n');
        var empty = Written.Text(new FitReport(flat) { Predictions = flat.Predict() }.WriteCsv);

        Assert.Equal((97, "unit,time,horizon,prediction,se,lower,upper,actual"), (lines.Length, lines[0]));
        Assert.StartsWith(FormattableString.Invariant($"AL,1985,1,{Forecast[0].Value},"), lines[1]);
        Assert.Equal("unit,horizon,prediction,se,lower,upper,actual\n", empty);
        Assert.Throws<InvalidOperationException>(() => new FitReport(Fit).WriteCsv(TextWriter.Null));
    }

    [Fact]
    public void The_warnings_are_the_fits_unless_others_are_given()
    {
        var units = Data.Sample.Units;
        var pair = Weights.FromLinks(units, [new(units[0], units[1]), new(units[1], units[0])]);
        var fit = PooledSar.Fit(Data.Sample, pair, Fit.Formula);

        Assert.StartsWith("46 units without neighbours", Written.Strings(Written.Json(new FitReport(fit)), "warnings")[0]);
        Assert.Equal(["Mine."], Written.Strings(Written.Json(new FitReport(fit) { Warnings = ["Mine."] }), "warnings"));
    }

    [Fact]
    public void The_page_takes_its_map_and_credit_from_the_dataset_and_keeps_text_as_text()
    {
        var html = new FitReport(Fit) { Predictions = Forecast, Warnings = ["<b>odd</b>"] }.ToHtml(PageOptions.For(Data));

        Assert.Contains("<section id='maps'>", html);
        Assert.Contains("Data: Munnell (1990)", html);
        Assert.Contains("<li>&lt;b&gt;odd&lt;/b&gt;</li>", html);
    }

    [Fact]
    public void A_map_of_other_places_is_left_off_the_page()
    {
        var elsewhere = Map.FromPoints(["p", "q"], [0, 1], [0, 1], Coordinates.Planar);

        Assert.Equal(new FitReport(Fit).ToHtml(), new FitReport(Fit).ToHtml(new() { Map = elsewhere }));
    }

    [Fact]
    public void A_page_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() => new FitReport(Fit).ToHtml(new() { CancellationToken = new(true) }));

    [Fact]
    public void A_future_cell_is_predicted_only_once() =>
        Assert.Contains(
            "Unit 'AL' in 1985",
            Assert.Throws<InputException>(() => Fit.Predict(new() { Future = [Data.HeldOut, Data.HeldOut] })).Message
        );

    [Theory]
    [InlineData("de-DE")]
    [InlineData("sv-SE")]
    [InlineData("tr-TR")]
    public void No_form_depends_on_the_culture(string culture)
    {
        var report = new FitReport(Fit) { Predictions = Forecast };
        string[] Forms(CultureInfo current)
        {
            var before = CultureInfo.CurrentCulture;
            CultureInfo.CurrentCulture = current;
            try
            {
                return [report.ToString(), Written.Text(report.WriteJson), report.ToHtml(PageOptions.For(Data))];
            }
            finally
            {
                CultureInfo.CurrentCulture = before;
            }
        }

        Assert.Equal(Forms(CultureInfo.InvariantCulture), Forms(new(culture)));
    }
}
