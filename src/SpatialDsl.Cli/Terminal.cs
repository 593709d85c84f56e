using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli;

/// <summary>The streams of one run. Results go to the output, and everything else to the error stream.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private readonly List<string> warnings = [];

    public TextWriter Output => output;

    public TextWriter Error { get; } = new ErrorWriter(error);

    /// <summary>Opens standard input. Reading it fails if it turns out to be one of <see cref="OutputFiles"/>.</summary>
    public Func<Stream> OpenInput
    {
        get => () => new WatchedInput(field(), OutputFiles);
        init;
    } = () => Stream.Null;

    /// <summary>The files that the command will write.</summary>
    public IReadOnlyList<string> OutputFiles { get; set; } = [];

    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    public CancellationToken Cancellation { get; init; }

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>Reads a file, or standard input for <c>-</c>.</summary>
    public Table ReadTable(string file, TableOptions format) =>
        file == "-" ? TableFile.Read(OpenInput(), "standard input", format) : TableFile.Read(file, format);

    /// <summary>Prints one line of results, in which no character can command the terminal.</summary>
    public void Print(string line = "") => output.WriteLine(Wording.Escape(line));

    public void Print(IEnumerable<string> lines)
    {
        foreach (var line in lines)
        {
            Print(line);
        }
    }

    /// <summary>Keeps a warning for the end of the run, where it does not scroll away.</summary>
    public void Warn(string warning)
    {
        if (!warnings.Contains(warning))
        {
            warnings.Add(warning);
        }
    }

    public void Warn(IEnumerable<string> several) => several.ToList().ForEach(Warn);

    public void Complain(string line) => Error.WriteLine(Wording.Escape(line));
}
