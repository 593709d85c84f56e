using System.Text.Json;
using SpatialDsl.Language;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Reports;

/// <summary>A spec in equations, with its parameters, its weights and the algebra chosen for it, as <c>explain</c> reports it.</summary>
public sealed class ModelReport : IReport
{
    private readonly string? name;
    private readonly Plan plan;

    /// <summary>Reads a spec, without compiling it.</summary>
    /// <param name="source">The spec.</param>
    /// <exception cref="SpecException">It has mistakes.</exception>
    public ModelReport(SpecSource source)
    {
        name = source.Name;
        if (source.Path is null && Catalogue.Find(source.Text) is { Procedure: { } procedure })
        {
            throw Say.BadInput($"{source.Text} is not a spec, and has no equations. {procedure.Description}");
        }

        plan = Plan.Lower(SpecException.Unwrap(SpecReader.ReadSpec(source.Text), source.Origin, source.Text));
    }

    /// <summary>The spec's C#, from <c>SpecCompiler.GeneratedCode</c>. The JSON then includes it, and the text is that alone.</summary>
    public string? Code { get; init; }

    /// <inheritdoc/>
    public void WriteText(TextWriter writer) => TextOutput.Write(writer, Code?.TrimEnd().Split('\n') ?? Lines());

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, WriteFields);

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);

    private static List<string> WeightsNames(Model model) => [.. model.WeightsNames.Union(model.Formula?.WeightsNames ?? [])];

    private string[] Lines()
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
        if (Legend.Of(model) is { Count: > 0 } symbols)
        {
            Section("Symbols", TextTable.Pairs(symbols));
        }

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

    private void WriteFields(Utf8JsonWriter json)
    {
        var model = plan.Model;
        json.WriteModel(name, model);
        json.WriteString("description", ModelTitle.Description(model));
        json.WriteString("formula", model.Formula?.Text);
        json.WriteString("method", AlgebraNotes.MethodName(model));
        json.WriteStrings("equations", Equations.Of(model));
        json.WriteStrings("parameterNames", model.Parameters.Select(parameter => parameter.Name));
        json.WriteStrings("weightsNames", WeightsNames(model));
        json.WriteObjects("algebra", AlgebraNotes.Of(plan), step =>
        {
            json.WriteString("topic", step.Topic);
            json.WriteString("note", step.Note);
        });
        json.WriteString("code", Code);
    }
}
