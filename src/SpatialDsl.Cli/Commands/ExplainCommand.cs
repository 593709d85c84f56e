using System.CommandLine;
using System.Text.Json;
using SpatialDsl.Cli.Options;
using SpatialDsl.Cli.Output;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

internal sealed class ExplainCommand : ToolCommand
{
    private readonly SpecArgument spec = new();
    private readonly Option<bool> code = new("--code") { Description = "Print the generated C# instead." };

    public ExplainCommand()
        : base("explain", "Show a model in equations, and the algebra chosen for it.")
    {
        Add(spec);
        AddOptions([code]);
    }

    public override IReadOnlyList<string> Examples => ["explain General", "explain \"u = RE + SMA(W)\" --code"];

    public override int Run(ParseResult parsed, Terminal terminal)
    {
        var source = spec.Read(parsed);
        var plan = SpecCompiler.Lower(source.Text, source.Origin);
        var generated = parsed.GetValue(code) ? SpecCompiler.GeneratedCode(source) : null;
        if (parsed.GetValue(Json))
        {
            JsonOutput.Write(terminal.Output, json => WriteJson(json, source.Name, plan, generated));
        }
        else
        {
            terminal.Print(generated?.TrimEnd().Split('\n') ?? Lines(source.Name, plan));
        }

        return ExitStatus.Done;
    }

    private static List<string> WeightsNames(Model model) => [.. model.WeightsNames.Union(model.Formula?.WeightsNames ?? [])];

    private static string[] Lines(string? name, Plan plan)
    {
        var model = plan.Model;
        List<string> lines =
        [
            ModelTitle.Of(name, model),
            .. model.Documentation.Split('\n', StringSplitOptions.RemoveEmptyEntries),
        ];
        if (model.Formula is not null)
        {
            lines.Add(model.Formula.Text);
        }

        Section("Equations", Equations.Of(model));
        Section("Parameters", TextTable.Pairs(model.Parameters.Select(parameter => (parameter.Name, parameter.Description))));
        Section(
            "Weights",
            WeightsNames(model) is { Count: > 0 } names
                ? TextTable.Pairs(names.Select(each => (each, HowToBind(each))))
                : ["none"]
        );
        Section("Algebra", TextTable.Pairs(AlgebraNotes.Of(plan)));
        return [.. lines];

        void Section(string heading, IEnumerable<string> body) =>
            lines.AddRange(["", heading, .. body.Select(line => "  " + line)]);
    }

    private static string HowToBind(string name) =>
        $"--weights {(name == "W" ? "" : name + "=")}FILE"
        + string.Concat(WeightsFallback.Chain(name).Skip(1).Select(other => ", or else " + other));

    private static void WriteJson(Utf8JsonWriter json, string? name, Plan plan, string? generated)
    {
        var model = plan.Model;
        json.WriteModel(name, model);
        json.WriteString("description", ModelTitle.Description(model));
        json.WriteString("formula", model.Formula?.Text);
        json.WriteString("method", AlgebraNotes.MethodName(model.Method));
        json.WriteStrings("equations", Equations.Of(model));
        json.WriteStrings("parameterNames", model.Parameters.Select(parameter => parameter.Name));
        json.WriteStrings("weightsNames", WeightsNames(model));
        json.WriteObjects("algebra", AlgebraNotes.Of(plan), step =>
        {
            json.WriteString("topic", step.Topic);
            json.WriteString("note", step.Note);
        });
        json.WriteString("code", generated);
    }
}
