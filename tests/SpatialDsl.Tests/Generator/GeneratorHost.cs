using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using SpatialDsl.Generators;

namespace SpatialDsl.Tests.Generator;

/// <summary>Runs the generator as the compiler does, in a project whose root namespace is Shop.Models.</summary>
internal static class GeneratorHost
{
    private static readonly CSharpParseOptions ParseOptions = new(documentationMode: DocumentationMode.Diagnose);

    private static readonly MetadataReference[] References =
    [
        .. new[]
        {
            typeof(object).Assembly,
            System.Reflection.Assembly.Load("System.Runtime"),
            typeof(Estimator).Assembly,
        }.Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ];

    public static CSharpCompilation Project(string source = "") =>
        CSharpCompilation.Create(
            "Shop",
            [CSharpSyntaxTree.ParseText(source, ParseOptions)],
            References,
            new(OutputKind.DynamicallyLinkedLibrary, warningLevel: 99)
        );

    public static GeneratorDriver Driver(params SpecText[] files) =>
        CSharpGeneratorDriver.Create(
            [new SpecGenerator().AsSourceGenerator()],
            files,
            ParseOptions,
            new Options(),
            new(default, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>The generator's diagnostics, and the compiler's errors and warnings.</summary>
    public static List<Diagnostic> Build(string source, params SpecText[] files)
    {
        Driver(files).RunGeneratorsAndUpdateCompilation(Project(source), out var output, out var diagnostics);
        return
        [
            .. diagnostics.Concat(output.GetDiagnostics()).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning),
        ];
    }

    public static string Source(string name, string spec) =>
        Assert
            .Single(Driver(new SpecText($"{name}.spatial", spec)).RunGenerators(Project()).GetRunResult().GeneratedTrees)
            .ToString();

    private sealed class Options : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Properties();

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => GlobalOptions;
    }

    private sealed class Properties : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string value) =>
            (value = key == "build_property.RootNamespace" ? "Shop.Models" : null) is not null;
    }
}

internal sealed class SpecText(string path, string text) : AdditionalText
{
    public override string Path => path;

    public override SourceText GetText(CancellationToken cancellationToken = default) =>
        text is null ? null : SourceText.From(text);
}
