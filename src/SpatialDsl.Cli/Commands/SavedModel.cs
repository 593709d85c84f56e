using System.CommandLine;
using SpatialDsl.IO;
using SpatialDsl.Reports;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Commands;

/// <summary>What <c>predict --model</c> works from, in place of a spec and data.</summary>
internal static class SavedModel
{
    /// <summary>A saved fit has its own spec, data and weights, so any of the options given would be silently ignored.</summary>
    public static FittedModel Load(string path, ParseResult parsed, IEnumerable<Option> fittingOptions, bool hasSpec)
    {
        var given = fittingOptions
            .Where(option => parsed.GetResult(option) is { Implicit: false })
            .Select(option => option.Name)
            .ToList();
        if (hasSpec || given.Count > 0)
        {
            throw new InputException(
                $"{path} is already fitted. Leave out {Wording.List(hasSpec ? given.Prepend("SPEC") : given)}, and give new responses with --update, or later regressors with --future."
            );
        }

        return FitFile.Read(path, spec => SpecCompiler.Compile(spec));
    }
}
