using System.Reflection;
using System.Runtime.CompilerServices;

namespace SpatialDsl.Cli.Tests;

/// <summary>The tool can do only what library users can, and the libraries share internals only in these pairs.</summary>
public sealed class FriendTests
{
    private static readonly Dictionary<string, string[]> Pairs = new()
    {
        ["Language"] = ["Experiments", "FSharp", "Generators", "IO", "Reports", "Scripting", "SpatialDsl"],
        ["Generators"] = ["Scripting"],
        ["SpatialDsl"] = ["Experiments", "FSharp", "IO", "Reports", "Scripting"],
        ["IO"] = ["Experiments", "Reports"],
        ["Scripting"] = [],
        ["Experiments"] = [],
        ["Reports"] = [],
        ["Cli"] = [],
    };

    [Fact]
    public void The_tool_is_nobodys_friend() =>
        Assert.DoesNotContain("Cli", FriendsByAssembly().Values.SelectMany(names => names));

    [Fact]
    public void Friends_are_tests_or_the_stated_pairs()
    {
        static bool IsTest(string name) => name.EndsWith("Tests", StringComparison.Ordinal) || name == "Benchmarks";

        var found = FriendsByAssembly().ToDictionary(each => each.Key, each => each.Value.Where(name => !IsTest(name)).ToArray());

        Assert.Equal(Pairs, found);
    }

    /// <summary>Every assembly of ours that the tool ships with, so a new one cannot be overlooked.</summary>
    private static Dictionary<string, string[]> FriendsByAssembly() =>
        Directory
            .GetFiles(AppContext.BaseDirectory, "SpatialDsl*.dll")
            .Select(path => Assembly.Load(Path.GetFileNameWithoutExtension(path)))
            .Where(assembly => assembly != typeof(FriendTests).Assembly)
            .ToDictionary(assembly => Short(assembly.GetName().Name), FriendsOf);

    private static string[] FriendsOf(Assembly assembly) =>
        [
            .. assembly
                .GetCustomAttributes<InternalsVisibleToAttribute>()
                .Select(friend => Short(friend.AssemblyName))
                .Order(StringComparer.Ordinal),
        ];

    private static string Short(string name) => name.Replace("SpatialDsl.", "");
}
