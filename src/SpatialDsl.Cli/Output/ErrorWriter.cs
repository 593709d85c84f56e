using System.Text;

namespace SpatialDsl.Cli.Output;

/// <summary>Standard error, which may be closed or on a full disk. There is nowhere left to report that, so the run goes on.</summary>
internal sealed class ErrorWriter(TextWriter inner) : TextWriter(inner.FormatProvider)
{
    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Attempt(() => inner.Write(value));

    public override void Write(string? value) => Attempt(() => inner.Write(value));

    public override void WriteLine() => Attempt(inner.WriteLine);

    public override void WriteLine(string? value) => Attempt(() => inner.WriteLine(value));

    public override void Flush() => Attempt(inner.Flush);

    private static void Attempt(Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The exit status still tells how the command went.
        }
    }
}
