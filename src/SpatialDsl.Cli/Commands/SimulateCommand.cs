using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Cli.Studies;

namespace SpatialDsl.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly Option[] design = SimulationSettings.NewOptions();
    private readonly TextOption seed = new("--seed", "S", "The seed of the random numbers. The default is 1.");
    private readonly TextOption replication = new(
        "--replication",
        "R",
        "Which of the seed's independent panels to draw. The default is 1."
    );
    private readonly TextOption output = new("--out", "FILE", "Write the CSV there, and not to standard output.");

    public SimulateCommand()
        : base("simulate", "Draw a panel from a spec at given parameters, as CSV.")
    {
        Add(spec);
        AddOptions([.. design, seed, replication, output]);
    }

    public override IReadOnlyList<string> Examples =>
        [
            "simulate ReSarAr1 --weights ring,units=49,reach=5 --set lambda=0.5 --set rho=0.8",
            "simulate Nested --units 12 --group group=4,4,4 --periods 3 --effects \"chi2(2)\"",
        ];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var settings = new Settings(
            design.SelectMany(option =>
                Texts(option, parsed).Select(text => new Setting(option.Name[2..], text.Trim(), option.Name))
            )
        );
        var (source, data, path) = (spec.Read(parsed), new SimulationSettings(settings, "", terminal), output.Text(parsed));
        var simulation = data.Read(source.Compile()) with
        {
            Parameters = settings.Named("set", "lambda=0.5", value => value.Number()),
        };
        SimulationSettings.RequireWeightsUsed(simulation, []);
        OutputPaths.Check([path], [source.Path, .. data.Files]);
        var rows = RowsOf(simulation.Draw(seed.WholeNumber(parsed) ?? 1, replication.WholeNumber(parsed) ?? 1));
        rows.Save(path);
        if (parsed.GetValue(Json))
        {
            JsonOutput.Write(terminal.Output, json => rows.WriteJson(json, "rows"));
        }
        else if (path is null)
        {
            // On a screen, no character of an id may command the terminal.
            var printable = rows with
            {
                Cells = rows.Cells.Select(row =>
                    Array.ConvertAll(row, cell => cell is string text ? Printable.Line(text) : cell)
                ),
            };
            (terminal.OutputIsScreen ? printable : rows).WriteCsv(terminal.Output);
        }

        return ExitStatus.Done;
    }

    private static string[] Texts(Option option, ParseResult parsed) =>
        option is RepeatedOption repeated ? repeated.Texts(parsed)
        : ((TextOption)option).Text(parsed) is { } text ? [text]
        : [];

    private static Rows RowsOf(Table table)
    {
        var columns = table.ColumnNames.Select(table.Get).ToList();
        return new(
            [.. table.ColumnNames],
            Enumerable
                .Range(0, table.RowCount)
                .Select(row =>
                    columns.Select(object? (column) => column.IsText ? column.Text(row) : column.Numbers[row]).ToArray()
                )
        );
    }
}
