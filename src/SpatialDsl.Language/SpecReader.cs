using SpatialDsl.Language.Binding;
using SpatialDsl.Language.Diagnostics;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language;

/// <summary>Text to syntax to a checked model. Bad text gives diagnostics, never an exception.</summary>
internal static class SpecReader
{
    public static Reading<Model> ReadSpec(string text) => Read(text, SpecBinder.Bind);

    public static Reading<Formula> ReadFormula(string text) => Read(text, FormulaBinder.BindAlone);

    private static Reading<T> Read<T>(string text, Func<Document, Reporter, T?> bind)
        where T : class
    {
        var reporter = new Reporter(text);
        var document = DocumentParser.Parse(text, reporter);

        // A statement that did not parse would be reported again, as missing or as an undefined name.
        var value = reporter.Count == 0 ? bind(document, reporter) : null;
        return new(reporter.Count == 0 ? value : null, reporter.Diagnostics);
    }
}
