using System.Collections.Concurrent;
using System.Runtime.Loader;
using SpatialDsl.Estimation;
using SpatialDsl.Generators.Emit;
using SpatialDsl.Language;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Scripting;

/// <summary>Turns the text of a spec into an <see cref="Estimator"/> at run time.</summary>
public static class SpecCompiler
{
    private const string ClassName = "Model";
    private static readonly ConcurrentDictionary<string, Lazy<CompiledCode>> Compiled = new();

    /// <summary>Where compiled code is kept between processes. With null, the default, no file is read or written.</summary>
    public static CodeCache? Cache { get; set; }

    /// <summary>Whether this process has run the compiler.</summary>
    internal static bool HasCompiled { get; private set; }

    /// <summary>
    /// Compiles a spec. One with the structure of a catalogue model, or of one compiled before, reuses that code:
    /// formulas, group columns and the names of filters make no difference to it.
    /// </summary>
    /// <param name="spec">Such as <c>u = RE + AR1(SMA(W))</c>.</param>
    /// <param name="name">The model's name in tables and messages. The default is the spec on one line.</param>
    /// <exception cref="SpecException">The spec has mistakes.</exception>
    public static Estimator Compile(string spec, string? name = null) => Compile(spec, name, name ?? "spec");

    /// <summary>As <see cref="Compile(string, string)"/>, with diagnostics that name the spec's origin.</summary>
    /// <param name="source">The spec, such as <c>SpecLookup.Find</c> in SpatialDsl.IO gives.</param>
    /// <exception cref="SpecException">The spec has mistakes.</exception>
    public static Estimator CompileSource(SpecSource source) =>
        source.Name is { } name && Catalogue.Find(name) is { } known && (known.Name, known.Spec) == (name, source.Text)
            ? known
            : Compile(source.Text, source.Name, source.Origin);

    /// <summary>The C# that the source generator writes for a spec. Nothing is compiled.</summary>
    /// <param name="source">The spec. Its name becomes the class's, if it can.</param>
    /// <exception cref="SpecException">The spec has mistakes.</exception>
    public static string GeneratedCode(SpecSource source) =>
        SpecEmitter.Emit(
            Lower(source.Text, source.Origin),
            new("", source.Name is { } name && SpecEmitter.IsClassName(name) ? name : ClassName),
            source.Text
        );

    /// <summary><paramref name="source"/> is what diagnostics call the text, such as its file's path.</summary>
    private static Estimator Compile(string spec, string? name, string source)
    {
        var plan = Lower(spec, source);
        var code = Catalogue.CodeFor(plan) ?? Compiled.GetOrAdd(plan.Key, _ => new(() => Load(plan))).Value;
        return new(name ?? ModelPrinter.Print(plan.Model), spec, code, plan.Model);
    }

    /// <summary>Reads a spec without compiling it.</summary>
    private static Plan Lower(string spec, string source) =>
        Plan.Lower(SpecException.Unwrap(SpecReader.ReadSpec(spec), source, spec));

    /// <summary>Only the plan's shape reaches the compiler, so the code serves every spec with that key.</summary>
    private static CompiledCode Load(Plan plan)
    {
        byte[] Build()
        {
            HasCompiled = true;
            var shape = Plan.Lower(plan.Shape);
            return InMemoryCompiler.Compile(SpecEmitter.Emit(shape, new("", ClassName), ModelPrinter.Print(shape.Model)));
        }

        var image = Cache?.GetOrAdd(plan.Key, Build) ?? Build();
        var context = AssemblyLoadContext.GetLoadContext(typeof(Estimator).Assembly) ?? AssemblyLoadContext.Default;
        var type = context.LoadFromStream(new MemoryStream(image)).GetType(ClassName, throwOnError: true)!;
        return ((Estimator)type.GetProperty(nameof(Estimator))!.GetValue(null)!).Code;
    }
}
