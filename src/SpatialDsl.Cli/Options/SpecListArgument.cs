using System.CommandLine;
using SpatialDsl.IO;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Options;

/// <summary>Any number of specs, where a folder stands for its spec files in order of name.</summary>
internal sealed class SpecListArgument : Argument<string[]>
{
    public SpecListArgument(string description)
        : base("SPEC") => (Description, Arity) = (description, ArgumentArity.ZeroOrMore);

    /// <summary>Whether one spec, like none, is given any weights named W, though it has no use for them itself.</summary>
    public bool OneSpecTakesWeights { get; init; }

    /// <summary>The models that are named, which may be none, and the data for them.</summary>
    public (List<Estimator> Estimators, Dataset Inputs) Load(InputOptions input, ParseResult parsed, Terminal terminal)
    {
        List<Estimator> estimators =
        [
            .. (parsed.GetValue(this) ?? []).SelectMany(Expand).Select(word => SpecCompiler.CompileSource(SpecLookup.Find(word))),
        ];
        if (
            estimators.Count == 0
            && input.Data.Text(parsed) is not null
            && (input.Formula.Text(parsed) ?? input.Example.Text(parsed)) is null
        )
        {
            throw new InputException("Give a formula, as in --formula \"log(y) ~ x1 + x2\".");
        }

        // Without specs, a spatial model stands in for them, so that W is loaded if there is one.
        List<Estimator> users = estimators switch
        {
            [] => [PooledSar.Estimator],
            [var only] when OneSpecTakesWeights => [only, SpecCompiler.Compile("y ~ 1; u = SAR(W)")],
            _ => estimators,
        };
        return (estimators, input.Load(parsed, users, terminal));
    }

    /// <summary>The spec files, which no output may replace.</summary>
    public IEnumerable<string> Paths(ParseResult parsed) => (parsed.GetValue(this) ?? []).SelectMany(Expand).Where(File.Exists);

    private static IEnumerable<string> Expand(string word)
    {
        if (Catalogue.Find(word) is { HasSpec: true } || !Directory.Exists(word))
        {
            return [word];
        }

        var files = Directory.GetFiles(word, "*.spatial", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive });
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new InputException($"There are no .spatial files in the folder '{word}'.");
    }
}
