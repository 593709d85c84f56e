using System.CommandLine;
using SpatialDsl.Reports;

namespace SpatialDsl.Cli.Commands;

internal sealed class ListCommand : ToolCommand
{
    public ListCommand()
        : base("list", "List the catalogue of models, and the example data.") => AddOptions([]);

    public override IReadOnlyList<string> Examples => ["list"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        Print(new CatalogueReport(), parsed, terminal);
        return ExitStatus.Done;
    }
}
