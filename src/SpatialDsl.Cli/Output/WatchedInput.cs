namespace SpatialDsl.Cli.Output;

/// <summary>
/// Standard input, which has no name to compare with those of the outputs. So its bytes are compared with theirs as they pass,
/// which works for a pipe as for a redirection.
/// </summary>
internal sealed class WatchedInput(Stream input, IEnumerable<string> outputs) : Stream
{
    private readonly List<string> alike = [.. outputs.Where(File.Exists)];
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        var read = input.Read(buffer, offset, count);
        alike.RemoveAll(path => !ContinuesWith(path, buffer.AsSpan(offset, read)));
        position += read;
        return read == 0 && count > 0 && position > 0 && alike.Find(path => new FileInfo(path).Length == position) is { } same
            ? throw new InputException(
                $"Cannot write '{same}': it is an input of this command, as standard input has the same content. Choose another name."
            )
            : read;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private bool ContinuesWith(string path, ReadOnlySpan<byte> expected)
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
            var found = new byte[expected.Length];
            return expected.SequenceEqual(found.AsSpan(0, RandomAccess.Read(file, found, position)));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
