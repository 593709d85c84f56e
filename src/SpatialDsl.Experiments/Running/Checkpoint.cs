using System.Text;

namespace SpatialDsl.Experiments.Running;

/// <summary>The file to which a run appends each finished batch. A shard's results are its checkpoint.</summary>
internal sealed class Checkpoint : IDisposable
{
    private readonly FileStream file;

    /// <summary>Starts the file, or takes it up where an earlier run stopped.</summary>
    public Checkpoint(string path, string study, Shard shard)
    {
        file = Open(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        try
        {
            var header = CheckpointFormat.Header(study, shard);
            if (HoldsOnlyTheStartOf(header))
            {
                file.SetLength(0);
                WriteLine(header);
                return;
            }

            (var found, Batches) = Read(file, path, study);
            if (found != shard)
            {
                throw Say.BadInput(
                    $"{path} holds shard {found}, and this run is shard {shard}. Give each shard a file of its own."
                );
            }

            // A torn record gets its line end, and stays behind as a line that no reader accepts.
            file.Seek(-1, SeekOrigin.End);
            if (file.ReadByte() != '\n')
            {
                WriteLine("");
            }
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>The batches that the file held when it was opened.</summary>
    public Dictionary<int, Tally[]> Batches { get; } = [];

    public static (Shard Shard, Dictionary<int, Tally[]> Batches) Read(string path, string study)
    {
        using var file = Open(path, FileMode.Open, FileAccess.Read, FileShare.Read);
        return Read(file, path, study);
    }

    public void Append(int batch, Tally[] tallies) => WriteLine(CheckpointFormat.Record(batch, tallies));

    public void Dispose() => file.Dispose();

    private static FileStream Open(string path, FileMode mode, FileAccess access, FileShare share)
    {
        try
        {
            var file = new FileStream(path, mode, access, share, bufferSize: 0);
            if (!file.CanSeek)
            {
                file.Dispose();
                throw new IOException("It is not a regular file.");
            }

            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot open the checkpoint '{path}': {error.Message} Check the name, and that no other run is using it.",
                error
            );
        }
    }

    /// <summary>A torn or damaged record counts as a batch that has not been run.</summary>
    private static (Shard, Dictionary<int, Tally[]>) Read(FileStream file, string path, string study)
    {
        file.Position = 0;
        using var reader = new StreamReader(file, leaveOpen: true);
        var header = CheckpointFormat.ReadHeader(reader.ReadLine())
            ?? throw Say.BadInput($"{path} is not a checkpoint. Name another file.");
        if (header.Study != study)
        {
            throw Say.BadInput(
                $"{path} belongs to a different study or release. Restore the settings that it was started with, or name another file."
            );
        }

        var batches = new Dictionary<int, Tally[]>();
        while (reader.ReadLine() is { } line)
        {
            if (CheckpointFormat.ReadRecord(line) is var (batch, tallies))
            {
                batches[batch] = tallies;
            }
        }

        return (header.Shard, batches);
    }

    private bool HoldsOnlyTheStartOf(string header)
    {
        var start = new byte[Math.Min(file.Length, header.Length + 1)];
        file.ReadExactly(start);
        return Encoding.ASCII.GetBytes(header).AsSpan().StartsWith(start);
    }

    private void WriteLine(string line) => file.Write(Encoding.ASCII.GetBytes(line + "\n"));
}
