using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using SpatialDsl.Generators.Emit;
using SpatialDsl.Language;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Generators;

/// <summary>
/// Turns each <c>.spatial</c> file into a class of the same name, in the project's root namespace, and completes each
/// partial class that has a <c>[SpatialSpec]</c>.
/// </summary>
[Generator(LanguageNames.CSharp)]
internal sealed class SpecGenerator : IIncrementalGenerator
{
    /// <summary>The name under which tests find the step that parses and lowers a spec.</summary>
    public const string LoweringStep = "Lowering";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var rootNamespace = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.RootNamespace", out var name) ? CSharpText.Namespace(name) : ""
        );
        var writesIndex = context.AnalyzerConfigOptionsProvider.Select(
            (options, _) =>
                options.GlobalOptions.TryGetValue("build_property.SpatialDslCatalogue", out var value) && value == "true"
        );
        var files = context
            .AdditionalTextsProvider.Where(file => file.Path.EndsWith(".spatial", StringComparison.OrdinalIgnoreCase))
            .Select((file, cancellation) => new SpecFile(file.Path, file.GetText(cancellation)?.ToString()));

        // Only the clashes reach the files, so adding a spec leaves the others cached.
        var clashes = files.Select((file, _) => file.ClassName).Collect().Select((names, _) => Repeated(names));
        var specs = files.Combine(clashes).Select((pair, _) => Lower(pair.Left, pair.Right)).WithTrackingName(LoweringStep);

        context.RegisterSourceOutput(specs.Combine(rootNamespace), (output, pair) => Write(output, pair.Left, pair.Right));
        context.RegisterSourceOutput(
            context.SyntaxProvider.ForAttributeWithMetadataName(
                InlineSpec.AttributeName,
                (node, _) => node is TypeDeclarationSyntax,
                InlineSpec.Read
            ),
            Write
        );
        context.RegisterSourceOutput(specs.Collect().Combine(writesIndex), (output, pair) =>
        {
            if (pair.Right)
            {
                output.AddSource("Catalogue.Index.g.cs", IndexEmitter.Emit(pair.Left));
                foreach (var (file, code) in CandidatesEmitter.Emit())
                {
                    output.AddSource(file, code);
                }
            }
        });
    }

    private static EquatableArray<string> Repeated(ImmutableArray<string> names) =>
        new(
            names.GroupBy(name => name, StringComparer.OrdinalIgnoreCase).Where(same => same.Count() > 1).SelectMany(same => same)
        );

    private static LoweredSpec Lower(SpecFile file, EquatableArray<string> clashes)
    {
        LoweredSpec Refuse(DiagnosticKind kind, string message) => new(file, null, new([new(kind, message, 0, 0, 1, 1)]));
        if (file.Text is null)
        {
            return Refuse(DiagnosticKinds.UnreadableFile, "The spec cannot be read. Save it as UTF-8 text.");
        }

        if (!SpecEmitter.IsClassName(file.ClassName))
        {
            return Refuse(
                DiagnosticKinds.BadClassName,
                $"'{file.ClassName}' cannot name the generated class. Rename the file, as in Demand.spatial."
            );
        }

        if (clashes.Contains(file.ClassName))
        {
            return Refuse(
                DiagnosticKinds.DuplicateClassName,
                $"Another spec file is also named '{file.ClassName}'. Rename one of them."
            );
        }

        var reading = SpecReader.ReadSpec(file.Text);
        return new(file, reading.Value is { } model ? Plan.Lower(model) : null, reading.Diagnostics);
    }

    private static void Write(SourceProductionContext output, InlineSpec spec)
    {
        foreach (var diagnostic in spec.Diagnostics)
        {
            output.ReportDiagnostic(
                RoslynDiagnostics.At(
                    diagnostic.Kind,
                    diagnostic.Message,
                    Location.Create(diagnostic.Path, diagnostic.Span, diagnostic.Lines)
                )
            );
        }

        if (spec.Plan is { } plan)
        {
            output.AddSource(
                $"Inline.{spec.Target.Namespace.Replace("@", "")}.{spec.Target.Name}.g.cs",
                SpecEmitter.Emit(plan, spec.Target, spec.Text)
            );
        }
    }

    private static void Write(SourceProductionContext output, LoweredSpec spec, string rootNamespace)
    {
        foreach (var diagnostic in spec.Diagnostics)
        {
            output.ReportDiagnostic(RoslynDiagnostics.InFile(diagnostic, spec.File.Path));
        }

        if (spec is { Plan: { } plan, File.Text: { } text })
        {
            output.AddSource(
                $"{spec.File.ClassName}.g.cs",
                SpecEmitter.Emit(plan, new(rootNamespace, spec.File.ClassName), text)
            );
        }
    }
}
