using SpatialDsl.Experiments.Papers;
using SpatialDsl.Experiments.Reporting;
using SpatialDsl.Experiments.Running;
using SpatialDsl.Formatting;

namespace SpatialDsl.Experiments;

/// <summary>A paper's Monte Carlo tables, run again, beside the published figures.</summary>
public sealed class ReproductionReport : IReport
{
    private readonly Reproduction run;

    private ReproductionReport(Reproduction run) => this.run = run;

    /// <summary>How many fits failed or did not converge, if any did.</summary>
    public IReadOnlyList<string> Warnings => [.. FitWarnings.Of(run.Failed, run.NotConverged)];

    /// <summary>Runs a paper's designs.</summary>
    /// <param name="paper"><c>baltagi-liu</c>, <c>baltagi-bresson-pirotte</c>, <c>baltagi-pirotte</c> or <c>goulard</c>.</param>
    /// <param name="options">Which tables, and how many replications.</param>
    /// <exception cref="InputException">There is no such paper or table, or the checkpoint is not this run's.</exception>
    public static ReproductionReport Run(string paper, ReproductionOptions? options = null)
    {
        options ??= new();
        return new(Reproduction.Run(Paper.Get(paper), options.Tables, options.Replications, options.Seed, options.Run));
    }

    /// <summary>Writes our figures at full precision, laid out as the published ones are.</summary>
    /// <param name="writer">Where to write.</param>
    public void WriteCsv(TextWriter writer) => ReproductionData.Ours(run).WriteCsv(writer);

    /// <inheritdoc/>
    public void WriteText(TextWriter writer) => TextOutput.Write(writer, new ReproductionText(run).Lines());

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, json => ReproductionData.WriteJson(json, run));

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);
}
