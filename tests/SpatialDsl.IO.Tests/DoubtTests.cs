namespace SpatialDsl.IO.Tests;

/// <summary>Spellings that mean the same, and values that look like mistakes.</summary>
public class DoubtTests : ScratchFolder
{
    private const string Plain = "id,t,y,k\na,1,10,0\na,2,13,1\nb,1,21,1\nb,2,22,0\nc,1,34,1\nc,2,30,1\nd,1,15,0\nd,2,19,0\n";

    [Theory]
    [InlineData(
        "b,1,21",
        "b,1,-999",
        "line 4: 'y' is -999, and its other values run from 10 to 34. If that is a code for a missing value, give --na -999."
    )]
    [InlineData("b,1,21", "b,1,-666666666", "give --na -666666666")]
    [InlineData("b,1,21", "b,1,9999.0", "give --na 9999")]
    [InlineData("b,1,21", "b,1,-99.9", "give --na -99.9")]
    [InlineData("b,1,21", "b,1,21 p", "without its flag")]
    [InlineData("d,2,19,0\n", "d,2,19,0\nUS,1,80,0\nUS,2,84,1\n", "Unit 'US' in ")]
    [InlineData("d,2,19,0\n", "d,2,19,0\nEU27_2020,1,20,0\nEU27_2020,2,21,1\n", "--where \"id!=EU27_2020\"")]
    [InlineData("b,2", "b *,2", "'b *' is 'b'")]
    [InlineData("b,2", "b (1),2", "look like one id")]
    [InlineData("b,2,22,0", "b,2,22,(D)", "give --na \"(D)\"")]
    [InlineData("b,2,22,0\nc,1,34,1", "b,2,22,Urban\nc,1,34,urban", "'Urban' and 'urban' in column 'k'")]
    public void A_likely_mistake_is_named(string old, string replacement, string warning) =>
        Assert.Contains(warning, Assert.Single(Load(Plain.Replace(old, replacement)).Warnings));

    [Theory]
    [InlineData("b,1,21", "b,1,99")]
    [InlineData("b,1,21", "b,1,-9")]
    [InlineData("d,2,19,0\n", "d,2,19,0\ne,1,80,0\ne,2,50,1\n")]
    public void Plausible_values_pass(string old, string replacement) =>
        Assert.Empty(Load(Plain.Replace(old, replacement)).Warnings);

    [Fact]
    public void A_column_that_the_model_does_not_use_raises_nothing() =>
        Assert.Empty(Load(Plain.Replace("b,1,21,1", "b,1,21,-999 p"), "y ~ t").Warnings);

    [Theory]
    [InlineData("cigarettes")]
    [InlineData("productivity")]
    [InlineData("columbus")]
    public void The_examples_raise_nothing(string name) =>
        Assert.Empty(Dataset.Load(new() { Example = Example.Get(name) }, [Pooled.Estimator]).Warnings);

    [Fact]
    public void Other_spellings_give_the_clean_fit_and_forecast_also_after_saving()
    {
        var (clean, data) = (Load(Plain), Load(Plain.Replace("b,2,22,0", "B,2,22,0.0").Replace("c,1,34,1", "c,1,34,1.00")));
        var (expected, fit) = (Re.Fit(clean.Sample, "y ~ factor(k)"), Re.Fit(data.Sample, "y ~ factor(k)"));
        FitFile.Write(fit, In("fit.json"));
        var (loaded, future) = (FitFile.Read(In("fit.json")), Save("future.csv", "id,t,k\nÁ,3,1.0\na,4,0\n"));
        var forecasts = expected
            .Forecast(clean.ReadFuture(Save("clean.csv", "id,t,k\na,3,1\na,4,0\n")))
            .Select(row => (row.Unit, Math.Round(row.Value, 6)));

        Assert.Equal(["(Intercept)", "factor(k)[1]"], fit.Coefficients.Select(each => each.Name));
        Assert.Equal(expected.LogLikelihood.Value, fit.LogLikelihood.Value, 9);
        Assert.Equal(forecasts, fit.Forecast(data.ReadFuture(future)).Select(row => (row.Unit, Math.Round(row.Value, 6))));
        Assert.Equal(
            forecasts,
            loaded.Forecast(Dataset.ReadFuture(loaded, future, new())).Select(row => (row.Unit, Math.Round(row.Value, 6)))
        );
        Assert.Contains(data.Warnings, warning => warning.Contains("'Á' is 'a'"));
    }

