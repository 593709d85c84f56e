using SpatialDsl.Estimation;
using SpatialDsl.Language;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;

namespace SpatialDsl.Automatic;

/// <summary>The compiled code of <see cref="CandidateSpecs"/>.</summary>
internal static partial class Candidates
{
    public static Estimator Get(string spec)
    {
        var model = SpecException.Unwrap(SpecReader.ReadSpec(spec), Auto.Keyword, spec);
        return new(Auto.Keyword, ModelPrinter.Print(model), CodeFor(Plan.Lower(model).Key)!, model);
    }

    public static CompiledCode? CodeFor(string key) => Array.Find(Entries, entry => entry.Key == key).Estimator?.Invoke().Code;
}
