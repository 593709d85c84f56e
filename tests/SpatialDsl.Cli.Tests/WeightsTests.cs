using SpatialDsl.IO;
using SpatialDsl.IO.Sources;

namespace SpatialDsl.Cli.Tests;

public class WeightsTests : ToolTest
{
    public WeightsTests() => Save("w.gal", ExampleLines("states48.gal"));

    [Fact]
    public void One_file_under_two_names_is_one_instance()
    {
        var sources = new Dictionary<string, string> { ["W"] = In("w.gal"), ["M"] = In("./w.gal") };

        var set = new WeightsLoader(new(), ["AL", "FL"]).Bind(sources, null, ["W", "M"]);

        Assert.Same(set.Resolve("W"), set.Resolve("M"));
    }

    [Theory]
    [InlineData("w=$/w.gal", "binds w, which the model does not use. Did you mean 'W'?")]
    [InlineData("$/w.gal --weights $/w.gal", "binds W twice")]
    [InlineData("W=", "names no file")]
    [InlineData("$/absent.gal", "There is no file '$/absent.gal'.")]
    public void A_bad_binding_is_refused(string binding, string expected) =>
        Run("fit ReSar --example productivity --weights " + binding).AssertBadInput(expected);

    [Fact]
    public void A_spare_conventional_name_is_a_warning() =>
        Assert.StartsWith("warning: --weights binds M,", Run("fit ReSar --example productivity --weights M=$/w.gal").Error);

    [Fact]
    public void Cutting_the_weights_down_can_leave_an_island()
    {
        Save("p.csv", ExampleLines("productivity.csv").Where(line => !line.StartsWith("NH,", StringComparison.Ordinal)));

        var outcome = Run("fit ReSar --example productivity --data $/p.csv --subset-weights --json");

        Assert.Equal(47, outcome.Number("units"));
        Assert.Equal("warning: 1 unit without neighbours in states48.gal: ME.\n", outcome.Error);
        Assert.Single(outcome.Items("warnings"));
    }

    [Fact]
    public void The_style_scales_the_weights()
    {
        Outcome Fit(string style) => Run($"fit PooledSar --example productivity --weights-style {style} --json");

        Assert.Equal(Fit("binary").Text, Fit("given").Text);
        Assert.Equal(Fit("binary").Number("logLikelihood"), Fit("spectral").Number("logLikelihood"), 1e-5);
        Assert.InRange(Fit("spectral").Number("parameters", "lambda") / Fit("binary").Number("parameters", "lambda"), 5, 6);
    }
}