    [Fact]
    public void Ids_that_are_equal_numbers_stay_apart_in_a_saved_fit()
    {
        FitFile.Write(
            Re.Fit(
                Load(Plain.Replace("a,", "1.1,").Replace("b,", "1.10,").Replace("c,", "2,").Replace("\nd,", "\n3,")).Sample,
                "y ~ 1"
            ),
            In("fit.json")
        );

        Assert.Equal(["2", "3", "1.1", "1.10"], FitFile.Read(In("fit.json")).Sample.Units);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Ids_that_the_weights_tell_apart_stay_apart(bool subset)
    {
        var weights = new Dictionary<string, string> { ["W"] = Save("w.gal", "3\na 1\nA\nA 2\na b\nb 1\nA\n") };
        var options = new DatasetOptions
        {
            Data = Save("t.csv", "id,t,y\na,1,1\nA,2,2\nb,1,3\nb,2,5\n"),
            Unit = "id",
            Time = "t",
            Weights = weights,
            SubsetWeights = subset,
        };

        Assert.Equal(["A", "a", "b"], Dataset.Load(options, []).Whole.Units);
        Assert.Equal(2, Dataset.Load(options with { Weights = new Dictionary<string, string>() }, []).Whole.Units.Count);
    }

    [Fact]
    public void A_saved_fit_keeps_the_order_of_day_and_month()
    {
        var table = Read.Table(
            Plain
                .Replace(",1,1", ",01/02/2001,1")
                .Replace(",1,2", ",01/02/2001,2")
                .Replace(",1,3", ",01/02/2001,3")
                .Replace(",2,", ",01/03/2001,"),
            new() { DayFirst = true }
        );
        FitFile.Write(Re.Fit(new(table, "id", "t"), "y ~ 1"), In("fit.json"));

        Assert.Equal(["2001-02-01", "2001-03-01"], FitFile.Read(In("fit.json")).Sample.Periods);
    }

    [Fact]
    public void Later_rows_follow_the_decimal_mark_and_a_far_period_is_named()
    {
        var data = Load("id;t;y;k\na;2001;1,5;1.347\n", "y ~ k");

        Assert.Equal([2_212], data.ReadFuture(Save("future.csv", "id,t,k\na,20020,2.212\n")).Table.Numbers("k"));
        Assert.Contains("is 18,019 steps after 2001", Assert.Single(data.Warnings));
    }

    [Fact]
    public void Without_a_dataset_a_fit_has_the_warnings_and_meets_its_weights()
    {
        var weights = Read.Gal("4\na 1\nb\nb 2\na c\nc 2\nb d\nd 1\nc\n");
        var clean = new Panel(Read.Table(Plain), "id", "t");
        var panel = new Panel(Read.Table(Plain.Replace("c,", "C,").Replace("b,1,21", "b,1,21 p")), "id", "t");
        double Moran(Panel on) => SpecificationTests.Run(SpecificationTest.LmError, on, weights, "y ~ k").Statistic;

        var fit = PooledSar.Fit(panel, weights, "y ~ k");
        var forecasts = fit.Predict(new() { Future = [new(Read.Table("id,t,k\nB,3,1 e\n"), "id", "t")] });

        Assert.Equal(PooledSar.Fit(clean, weights, "y ~ k").LogLikelihood.Value, fit.LogLikelihood.Value, 9);
        Assert.Equal(Moran(clean), Moran(panel), 9);
        Assert.Contains(fit.Warnings, warning => warning.Contains("without its flag"));
        Assert.Contains(forecasts.Warnings, warning => warning.Contains("without its flag"));
        Assert.Contains(forecasts.Warnings, warning => warning.Contains("'B' is 'b'"));
    }

    private Dataset Load(string text, string formula = "y ~ factor(k)") =>
        Dataset.Load(new() { Data = Save("t.csv", text), Unit = "id", Time = "t", Formula = formula }, [Re.Estimator]);
}
