using System.CommandLine;
using SpatialDsl.Experiments;

namespace SpatialDsl.Cli.Options;

/// <summary>The options that <c>experiment</c> and <c>reproduce</c> share.</summary>
internal sealed class RunSettings
{
    private readonly TextOption replications = new(
        "--replications",
        "R",
        "For each design. The default is 1,000, or what a study file says."
    );
    private readonly TextOption seed = new(
        "--seed",
        "S",
        "The seed of the random numbers. The default is 1, or what a study file says."
    );
    private readonly TextOption output = new("--out", "FILE", "Write the figures as CSV, at full precision.");
    private readonly TextOption checkpoint = new(
        "--checkpoint",
        "FILE",
        "Record the work as it is done, and resume from the file if it exists."
    );
    private readonly TextOption threads = new(
        "--threads",
        "N",
        "The default is the number of processors. The results do not depend on it."
    );

    public IEnumerable<Option> All => [replications, seed, output, checkpoint, threads];

    public int? Replications(ParseResult parsed) => replications.WholeNumber(parsed);

    public int? Seed(ParseResult parsed) => seed.WholeNumber(parsed);

    public string? Output(ParseResult parsed) => output.Text(parsed);

    public RunOptions Read(ParseResult parsed, Terminal terminal) =>
        new()
        {
            Threads = threads.WholeNumber(parsed),
            Checkpoint = checkpoint.Text(parsed),
            CancellationToken = terminal.Cancellation,
        };
}
