namespace SpatialDsl.Cli.Tests.Html;

public sealed class BrowserTests(Browser browser) : ReportTest, IClassFixture<Browser>
{
    private const string Hostile = "</script><!--<img src=x>\"'&amp;";
    private const string ChosenTitle = ".chosen .title";

    [BrowserFact]
    public async Task A_forecast_draws_every_figure_and_the_picker_finds_a_unit()
    {
        var texas = Report("predict ReSarAr1 --example cigarettes --holdout 5 --json")
            .Items("predictions")
            .Last(row => row.GetProperty("unit").GetString() == "TX");
        await browser.Open(PagePath);
        Assert.Equal(3, await browser.Count(".chosen polygon"));
        Assert.Equal(3 * 46, await browser.Count(".units path[fill]"));
        Assert.Equal(2 * 46 * 25, await browser.Count(".cloud circle"));
        Assert.Equal(3 * 5, await browser.Count("#errors circle"));
        Assert.Equal(1, await browser.Count("#profile .chart .interval"));
        Assert.StartsWith("AL", (await browser.Texts(ChosenTitle))[0]);

        await browser.Type("#unit-search", "tx");
        Assert.StartsWith("TX", (await browser.Texts(ChosenTitle))[0]);
        var shown = await browser.Evaluate<double[]>(
            "[...document.querySelectorAll('.chosen tr:last-child td')].map(cell => +cell.textContent)"
        );
        Assert.Equal(
            new[] { "prediction", "se", "lower", "upper", "actual" }.Select(name => texas.GetProperty(name).GetDouble()),
            shown,
            (a, b) => Math.Abs(a - b) < 6e-4
        );

        await browser.Type("#unit-search", "nowhere");
        await browser.Click("[aria-label='Next unit']");
        Assert.Equal(["0 of 46 match"], await browser.Texts("[role=status]"));
        await browser.Click(".units path:last-child");
        Assert.StartsWith("WY", (await browser.Texts(ChosenTitle))[0]);
        await AssertSound();
    }

    [BrowserFact]
    public async Task A_dynamic_fit_draws_the_path_of_its_impacts()
    {
        Report("fit DynamicFe --example cigarettes --holdout 5 --wald eta=0");
        await browser.Open(PagePath);

        Assert.Equal(["log(price/cpi)", "log(ndi/cpi)"], await browser.Texts("#impacts .chart .title"));
        Assert.Equal((6, 6), (await browser.Count("#impacts .chart polygon"), await browser.Count("#impacts .chart .dash1")));
        Assert.Equal((2, 1), (await browser.Count("#impacts table"), await browser.Count("#hypotheses table")));
        await AssertSound();
    }

    [BrowserFact]
    public async Task The_components_follow_the_unit_that_is_chosen_anywhere()
    {
        async Task AssertChosen(string id) =>
            Assert.Equal(
                [id, id],
                (await browser.Texts($"{ChosenTitle}, .own-paths > .chart .title")).Select(title => title[..2])
            );
        Report("predict LocalTrend --example cigarettes --holdout 5");
        await browser.Open(PagePath);
        Assert.Equal(4, await browser.Count(".common-paths .line.model"));
        Assert.Equal(["SLOPE", "RW", "IID"], await browser.Texts(".own-paths .grid .title"));

        await browser.Type("#unit-search", "tx");
        await AssertChosen("TX");
        await browser.Type("#path-unit-search", "nv");
        await AssertChosen("NV");
        await browser.Click(".units path:last-child");
        await AssertChosen("WY");
        await AssertSound();
    }

    [BrowserFact]
    public async Task Medians_and_totals_are_drawn_on_the_original_scale()
    {
        var outcome = Report(
            "predict ReSarAr1 --example productivity --holdout 1 --scale original --total --total-by region --json"
        );
        await browser.Open(PagePath);
        foreach (var name in (string[])["predictions", "totals"])
        {
            var shown = await browser.Evaluate<double[]>(
                $"[...document.querySelectorAll('#{name} .chosen td')].map(cell => +cell.textContent)"
            );
            Assert.Equal(
                new[] { "prediction", "lower", "upper", "actual" }.Select(field =>
                    outcome.Items(name)[0].GetProperty(field).GetDouble()
                ),
                shown,
                (a, b) => Math.Abs(a - b) < 1e-4 * a
            );
        }

        await browser.Type("#group-search", "7");
        Assert.Equal(["AL", "7 "], (await browser.Texts(ChosenTitle)).Select(title => title[..2]));
        await AssertSound();
    }

    [BrowserFact]
    public async Task A_comparison_draws_each_model_and_can_hide_one()
    {
        Report("compare Pooled Re ReSar --example productivity --holdout 3 --origins 2");
        await browser.Open(PagePath);
        Assert.Equal(["Pooled", "Re", "ReSar"], (await browser.Texts(ChosenTitle)).Select(title => title.Split(' ')[0]));
        Assert.Equal(3, await browser.Count(".bar"));
        Assert.Equal(3 * 3, await browser.Count("#errors circle"));
        await browser.Click("#errors input");
        Assert.Equal(2 * 3, await browser.Count("#errors circle"));
        await AssertSound();
    }

    [BrowserFact]
    public async Task Other_kinds_of_page_fit_a_narrow_screen()
    {
        SaveWithGaps();
        string[] commands =
        [
            "predict Sac --example columbus --in-sample",
            "predict LagFe --example productivity --predictor TS",
            "predict SmaRe --example productivity --data $/gaps.csv --holdout 1",
            "predict Drift --example productivity --horizon 3 --total",
            "compare Drift Re --example productivity --holdout 2",
            "fit DampedTrend --example productivity",
            "compare LocalTrend ReSarMa1 --example productivity --holdout 2",
            "compare Fe FeSar --example cigarettes --holdout 2",
        ];
        foreach (var command in commands)
        {
            Report(command);
            await browser.Open(PagePath, width: 360);
            await AssertSound();
        }
    }

    [BrowserFact]
    public async Task The_users_text_stays_text()
    {
        SaveSquares(
            [Hostile, "__proto__", .. "abcdefghijklmnopqr".Select(letter => $"{letter}")],
            unit: "<u>id",
            regressor: Hostile
        );
        Save("a&lt;b.spatial", $"# {Hostile}", $"y ~ `{Hostile}`", "u = RE + RW(SAR(W)) + IID; variance = UNIT");
        Report("predict $/a&lt;b.spatial --data $/data.csv --unit <u>id --time t --weights $/map.geojson --holdout 2");
        await browser.Open(PagePath);
        await browser.Type("#unit-search", "<img");
        Assert.Equal([Hostile], await browser.Texts("#unit option"));
        Assert.StartsWith(Hostile, (await browser.Texts(ChosenTitle))[0]);
        Assert.Equal(["a&lt;b", Hostile, "<u>id", "<u>id"], await browser.Texts("h1, .lead, .controls label"));
        Assert.Contains(await browser.Texts("#estimates th"), text => text.Contains(Hostile));
        Assert.Equal(0, await browser.Count("img, u"));
        await AssertSound();
    }

    private async Task AssertSound()
    {
        Assert.Equal(0, await browser.Count("figure:not(:has(svg path, .bar))"));
        Assert.DoesNotMatch("NaN|Infinity|undefined", await browser.Evaluate<string>("document.querySelector('main').innerHTML"));
        Assert.True(
            await browser.Evaluate<bool>("document.documentElement.scrollWidth <= document.documentElement.clientWidth"),
            "The page is wider than the screen."
        );
        Assert.Empty(browser.Faults);
        Assert.Equal([new Uri(PagePath).AbsoluteUri], browser.Requests);
    }
}
