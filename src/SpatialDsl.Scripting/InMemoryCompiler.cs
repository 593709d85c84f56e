using System.Reflection;
using System.Reflection.Metadata;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace SpatialDsl.Scripting;

/// <summary>Compiles generated C# against the assemblies that are running.</summary>
internal static class InMemoryCompiler
{
    private const string WarmUpCode = "file sealed class C { double F(double x) { var y = 2 * x; return y; } }";

    /// <summary>Comments and nullability only lead to warnings, which nobody would read.</summary>
    private static readonly CSharpParseOptions ParseOptions = CSharpParseOptions
        .Default.WithDocumentationMode(DocumentationMode.None)
        .WithFeatures([new("run-nullable-analysis", "never")]);

    private static readonly MetadataReference[] References =
    [
        .. new[] { typeof(object).Assembly, Assembly.Load("System.Runtime"), typeof(Estimator).Assembly }.Select(ReferenceTo),
    ];

    private static bool hasStarted;

    /// <summary>
    /// Most of a first compilation is the compiler's own start-up. A tiny class on another core reaches the later stages sooner,
    /// and so has them ready when the real code gets there.
    /// </summary>
    public static byte[] Compile(string code)
    {
        if (!Interlocked.Exchange(ref hasStarted, true) && Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() => Emit(WarmUpCode));
        }

        return Emit(code);
    }

    private static byte[] Emit(string code)
    {
        var options = new CSharpCompilationOptions(
            OutputKind.DynamicallyLinkedLibrary,
            optimizationLevel: OptimizationLevel.Release
        );
        var compilation = CSharpCompilation.Create(
            $"SpatialDsl.Compiled.{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText(code, ParseOptions)],
            References,
            options
        );
        using var image = new MemoryStream();
        var result = compilation.Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new InvalidOperationException(
                $"The code generated for this spec does not compile, which is a fault in SpatialDsl:\n{string.Join("\n", result.Diagnostics)}"
            );
    }

    /// <summary>From the metadata in memory, as an assembly in a single-file application has no path.</summary>
    private static unsafe MetadataReference ReferenceTo(Assembly assembly) =>
        assembly.TryGetRawMetadata(out var metadata, out var length)
            ? AssemblyMetadata.Create(ModuleMetadata.CreateFromMetadata((nint)metadata, length)).GetReference()
            : throw new PlatformNotSupportedException(
                "Specs cannot be compiled at run time on this runtime. Put the spec in a .spatial file instead."
            );
}
