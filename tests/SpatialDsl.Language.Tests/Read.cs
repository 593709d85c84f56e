using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Language.Tests;

/// <summary>Reads text that a test expects to be valid.</summary>
internal static class Read
{
    public static Model Spec(string text) => Valid(SpecReader.ReadSpec(text), text);

    public static Formula Formula(string text) => Valid(SpecReader.ReadFormula(text), text);

    private static T Valid<T>(Reading<T> reading, string text)
        where T : class
    {
        Assert.Empty(reading.Diagnostics.Select(diagnostic => diagnostic.Render("text", text)));
        return reading.Value;
    }
}
