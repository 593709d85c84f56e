using System.Globalization;
using SpatialDsl.Language.Syntax;

namespace SpatialDsl.Language.Models;

/// <summary>Writes a model as one canonical line, which reads back to it apart from its formula and documentation.</summary>
internal static class ModelPrinter
{
    public static string Print(Model model)
    {
        var shared = model.Filters.Where(filter => model.Terms.Count(term => term.Filter == filter) > 1).ToList();
        var names = FilterNames().Except(model.WeightsNames).Take(shared.Count).ToList();

        var statements = new List<string>();
        if (ResponseStatement(model.LagWeights, model.HasOwnPast, model.PastWeights) is { } ofResponse)
        {
            statements.Add(ofResponse);
        }

        statements.AddRange(shared.Zip(names, (filter, name) => $"{name} = {Print(filter)}"));
        var summands = model.Terms.ToLookup(term => term.IsCommon, term => Print(term, NameOrPrint(term.Filter)));
        var common = summands.Contains(true) ? $" + COMMON({string.Join(" + ", summands[true])})" : "";
        statements.Add($"u = {string.Join(" + ", summands[false])}{common}");
        string?[] scales =
        [
            model.Scaling is null ? null
            : model.Scaling.Column is { } column ? $"INVERSE({Column(column)})"
            : "UNIT",
            model.HasPeriodScales ? "PERIOD" : null,
        ];
        if (string.Join(" * ", scales.OfType<string>()) is { Length: > 0 } variance)
        {
            statements.Add("variance = " + variance);
        }

        if (!model.Method.IsJointLikelihood)
        {
            statements.Add("method = " + Print(model.Method));
        }

        return string.Join("; ", statements);

        string? NameOrPrint(SpatialFilter? filter) =>
            filter is null ? null
            : shared.Contains(filter) ? names[shared.IndexOf(filter)]
            : Print(filter);
    }

    /// <summary>The <c>y =</c> statement, or null if it would have nothing but u.</summary>
    public static string? ResponseStatement(string? lag, bool hasOwnPast, string? past)
    {
        string?[] parts = [lag is null ? null : $"LAG({lag})", hasOwnPast ? "PAST" : null, past is null ? null : $"PAST({past})"];
        return parts.Any(part => part is not null) ? $"y = {string.Join(" + ", parts.OfType<string>())} + u" : null;
    }

    /// <summary>One term without its filter, as in <c>RW</c> or <c>COMMON(SEASON(4))</c>.</summary>
    public static string NameOf(ModelTerm term) => term.IsCommon ? $"COMMON({Print(term, null)})" : Print(term, null);

    /// <summary>One term with the given text for its filter, and without any <c>COMMON</c> around it.</summary>
    public static string Print(ModelTerm term, string? filter) => term.Definition.Print(term, filter);

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    private static string Print(SpatialFilter filter) =>
        Call(
            filter.SmaWeights is null ? "SAR"
                : filter.SarWeights is null ? "SMA"
                : "SARMA",
            filter.SarWeights,
            filter.SmaWeights
        );

    private static string Print(EstimationMethod method) =>
        method switch
        {
            { Kind: MethodKind.SwamyArora } => "FGLS",
            { Kind: MethodKind.Instruments } => "IV",
            { Kind: MethodKind.FullyWeightedMoments, MeanOverTime: false } => "GM",
            _ => MethodVariant.All.First(variant => variant.Method == method).Text,
        };

    public static string Call(string keyword, params string?[] arguments) =>
        string.Join(", ", arguments.OfType<string>()) is { Length: > 0 } given ? $"{keyword}({given})" : keyword;

    /// <summary>A column's name, in backticks if it needs them.</summary>
    public static string Column(string name) =>
        Characters.StartsName(name[0]) && name[0] != '.' && name.All(Characters.ContinuesName) ? name : $"`{name}`";

    /// <summary>More letters than a model within the limits has filters and weights.</summary>
    private static IEnumerable<string> FilterNames() => "ABCDEFGHIJKLMNOPQRSTUVWXYZ".Select(letter => letter.ToString());
}
