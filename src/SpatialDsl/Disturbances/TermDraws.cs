using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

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
        var owners = disturbance.OwnersOf(term);
        var paths = Workspace.Rent(owners.Max() + 1, periods);
        var draw = PathOf(term);
        for (var owner = 0; owner < paths.Rows; owner++)
        {
            draw(paths.Row(owner));
        }

        return paths.RowsAt(owners);
    }

    private Action<Span<double>> PathOf(ModelTerm term) =>
        term.Kind switch
        {
            TermKind.FixedUnit or TermKind.Effect => path => path.Fill(random.Effect()),
            TermKind.Slope => path => Accumulate(Repeat(path, 1)),
            TermKind.Season => path => Repeat(path, term.SeasonLength),
            TermKind.FixedPeriod or TermKind.Noise => Arima([], false, []),
            TermKind.Walk => Arima([], true, []),
            TermKind.Ar1 or TermKind.Arima => Arima(
                disturbance.CoefficientsOf(term, ParameterKind.Rho),
                term.Order.D == 1,
                disturbance.CoefficientsOf(term, ParameterKind.Psi)
            ),
        };

    private static void Accumulate(Span<double> path)
    {
        for (var t = 1; t < path.Length; t++)
        {
            path[t] += path[t - 1];
        }
    }

    private Span<double> Repeat(Span<double> path, int length)
    {
        for (var t = 0; t < path.Length; t++)
        {
            path[t] = t < length ? random.Normal() : path[t - length];
        }

        return path;
    }

    /// <summary>A moving average of a stationary autoregression, which starts q periods early.</summary>
    private Action<Span<double>> Arima(double[] phi, bool integrated, double[] psi) =>
        path =>
        {
            using var scope = Workspace.Open();
            var w = Repeat(Workspace.Rent(1, path.Length + psi.Length).Values, int.MaxValue);
            Autoregression.Colour(phi, w);
            w[psi.Length..].CopyTo(path);
            for (var j = 1; j <= psi.Length; j++)
            {
                System.Numerics.Tensors.TensorPrimitives.MultiplyAdd(
                    w.Slice(psi.Length - j, path.Length),
                    psi[j - 1],
                    path,
                    path
                );
            }

            Accumulate(integrated ? path : []);
        };
}
