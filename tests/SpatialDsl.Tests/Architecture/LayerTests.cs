using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace SpatialDsl.Tests.Architecture;

/// <summary>Each folder of the library uses only itself and those before it. A member belongs to the folder that declares it.</summary>
public class LayerTests
{
    private static readonly string[] Layers =
    [
        "Messages",
        "Numerics",
        "Data",
        "Spatial",
        "Kernels",
        "Disturbances",
        "Designs",
        "Estimation",
        "Forecasting",
        "Inference",
        "Models",
        "Hypotheses",
        "Comparing",
        "Formatting",
        "Saving",
        "Reference",
    ];

    [Fact]
    public void Dependencies_run_one_way()
    {
        var root = Path.GetFullPath(Path.Join(ThisFolder(), "../../../src/SpatialDsl"));
        var files = Directory
            .EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => (Path: Path.GetRelativePath(root, path).Replace('\\', '/'), Text: File.ReadAllText(path)))
            .Where(file => file.Path.Split('/')[0] is not ("bin" or "obj"))
            .ToList();

        Assert.Equal(Layers.Order(), files.Select(file => file.Path.Split('/')[0]).Distinct().Order());
        var found = BackwardUses(files);
        Assert.True(found.Count == 0, string.Join("\n", found));
    }

    [Fact]
    public void A_use_of_a_later_folder_is_found()
    {
        var found = BackwardUses(
            [
                (
                    "Data/A.cs",
                    "partial class A { int Own => 1; int Later => Own + Shown; object B => new C(); object D => Re.Spec; }"
                ),
                ("Formatting/A.Text.cs", "partial class A { int Shown => Own; } class C;"),
            ]
        );

        Assert.Equal(["Data/A.cs uses A.Shown", "Data/A.cs uses C", "Data/A.cs uses C.C()", "Data/A.cs uses Re"], found.Order());
    }

    private static List<string> BackwardUses(List<(string Path, string Text)> files)
    {
        var trees = files.ConvertAll(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path));
        var generated = CSharpSyntaxTree.ParseText(
            "global using System; global using System.IO; global using System.Linq; global using System.Threading;"
                + "global using System.Collections.Generic; global using System.Threading.Tasks;"
                + string.Concat(Catalogue.Names.Select(name => $"class {name};")),
            path: "Models/Generated.cs"
        );
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path =>
                Path.GetFileName(path).Split('.') is ["System" or "MathNet" or "netstandard", ..] or [_, "Language", _]
            );
        var compilation = CSharpCompilation.Create(
            "SpatialDsl",
            [.. trees, generated],
            libraries.Select(path => MetadataReference.CreateFromFile(path))
        );
        return
        [
            .. trees
                .AsParallel()
                .SelectMany(tree =>
                    from meaning in (SemanticModel[])[compilation.GetSemanticModel(tree, ignoreAccessibility: true)]
                    from node in tree.GetRoot().DescendantNodes()
                    where node is SimpleNameSyntax or BaseObjectCreationExpressionSyntax
                    let symbol = meaning.GetSymbolInfo(node).Symbol
                    where symbol is not (null or INamespaceSymbol) && symbol.Locations.Any(place => place.IsInSource)
                    where symbol.Locations.Min(place => LayerOf(place.SourceTree)) > LayerOf(tree)
                    select $"{tree.FilePath} uses {symbol}"
                )
                .Distinct(),
        ];
    }

    private static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, tree.FilePath.Split('/')[0]);

    private static string ThisFolder([CallerFilePath] string path = null) => Path.GetDirectoryName(path);
}
