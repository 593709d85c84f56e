using System.Text.Json;
using SpatialDsl.IO;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reports;

/// <summary>The catalogue of models and the example data, as <c>list</c> reports them.</summary>
public sealed class CatalogueReport : IReport
{
    private readonly List<Estimator> models = [.. Catalogue.Names.Select(Catalogue.Get)];

    /// <inheritdoc/>
    public void WriteText(TextWriter writer)
    {
        var specs = models.SelectMany(each =>
            Entry(each.Name, ModelPrinter.Print(each.Model), ModelTitle.Description(each.Model) ?? "")
        );
        var data = Example.All.SelectMany(each => Entry(each.Name, each.Formula, each.Description, $"From {each.Credit}."));
        var others = Catalogue.Procedures.Select(each => (each.Name, each.Procedure!.Description));
        TextOutput.Write(
            writer,
            [
                "Models, to give as SPEC",
                .. Indented(specs),
                "",
                "Other models, to give as SPEC to fit, predict and compare",
                .. Indented(others),
                "",
                "Data, to give as --example",
                .. Indented(data),
            ]
        );
    }

    /// <inheritdoc/>
    public void WriteJson(TextWriter writer) => JsonOutput.Write(writer, WriteFields);

    /// <inheritdoc/>
    public override string ToString() => TextOutput.Of(this);

    private static IEnumerable<string> Indented(IEnumerable<(string, string)> pairs) =>
        TextTable.Pairs(pairs).Select(line => "  " + line);

    private static IEnumerable<(string, string)> Entry(string name, string first, params string[] rest) =>
        rest.Select(line => ("", "  " + line)).Prepend((name, first));

    private void WriteFields(Utf8JsonWriter json)
    {
        void Write(Estimator estimator)
        {
            json.WriteModel(estimator);
            json.WriteString("description", ModelTitle.Description(estimator));
        }

        json.WriteObjects("models", models, Write);
        json.WriteObjects("otherModels", Catalogue.Procedures, Write);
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
