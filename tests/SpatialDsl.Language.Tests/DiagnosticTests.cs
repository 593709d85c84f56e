using SpatialDsl.Language.Diagnostics;

namespace SpatialDsl.Language.Tests;

public class DiagnosticTests
{
    public static TheoryData<string> Topics => [.. Mistakes.ByTopic.Keys];

    [Theory]
    [MemberData(nameof(Topics))]
    public Task Mistakes_in_a_spec_are_explained(string topic) =>
        Snapshot(topic, Mistakes.ByTopic[topic].Select(text => Render(SpecReader.ReadSpec(text), text)));

    [Fact]
    public Task Mistakes_in_a_formula_are_explained() =>
        Snapshot("Formulas", Mistakes.InFormulas.Select(text => Render(SpecReader.ReadFormula(text), text)));

    [Fact]
    public void Every_kind_that_the_reader_raises_has_a_snapshot()
    {
        var shown = Mistakes
            .ByTopic.Values.SelectMany(texts => texts)
            .SelectMany(text => SpecReader.ReadSpec(text).Diagnostics)
            .Concat(Mistakes.InFormulas.SelectMany(text => SpecReader.ReadFormula(text).Diagnostics));

        Assert.Equal(
            DiagnosticKinds.All.SkipWhile(kind => kind != DiagnosticKinds.BadClassName),
            DiagnosticKinds.All.Except(shown.Select(diagnostic => diagnostic.Kind))
        );
    }

    [Fact]
    public void Ids_are_distinct() => Assert.Distinct(DiagnosticKinds.All.Select(kind => kind.Id));

    [Theory]
    [InlineData("\uFEFFu = AR1(SRA(W))", 1, 9)]
    [InlineData("# one\r\n\r\nu = AR1(SRA(W))", 3, 9)]
    [InlineData("\uFEFF# one\r\r\tu\u00A0= AR1(SRA(W))", 3, 10)]
    [InlineData("y ~ x\ny = LAG(W) + u; u = AR1(SRA(W))", 2, 25)]
    public void A_diagnostic_points_at_the_mistake(string text, int line, int column)
    {
        var diagnostic = Assert.Single(SpecReader.ReadSpec(text).Diagnostics);

        Assert.Equal("SRA", text.Substring(diagnostic.Start, diagnostic.Length));
        Assert.Equal((line, column), (diagnostic.Line, diagnostic.Column));
    }

    [Fact]
    public void A_diagnostic_renders_without_its_text() =>
        Assert.Equal(
            "1.spatial(1,1): error SPD101: Rename it.\n\n    ^",
            new SpecDiagnostic(DiagnosticKinds.BadClassName, "Rename it.", 0, 5, 1, 1).Render("1.spatial", "")
        );

    private static string Render<T>(Reading<T> reading, string text)
        where T : class
    {
        Assert.True(reading.Value is null, $"Accepted: {text}");
        return string.Join("\n", reading.Diagnostics.Select(diagnostic => diagnostic.Render("spec", text)));
    }

    private static Task Snapshot(string name, IEnumerable<string> cases) =>
        Verify(string.Join("\n\n", cases)).UseDirectory("Snapshots").UseFileName(name);
}
