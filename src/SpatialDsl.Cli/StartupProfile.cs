using System.Runtime;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli;

/// <summary>
/// Most of a short run is just-in-time compilation. The runtime can record which methods a command needed, and next time
/// compile them ahead on another core. It reads and writes its file unguarded, so it gets a private copy of a checked entry.
/// </summary>
internal sealed class StartupProfile(CodeCache cache, string key, string draft) : IDisposable
{
    public static StartupProfile? Begin(CodeCache? cache, string command)
    {
        if (cache?.NewDraft() is not { } draft)
        {
            return null;
        }

        var key = "profile of " + command;
        if (cache.Find(key) is { } recorded)
        {
            CodeCache.Attempt(() => File.WriteAllBytes(draft, recorded));
        }

        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(draft)!);
        ProfileOptimization.StartProfile(Path.GetFileName(draft));
        return new(cache, key, draft);
    }

    /// <summary>Stores this run's profile, unless it compiled a spec: the next run will not need the compiler.</summary>
    public void Keep()
    {
        ProfileOptimization.StartProfile(null);
        if (!SpecCompiler.HasCompiled)
        {
            CodeCache.Attempt(() => cache.Store(key, File.ReadAllBytes(draft)));
        }
    }

    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        CodeCache.Attempt(() => File.Delete(draft));
    }
}
