namespace SpatialDsl.IO.Writers;

/// <summary>The hidden files that outputs are written to until they are whole. A program that is ending removes them.</summary>
internal sealed class Drafts
{
    private readonly Lock gate = new();
    private readonly HashSet<string> open = [];
    private bool areAbandoned;

    /// <summary>A new name in the target's folder, as only a rename within one file system is atomic.</summary>
    public static string Beside(string target) => Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");

    /// <summary>Fills the draft, and then puts it in the target's place with the permissions that the target had.</summary>
    public void Write(string draft, string target, Action<Stream> fill)
    {
        var old = UnixFile.At(target);
        try
        {
            using (var stream = Create(draft, isPrivate: old is not null))
            {
                if (!OperatingSystem.IsWindows())
                {
                    old?.CopyTo(stream.SafeFileHandle);
                }

                fill(stream);
            }

            Publish(draft, target);
        }
        finally
        {
            lock (gate)
            {
                open.Remove(draft);
                Delete(draft);
            }
        }
    }

    /// <summary>Removes the drafts, and lets no other begin.</summary>
    public void Abandon()
    {
        lock (gate)
        {
            areAbandoned = true;
            open.ToList().ForEach(Delete);
        }
    }

    private static void Delete(string draft)
    {
        try
        {
            File.Delete(draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The failure that led here is the one to report.
        }
    }

    private FileStream Create(string draft, bool isPrivate)
    {
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.Write,
            Share = FileShare.Delete,
        };
        if (isPrivate && !OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        lock (gate)
        {
            ThrowIfAbandoned();
            open.Add(draft);
            return new(draft, options);
        }
    }

    private void Publish(string draft, string target)
    {
        lock (gate)
        {
            ThrowIfAbandoned();
            if (OperatingSystem.IsWindows() && File.Exists(target))
            {
                // Unlike a move, this keeps the target's access list.
                File.Replace(draft, target, destinationBackupFileName: null, ignoreMetadataErrors: true);
            }
            else
            {
                File.Move(draft, target, overwrite: true);
            }
        }
    }

    private void ThrowIfAbandoned()
    {
        if (areAbandoned)
        {
            throw new OperationCanceledException("The program is ending, so the file was not written.");
        }
    }
}
