using System.CommandLine;
using System.Text.Json;
using SpatialDsl.Cli.Output;
using SpatialDsl.IO;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Cli.Commands;

internal sealed class ListCommand : ToolCommand
{
    public ListCommand()
        : base("list", "List the catalogue of models, and the example data.") => AddOptions([]);

    public override IReadOnlyList<string> Examples => ["list"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var models = Catalogue.Names.Select(Catalogue.Get).ToList();
        if (parsed.GetValue(Json))
        {
            JsonOutput.Write(terminal.Output, json => WriteJson(json, models));
            return ExitStatus.Done;
        }

        terminal.Print("Models, to give as SPEC");
        Print(
            models.SelectMany(each => Entry(each.Name, ModelPrinter.Print(each.Model), ModelTitle.Description(each.Model) ?? ""))
        );
        terminal.Print(["", "Data, to give as --example"]);
        Print(
            Example.All.SelectMany(example =>
                Entry(example.Name, example.Formula, example.Description, "From " + example.Credit + ".")
            )
        );
        return ExitStatus.Done;

        void Print(IEnumerable<(string, string)> pairs) => terminal.Print(TextTable.Pairs(pairs).Select(line => "  " + line));
    }

    private static IEnumerable<(string, string)> Entry(string name, string first, params string[] rest) =>
        rest.Select(line => ("", "  " + line)).Prepend((name, first));

    private static void WriteJson(Utf8JsonWriter json, List<Estimator> models)
    {
        json.WriteObjects("models", models, estimator =>
        {
            json.WriteModel(estimator.Name, estimator.Model);
            json.WriteString("description", ModelTitle.Description(estimator.Model));
        });
        json.WriteObjects("examples", Example.All, example =>
        {
            json.WriteString("example", example.Name);
            json.WriteString("description", example.Description);
            json.WriteString("credit", example.Credit);
            json.WriteString("unit", example.Unit);
            json.WriteString("time", example.Time);
            json.WriteString("group", example.Group);
            json.WriteString("formula", example.Formula);
        });
    }
}
