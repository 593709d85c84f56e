using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;
using SpatialDsl.Generators.Emit;
using SpatialDsl.Language;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Generators;

/// <summary>A diagnostic in a C# file, as plain values, so that the pipeline does not hold on to syntax trees.</summary>
internal sealed record PlacedDiagnostic(DiagnosticKind Kind, string Message, string Path, TextSpan Span, LinePositionSpan Lines);

/// <summary>A spec written in a <c>[SpatialSpec]</c> attribute, with its plan or the reasons that it has none.</summary>
internal sealed record InlineSpec(TargetClass Target, string Text, Plan? Plan, EquatableArray<PlacedDiagnostic> Diagnostics)
{
    public const string AttributeName = "SpatialDsl.SpatialSpecAttribute";

    public static InlineSpec Read(GeneratorAttributeSyntaxContext context, CancellationToken cancellation)
    {
        var (type, attribute) = ((INamedTypeSymbol)context.TargetSymbol, context.Attributes[0]);
        var target = new TargetClass(
            type.ContainingNamespace.IsGlobalNamespace ? "" : type.ContainingNamespace.ToDisplayString(),
            type.Name,
            Modifiers: ""
        );
        var text = attribute.ConstructorArguments is [{ Value: string written }] ? written : "";
        var syntax = attribute.ApplicationSyntaxReference?.GetSyntax(cancellation) ?? context.TargetNode;
        PlacedDiagnostic Place(DiagnosticKind kind, string message, TextSpan span) =>
            new(kind, message, syntax.SyntaxTree.FilePath, span, syntax.SyntaxTree.GetLineSpan(span, cancellation).Span);
        InlineSpec Refuse(DiagnosticKind kind, string message) =>
            new(target, text, null, new([Place(kind, message, syntax.Span)]));

        if (
            context.TargetNode is not ClassDeclarationSyntax declaration
            || !declaration.Modifiers.Any(SyntaxKind.PartialKeyword)
            || type.ContainingType is not null
            || type.IsGenericType
            || type.IsFileLocal
        )
        {
            return Refuse(
                DiagnosticKinds.BadAttributeTarget,
                $"A spec needs a top-level, non-generic partial class, as in 'public static partial class {type.Name};'."
            );
        }

        if (!SpecEmitter.IsClassName(type.Name))
        {
            return Refuse(
                DiagnosticKinds.BadClassName,
                $"'{type.Name}' cannot name a class with a spec. Rename it, as in Demand."
            );
        }

        var reading = SpecReader.ReadSpec(text);
        return new(
            target,
            text,
            reading.Value is { } model ? Plan.Lower(model) : null,
            new(
                reading.Diagnostics.Select(diagnostic =>
                    Place(diagnostic.Kind, diagnostic.Message, Locate(diagnostic, text, syntax))
                )
            )
        );
    }

    /// <summary>The spot itself if its line of the spec stands unescaped in the attribute; otherwise the attribute.</summary>
    private static TextSpan Locate(SpecDiagnostic diagnostic, string text, SyntaxNode attribute)
    {
        var start = Math.Max(0, Math.Min(diagnostic.Start - diagnostic.Column + 1, text.Length));
        var end = text.IndexOfAny(['\r', '\n'], start) is >= 0 and var found ? found : text.Length;
        var at =
            end == start ? -1 : attribute.ToString().LastIndexOf(text.Substring(start, end - start), StringComparison.Ordinal);
        return at < 0
            ? attribute.Span
            : new(
                attribute.SpanStart + at + diagnostic.Column - 1,
                Math.Min(diagnostic.Length, Math.Max(0, end - diagnostic.Start))
            );
    }
}
