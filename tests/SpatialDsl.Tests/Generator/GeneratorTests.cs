using System.Globalization;
using Microsoft.CodeAnalysis;
using SpatialDsl.Generators;
using SpatialDsl.Scripting;
using static SpatialDsl.Tests.Generator.GeneratorHost;

namespace SpatialDsl.Tests.Generator;

public class GeneratorTests
{
    public static TheoryData<string> Names => [.. Catalogue.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public Task Catalogue_source(string name) =>
        Verify(Source(name, Catalogue.Get(name).Spec)).UseDirectory("Sources").UseFileName(name);

    [Theory]
    [InlineData("Re", "rho|lambda|delta|gamma|Cholesky|Filter|groups")]
    [InlineData("ReSar", "rho|delta|gamma|groups")]
    [InlineData("SmaRe", "rho|lambda|Cholesky")]
    [InlineData("PooledSar", "theta|kappa|rho|Between")]
    public void Code_holds_nothing_that_its_spec_lacks(string name, string absent) =>
        Assert.DoesNotMatch(absent, Source(name, Catalogue.Get(name).Spec));

    [Theory]
    [InlineData(
        "A = SAR(W); u = FE + SLOPE(A) + RW(A) + A + COMMON(RW)",
        "Rotation|TwoFilter|Season|Cycle|ScaledBy|Arima|delta|gamma"
    )]
    [InlineData("u = RE + AR(2)", "Rotation|TwoFilter|Common|Walk|Slope|lambda|Cholesky")]
    [InlineData("u = RE + RW(SAR(W)) + IID", "Kalman|OneFilter|Common|Slope|delta")]
    [InlineData("u = RE + AR1(SAR(W))", "Rotation|Kalman|Process")]
    public void A_sum_holds_only_its_own_algebra(string spec, string absent) => Assert.DoesNotMatch(absent, Source("Sum", spec));

    [Fact]
    public Task Two_filters_are_rotated()
    {
        const string Spec = "u = RE + RW(SAR(W)) + IID + COMMON(AR1); variance = UNIT";
        var source = Source("TwoFilters", Spec);

        Assert.Contains("Rotation", source);
        Assert.True(VerificationReport.Run(SpecCompiler.Compile(Spec)).Agrees);
        return Verify(source).UseDirectory("Sources").UseFileName("TwoFilters");
    }

    [Fact]
    public void A_column_of_weights_stays_text_in_the_code() =>
        Assert.Empty(Build("", new SpecText("Weighted.spatial", "u = RW; variance = INVERSE(`</summary> \" */ \\ {a} & <`)")));

    [Fact]
    public void The_exception_gives_each_mistakes_number_and_place()
    {
        var error = Assert.Throws<SpecException>(() => SpecCompiler.Compile("# Demand\nu = RE + AR1(SRA(W))", "Demand.spatial"));

        var mistake = Assert.Single(error.Diagnostics);
        Assert.Equal(("SPD004", 2, 14, 3), (mistake.Id, mistake.Line, mistake.Column, mistake.Length));
        Assert.Contains($"Demand.spatial(2,14): error SPD004: {mistake.Message}\n", mistake.Report);
        Assert.Equal(error.Message, mistake.Report);
    }

    [Fact]
    public void The_BLUP_of_a_shared_filter_solves_nothing() =>
        Assert.Contains("Block Effects(Block mean) => kappa / (1 + kappa) * mean;", Source("SarRe", SarRe.Spec));

    [Fact]
    public void Generated_classes_compile_cleanly_beside_types_with_the_kernels_names()
    {
        const string Client = """
            namespace Shop.Models;
            class Block; class Sample; class Math; class Panel; class Algebra; class System; class Weights;
            class Client
            {
                double Use(SpatialDsl.Panel panel, SpatialDsl.Weights w) =>
                    Demand.Fit(panel, w).Parameters.Lambda2 + Filter.Fit(panel, @class: w, panel_: w).Parameters.Sigma2SalesRegion;
            }
            """;

        Assert.Empty(
            Build(
                Client,
                new("specs/Demand.spatial", General.Spec),
                new("Filter.spatial", "u = RE(by: `sales region`) + RE(by: sales_region) + SARMA(Class, Panel)")
            )
        );
    }

    [Fact]
    public void Text_from_the_spec_stays_text()
    {
        const string Spec = "# </summary> <b> & */ \" class Evil {}\n`a\"b` ~ x\nu = RE(by: `\"); } class Evil { // <x>`) + IID";

        Assert.Empty(Build("class Evil; namespace Shop.Models { class Evil; }", new SpecText("Odd.spatial", Spec)));
    }

    [Fact]
    public void The_compiler_and_the_run_time_give_one_diagnostic()
    {
        const string Spec = "# Demand.\nu = RE + AR1(SRA(W))";

        var diagnostic = Assert.Single(Build("", new SpecText("Demand.spatial", Spec)));

        Assert.StartsWith("Demand.spatial(2,14): error SPD004", diagnostic.ToString());
        Assert.StartsWith(
            diagnostic.ToString(),
            Assert.Throws<SpecException>(() => SpecCompiler.Compile(Spec, "Demand.spatial")).Message
        );
    }

    [Fact]
    public Task Files_that_cannot_become_classes_are_reported() =>
        Verify(
                string.Join(
                    "\n",
                    Build(
                        "",
                        new("my-model.spatial", "u = RE"),
                        new("Fit.spatial", "u = RE"),
                        new("a/Twin.spatial", "u = RE"),
                        new("b/twin.spatial", "u = FE"),
                        new("Lost.spatial", null)
                    )
                )
            )
            .UseDirectory("Sources")
            .UseFileName("FileDiagnostics");

    [Fact]
    public void A_spec_past_the_limits_is_refused_without_recursion()
    {
        var diagnostic = Assert.Single(
            Build("", new SpecText("Deep.spatial", "u = " + string.Concat(Enumerable.Repeat("AR1(", 4000))))
        );

        Assert.Equal("SPD003", diagnostic.Id);
    }

    [Fact]
    public void Unrelated_edits_leave_a_spec_cached()
    {
        SpecText kept = new("Kept.spatial", ReSarAr1.Spec),
            edited = new("Edited.spatial", "u = RE");
        var driver = Driver(kept, edited).RunGenerators(Project());

        var result = driver
            .ReplaceAdditionalText(edited, new SpecText("Edited.spatial", "u = FE"))
            .AddAdditionalTexts([new SpecText("Added.spatial", "u = IID")])
            .RunGenerators(Project("class Other;"))
            .GetRunResult()
            .Results[0];

        var reasons = result
            .TrackedSteps[SpecGenerator.LoweringStep]
            .SelectMany(step => step.Outputs)
            .Where(output => output.Reason != IncrementalStepRunReason.Removed)
            .ToDictionary(output => ((LoweredSpec)output.Value).File.ClassName, output => output.Reason);
        Assert.Equal(IncrementalStepRunReason.Cached, reasons["Kept"]);
        Assert.NotEqual(IncrementalStepRunReason.Cached, reasons["Edited"]);
    }

    [Fact]
    public void The_source_does_not_depend_on_the_culture()
    {
        var (invariant, before) = (Source("Index", "u = RE(by: id) + SAR(I)"), CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = new("tr-TR");
        try
        {
            Assert.Equal(invariant, Source("Index", "u = RE(by: id) + SAR(I)"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
