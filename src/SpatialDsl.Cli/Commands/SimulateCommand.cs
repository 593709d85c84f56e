using System.CommandLine;
using SpatialDsl.Cli.Options;
using SpatialDsl.Experiments;
using SpatialDsl.IO;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly Option[] design =
    [
        new RepeatedOption("--weights", "[NAME=]SOURCE", "Such as a file or ring,units=49. See 'spatialdsl weights --help'."),
        new TextOption("--weights-style", "STYLE", "row (the default), binary, spectral or given."),
        new TextOption("--units", "N", "The number of units, when there are no weights."),
        new TextOption("--periods", "T", "The number of periods. The default is 10."),
        new RepeatedOption("--set", "NAME=VALUE", "A true parameter, as in --set lambda=0.5. Variances are 1 by default."),
        new TextOption("--formula", "TEXT", "The default is the spec's own, or else \"y ~ x\"."),
        new RepeatedOption("--coefficient", "TERM=VALUE", "A true coefficient. The default is 1."),
        new RepeatedOption(
            "--regressor",
            "COLUMN=DRAW",
            "How to draw a column, as in \"x=uniform(-5, 5)\". The default is normal(0, 1)."
        ),
        new RepeatedOption("--group", "COLUMN=SIZES", "A column of groups, as in --group region=10,20,19."),
        new TextOption("--effects", "SHAPE", "normal (the default), or chi2(K) with K degrees of freedom."),
    ];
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
        var (source, path) = (spec.Read(parsed), output.Text(parsed));
        var settings = SimulationSettings.Read(
            SpecCompiler.CompileSource(source),
            design.SelectMany(option => Texts(option, parsed).Select(text => (option.Name[2..], text))),
            terminal.Warn
        );
        OutputFile.Check([path], [source.Path, .. settings.Files]);
        var table = settings.Simulation.Draw(seed.WholeNumber(parsed) ?? 1, replication.WholeNumber(parsed) ?? 1);
        var report = new TableReport(table);
        Save(path, report.WriteCsv);
        if (parsed.GetValue(Json) || (path is null && terminal.OutputIsScreen))
        {
            Print(report, parsed, terminal);
        }
        else if (path is null)
        {
            report.WriteCsv(terminal.Output);
        }

        return ExitStatus.Done;
    }

    private static string[] Texts(Option option, ParseResult parsed) =>
        option is RepeatedOption repeated ? repeated.Texts(parsed)
        : ((TextOption)option).Text(parsed) is { } text ? [text]
        : [];
}
