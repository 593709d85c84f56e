using Microsoft.CodeAnalysis;
using static SpatialDsl.Tests.Generator.GeneratorHost;

namespace SpatialDsl.Tests.Generator;

public class InlineSpecTests
{
    private const string Client = """
        namespace Shop.@event;

        [SpatialDsl.SpatialSpec("y ~ x; u = RE + AR1(SMA(W))")]
        internal partial class Demand
        {
            public static double Delta(SpatialDsl.Panel panel, SpatialDsl.Weights w) => Fit(panel, w).Parameters.Delta;
        }
        """;

    [Fact]
    public void The_attribute_completes_a_partial_class() => Assert.Empty(Build(Client));

    [Theory]
    [InlineData("u = FE + SEASON(4) + ARIMA(2, 1, 1) + COMMON(AR1 + RW); variance = UNIT", "Psi1")]
    [InlineData("u = RE + RW(SMA(W)) + IID + COMMON(SLOPE); variance = INVERSE(pop)", "CommonSigma2Slope")]
    public void A_sum_of_processes_has_typed_parameters(string spec, string property) =>
        Assert.Empty(
            Build($"[SpatialDsl.SpatialSpec(\"{spec}\")] partial class Sum {{ double Of(Parameters all) => all.{property}; }}")
        );

    [Fact]
    public void An_unrelated_edit_leaves_it_cached()
    {
        var project = Project(Client);
        var driver = Driver().RunGenerators(project);

        var result = driver.RunGenerators(project.AddSyntaxTrees(Project("class Other;").SyntaxTrees)).GetRunResult().Results[0];

        Assert.Single(result.GeneratedSources);
        Assert.All(result.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs), output =>
            Assert.Equal(IncrementalStepRunReason.Cached, output.Reason)
        );
    }

    [Fact]
    public void A_mistake_is_marked_inside_the_string()
    {
        const string Source =
            "[SpatialDsl.SpatialSpec(\"\"\"\n    y ~ x\n    u = RE + SRA(W)\n    \"\"\")]\nstatic partial class Demand;";

        var diagnostic = Assert.Single(Build(Source));

        Assert.Equal(
            ("SPD005", "SRA"),
            (diagnostic.Id, Source.Substring(diagnostic.Location.SourceSpan.Start, diagnostic.Location.SourceSpan.Length))
        );
    }

    [Theory]
    [InlineData("[SpatialDsl.SpatialSpec(\"u = RE\")] class Demand;", "SPD103")]
    [InlineData("[SpatialDsl.SpatialSpec(\"u = RE\")] partial class Demand<T>;", "SPD103")]
    [InlineData("partial class Outer { [SpatialDsl.SpatialSpec(\"u = RE\")] partial class Demand; }", "SPD103")]
    [InlineData("[SpatialDsl.SpatialSpec(\"u = RE\")] partial class Fit;", "SPD101")]
    [InlineData("[SpatialDsl.SpatialSpec(null)] partial class Demand;", "SPD008")]
    public void Misuse_is_reported(string source, string id) => Assert.Equal(id, Assert.Single(Build(source)).Id);
}
