using SpatialDsl.IO;
using SpatialDsl.Scripting;

namespace SpatialDsl.Reports.Tests;

public sealed class DescriptionTests
{
    [Fact]
    public void A_spec_is_explained_with_or_without_its_code()
    {
        var source = new SpecSource("u = RE + SMA(K)") { Name = "Trade" };
        var code = SpecCompiler.GeneratedCode(source);

        Assert.StartsWith("Trade: u = RE + SMA(K)\n", new ModelReport(source).ToString());
        Assert.Equal(["K"], Written.Strings(Written.Json(new ModelReport(source)), "weightsNames"));
        Assert.Contains("class Trade", code);
        Assert.Equal(code, Written.Json(new ModelReport(source) { Code = code }).GetProperty("code").GetString());
    }

    [Fact]
    public void A_mistake_is_placed_at_the_specs_origin()
    {
        var source = new SpecSource("u = SRA(W)") { Origin = "cell B2" };

        Assert.StartsWith("cell B2(1,5)", Assert.Throws<SpecException>(() => new ModelReport(source)).Message);
        Assert.StartsWith("cell B2(1,5)", Assert.Throws<SpecException>(() => SpecCompiler.CompileSource(source)).Message);
    }

    [Fact]
    public void A_catalogue_name_stands_only_for_the_catalogues_own_text()
    {
        Assert.Same(ReSar.Estimator, SpecCompiler.CompileSource(SpecLookup.Find("resar")));
        Assert.Equal(["sigma2_e"], SpecCompiler.CompileSource(new("u = FE") { Name = "ReSar" }).ParameterNames);
    }

    [Fact]
    public void The_catalogue_lists_every_model_and_example()
    {
        var json = Written.Json(new CatalogueReport());
        IEnumerable<string> Names(string list, string name) =>
            json.GetProperty(list).EnumerateArray().Select(each => each.GetProperty(name).GetString());

        Assert.Equal(Catalogue.Names, Names("models", "model"));
        Assert.Equal(["cigarettes", "productivity", "columbus"], Names("examples", "example"));
    }

    [Fact]
    public void Weights_are_described_by_their_links()
    {
        var report = new WeightsReport(Weights.FromLinks(["a", "b", "c"], [new("a", "b")]));

        Assert.Equal(2, Written.Json(report).GetProperty("components").GetInt32());
        Assert.Contains("no: 1 link without a link back", report.ToString());
    }

    [Fact]
    public void A_tables_text_commands_neither_a_spreadsheet_nor_a_terminal()
    {
        var report = new TableReport(new Table().With("id", ["=1+1", "a\u001Bb", null]).With("y", [0.1, double.NaN, 3]));

        Assert.Equal("id,y\n'=1+1,0.1\na\u001Bb,\n,3\n", Written.Text(report.WriteCsv));
        Assert.Equal("id,y\n'=1+1,0.1\na\\u001Bb,\n,3\n", Written.Text(report.WriteText));
        Assert.Equal("=1+1", Written.Json(report).GetProperty("rows")[0].GetProperty("id").GetString());
    }

    [Fact]
    public void A_program_can_word_its_messages_as_the_libraries_do()
    {
        Assert.Equal("a, b and 2 more", Wording.List(["a", "b", "c", "d"], most: 2));
        Assert.Equal("2,000 units", Wording.Count(2000, "unit"));
        Assert.Equal(" Did you mean 'fit'?", Wording.DidYouMean("fti", ["test", "fit"]));
        Assert.Equal("a\\u000Ab", Wording.Escape("a\nb"));
    }
}
