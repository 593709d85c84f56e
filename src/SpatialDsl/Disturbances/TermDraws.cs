using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>Independent draws with mean 0 and variance 1.</summary>
internal interface IRandomSource
{
    double Normal();

    /// <summary>For a unit or group effect, which need not be normal.</summary>
    double Effect();
}

/// <summary>Draws u term by term. The order in which it takes random numbers is part of what a seed promises.</summary>
internal sealed class TermDraws(Disturbance disturbance, double variance, IRandomSource random)
{
    public void AddTo(Block sum)
    {
        foreach (var term in disturbance.Model.Terms.OrderBy(term => term.Kind == TermKind.FixedPeriod))
        {
            using var scope = Workspace.Open();
            var size = term.Role == TermRole.Fixed ? 1 : SizeOf(term);
            (sum + (size * disturbance.FilterOf(term).Apply(Unfiltered(term, sum.Columns)))).Values.CopyTo(sum.Values);
        }
    }

    /// <summary>u without its fixed effects, over any number of periods. Terms that share a filter go through it together.</summary>
    public Block RandomTerms(int periods) =>
        disturbance
            .Model.Terms.Where(term => term.Role != TermRole.Fixed)
            .GroupBy(disturbance.FilterOf, term => SizeOf(term) * Unfiltered(term, periods))
            .Select(alike => alike.Key.Apply(alike.Aggregate((sum, next) => sum + next)))
            .Aggregate((sum, next) => sum + next);

    private double SizeOf(ModelTerm term) => Math.Sqrt(variance * disturbance.VarianceOf(term));

    /// <summary>A path for each unit, with innovations of variance 1.</summary>
    private Block Unfiltered(ModelTerm term, int periods)
    {
        // Fixed effects are drawn as if they were random: once for a unit, and anew for each period.
        var process =
            term.Role != TermRole.Fixed ? disturbance.ProcessOf(term)
            : term.Kind == TermKind.FixedUnit ? Process.Effect(new())
            : Process.Noise(new());
        var (part, owners) = (process.Parts[0], disturbance.OwnersOf(term));
        var paths = new PartResponse(part).Draw(periods, owners.Max() + 1, part.IsLevel ? random.Effect : random.Normal);
        return paths.Transposed().RowsAt(owners);
    }
}
