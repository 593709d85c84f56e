using System.Runtime;

namespace SpatialDsl.Scripting;

/// <summary>
/// Most of a short run is just-in-time compilation. The runtime can record which methods a command needed, and next time
/// compile them ahead on another core. It reads and writes its file unguarded, so it gets a private copy of a checked entry.
/// </summary>
public sealed class StartupProfile : IDisposable
{
    private readonly CodeCache cache;
    private readonly string key;
    private readonly string draft;

    private StartupProfile(CodeCache cache, string key, string draft) => (this.cache, this.key, this.draft) = (cache, key, draft);

    /// <summary>Whether an earlier run left a profile to play. It is false on a command's first run.</summary>
    public bool IsPlaying { get; private init; }

    /// <summary>Plays the last profile of a command, and records the next. Call it once, first thing in a program.</summary>
    /// <param name="cache">Where profiles are kept.</param>
    /// <param name="command">Runs of one command share a profile.</param>
    /// <returns>Null without a cache that can be used.</returns>
    public static StartupProfile? Begin(CodeCache? cache, string command)
    {
        if (cache?.NewDraft() is not { } draft)
        {
            return null;
        }

        var key = "profile of " + command;
        var recorded = cache.Find(key);
        if (recorded is not null)
        {
            CodeCache.Attempt(() => File.WriteAllBytes(draft, recorded));
        }

        ProfileOptimization.SetProfileRoot(Path.GetDirectoryName(draft)!);
        ProfileOptimization.StartProfile(Path.GetFileName(draft));
        return new(cache, key, draft) { IsPlaying = recorded is not null };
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

    /// <summary>Stops recording, and removes the private copy.</summary>
    public void Dispose()
    {
        ProfileOptimization.StartProfile(null);
        CodeCache.Attempt(() => File.Delete(draft));
    }
}
