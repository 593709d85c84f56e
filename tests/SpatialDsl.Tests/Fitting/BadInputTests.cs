namespace SpatialDsl.Tests.Fitting;

public class BadInputTests
{
    private static readonly Example States = Example.Productivity;

    private static readonly Dictionary<string, Action> Faults = new()
    {
        ["unknown column"] = () => Fit(States, formula: "log(gsp) ~ unmep"),
        ["text as a number"] = () => Fit(States.Where(_ => true), formula: "gsp ~ state"),
        ["no formula"] = () => Re.Fit(States.Panel),
        ["unbound weights"] = () => ReSar.Estimator.Fit(States.Panel, new WeightsSet().With("K", States.W), States.Formula),
        ["ids only in the data"] = () => Fit(States with { W = States.W.Subset(States.W.Ids.Skip(2)) }),
        ["ids only in the weights"] = () => Fit(States.Where(key => key[0] != 'W')),
        ["weights without links"] = () => Fit(States with { W = Weights.FromLinks(States.W.Ids, []) }),
        ["repeated row"] = () => Fit(States.Rows([.. Enumerable.Range(0, 816), 20])),
        ["panel without a time column"] = () => Fit(States with { Time = null }),
        ["more absent periods than present"] = () =>
            Fit(States.Change("year", (_, year) => year == 1986 ? 2020 : year), "ReAr1"),
        ["log of zero"] = () => Fit(States.Change("pc", (key, value) => key == "AZ 1972" ? 0 : value)),
        ["division by zero"] = () => Fit(States, formula: "gsp ~ I(1/(year - 1971))"),
        ["collinear"] = () => Fit(States, formula: "gsp ~ emp + unemp + pc + I(2*emp - pc + 1)"),
        ["absorbed by FE"] = () => Fit(States, "FeSar", "gsp ~ emp + region"),
        ["exact fit"] = () => Fit(States, formula: "I(2*emp) ~ emp"),
        ["too few periods"] = () =>
            Fit(
                States.Where(key => key.EndsWith("70", StringComparison.Ordinal) || key.EndsWith("71", StringComparison.Ordinal)),
                "ReSarAr1"
            ),
        ["effects in a cross-section"] = () => Fit(Example.Columbus, "Re"),
        ["too few observations"] = () => Fit(Example.Columbus.Rows([0, 1, 2]), "Pooled"),
        ["no group column"] = () => Fit(States, "Nested"),
        ["group that changes"] = () =>
            Fit(States with { Table = States.Table.With("group", States.Table.Numbers("year")) }, "Nested"),
        ["unknown parameter"] = () => Fix("lamda", 0.2),
        ["parameter out of range"] = () => Fix("lambda", 1),
        ["holdout of everything"] = () => States.Panel.Holdout(17),
        ["forecast within the sample"] = () => Fit(States).Forecast(States.Panel.Holdout(1).Future),
        ["forecast of an unknown unit"] = () => Forecast("ZZ", 1990),
        ["forecast between periods"] = () => Forecast("AL", 1990.5),
        ["level that is no probability"] = () => Fit(States).PredictMissing(95),
        ["lag without a regressor"] = () =>
            Fit(
                States.Change("emp", (key, value) => key == "AZ 1972" ? double.NaN : value).Where(key => key != "CA 1980"),
                "LagRe"
            ),
        ["fixed effect of a new place"] = () =>
            Fit(States.Change("gsp", (key, value) => key.Contains("NV") ? double.NaN : value), "Fe"),
        ["level without a response"] = () =>
            Fit(States.Change("gsp", (key, value) => key.Contains("1975") ? double.NaN : value), "Re", "gsp ~ factor(year)")
                .PredictMissing(),
        ["in-sample predictor for gaps"] = () => Fit(Example.ColumbusWithGaps, "Lag").PredictMissing(predictor: Predictor.TS),
        ["out-of-sample predictor in sample"] = () => Fit(Example.Columbus, "Lag").PredictInSample(predictor: Predictor.BPN),
    };

    [Fact]
    public Task Each_fault_is_named_with_its_mend() =>
        Verify(
                string.Join(
                    "\n\n",
                    Faults.Select(fault =>
                        $"{fault.Key}\n  {Assert.Throws<InputException>(fault.Value).Message.Replace(AppContext.BaseDirectory, "").Replace('\\', '/')}"
                    )
                )
            )
            .UseFileName("BadInput");

    [Fact]
    public void Units_without_neighbours_are_allowed_and_named()
    {
        var links = States.W.WithStyle(WeightsStyle.AsGiven).Links.Where(link => link.From != "ME" && link.To != "ME");

        var fit = Fit(States with { W = Weights.FromLinks(States.W.Ids, links) });

        Assert.True(fit.Converged);
        Assert.Equal(["1 unit without neighbours in the weights: ME."], fit.Warnings);
    }

    [Fact]
    public void Powers_of_a_year_are_not_called_collinear_and_the_mend_works()
    {
        var eighties = States.Where(key => key[^2] == '8');

        var error = Assert.Throws<InputException>(() => Fit(eighties, "Re", "gsp ~ year + I(year^2) + I(year^3)"));

        Assert.Contains("subtract a typical value", error.Message);
        Assert.True(Fit(eighties, "Re", "gsp ~ year + I((year - 2000)^2) + I((year - 2000)^3)").Converged);
    }

    [Theory]
    [InlineData("Re")]
    [InlineData("ReSar")]
    public void A_response_that_the_effects_explain_exactly_is_named(string model)
    {
        Assert.Contains(Fit(States, model, "I(2*unemp + region) ~ unemp").Warnings, warning => warning.Contains("exactly"));
        Assert.DoesNotContain(Fit(States, model).Warnings, warning => warning.Contains("exactly"));
    }

    private static FittedModel Fit(Example example, string name = "ReSar", string formula = null) =>
        (example with { Formula = formula ?? example.Formula }).Fit(Catalogue.Get(name));

    private static void Fix(string name, double value) =>
        States.Fit(ReSar.Estimator, new() { Fixed = new Dictionary<string, double> { [name] = value } });

    private static void Forecast(string state, double year) =>
        Fit(States, formula: "gsp ~ 1").Forecast(new(new Table().With("state", [state]).With("year", [year]), "state", "year"));
}
