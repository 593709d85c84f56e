using System.CommandLine;
using SpatialDsl.IO;
using SpatialDsl.Scripting;

namespace SpatialDsl.Cli.Options;

internal sealed class SpecArgument : Argument<string>
{
    public SpecArgument()
        : base("SPEC") => Description = "A name from 'spatialdsl list', a .spatial file, or a spec such as \"u = RE + SAR(W)\".";

    public SpecSource Read(ParseResult parsed) => SpecLookup.Find(parsed.GetRequiredValue(this));

    public Estimator Compile(ParseResult parsed) => SpecCompiler.CompileSource(Read(parsed));
}
