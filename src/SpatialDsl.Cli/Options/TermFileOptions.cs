using System.CommandLine;
using SpatialDsl.IO;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Options;

/// <summary>The options of <c>fit</c> and <c>predict</c> that write what the disturbance is made of.</summary>
internal sealed class TermFileOptions
{
    private readonly TextOption components = new(
        "--components",
        "FILE",
        "Write each term's predicted path as CSV, in the sample and the periods that are forecast."
    );
    private readonly TextOption scales = new("--unit-scales", "FILE", "Write each unit's scale as CSV, under 'variance ='.");

    public IEnumerable<Option> All => [components, scales];

    /// <summary>The files to write, once it is known that the model can fill them.</summary>
    public string?[] Paths(ParseResult parsed, Estimator estimator) =>
        scales.Text(parsed) is null || estimator.HasScales
            ? [components.Text(parsed), scales.Text(parsed)]
            : throw new InputException(
                $"{estimator.Name} gives all units one variance. Leave out --unit-scales, or add 'variance = UNIT' to the spec."
            );

    public void Write(ParseResult parsed, FittedModel fit, Predictions? predictions)
    {
        if (components.Text(parsed) is { } componentsPath)
        {
            OutputFile.Write(componentsPath, new TableReport(fit.ComponentsTable(predictions)).WriteCsv);
        }

        if (scales.Text(parsed) is { } scalesPath)
        {
            OutputFile.Write(scalesPath, new TableReport(fit.ScalesTable()).WriteCsv);
        }
    }
}
