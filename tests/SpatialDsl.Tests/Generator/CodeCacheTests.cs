using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Generator;

public sealed class CodeCacheTests : IDisposable
{
    private static readonly byte[] Image = [.. Enumerable.Range(0, 5000).Select(i => (byte)(i * 31))];
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();
    private int compiles;

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void An_entry_serves_its_own_spec_and_build_only()
    {
        Get("u = RE");
        Get("u = RE");
        Assert.Equal(1, compiles);

        Get("u = FE");
        Get("u = RE", build: "upgraded");
        Assert.Equal(3, compiles);
    }

    [Theory]
    [InlineData(0, -1)]
    [InlineData(2000, -1)]
    [InlineData(int.MaxValue, 1234)]
    public void A_damaged_entry_is_compiled_again_and_mended(int keptBytes, int flippedByte)
    {
        Get("u = RE");
        var path = Assert.Single(folder.GetFiles()).FullName;
        File.WriteAllBytes(
            path,
            [.. File.ReadAllBytes(path).Take(keptBytes).Select((value, i) => i == flippedByte ? (byte)~value : value)]
        );

        Get("u = RE");
        Get("u = RE");

        Assert.Equal(2, compiles);
    }

    [Fact]
    public void Concurrent_runs_leave_one_whole_entry()
    {
        Parallel.For(0, 32, _ => Get("u = RE"));
        var before = compiles;

        Get("u = RE");

        Assert.Equal(before, compiles);
        Assert.Single(folder.GetFiles());
    }

    [Fact]
    public void A_folder_that_cannot_be_made_only_costs_a_compile()
    {
        var blocked = Path.Join(folder.FullName, "file");
        File.WriteAllText(blocked, "");

        Assert.Equal(Image, new CodeCache(Path.Join(blocked, "cache")).GetOrAdd("u = RE", () => Image));
    }

    private void Get(string key, string build = null) =>
        Assert.Equal(Image, new CodeCache(folder.FullName, build).GetOrAdd(key, () =>
            {
                Interlocked.Increment(ref compiles);
                return Image;
            }));
}
