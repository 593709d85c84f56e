using System.Numerics.Tensors;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Automatic;

/// <summary>Lays out the models that each unit weighs for itself, and learns from all units how common each one is.</summary>
internal static class OwnGrids
{
    // More steps would leave the prior with only the few models that happen to fit best.
    private const int PriorSteps = 5;

    // So many units show the prior well enough.
    private const int MostUnits = 2000;
    private const double NegligiblePrior = 1e-5;

    // Relative to a walk: from a pure walk, through shocks that partly reverse, to nearly a constant with noise.
    private static readonly (double Variance, double Rho)[] Noises = [(0, 0), (0.5, 0), (3, 0), (30, 0), (3, 0.6), (30, 0.8)];

    // Likewise: none, and then changes that persist for a short, a medium or a long time, each as a small or as the main part.
    private static readonly (double Variance, double Rho)[] Momenta =
    [
        (0, 0),
        (1, 0.4),
        (10, 0.4),
        (0.3, 0.75),
        (5, 0.75),
        (0.03, 0.95),
        (1, 0.95),
    ];

    /// <summary>The grid with equal priors. A pooled fit says how large seasons and shocks are beside an ordinary one-step error.</summary>
    public static OwnGrid For(Problem problem, Repeats repeats, SeriesFit? pooled)
    {
        using var scope = Workspace.Open();
        var usual = pooled is null ? 1 : OneStep(pooled);
        double SizeOf(TermKind kind) =>
            Math.Max(
                1,
                pooled?.Problem.Parameters.All.Where(each => each.Term?.Kind == kind).Sum(each => pooled.ValueFor(each)) / usual
                    ?? 10
            );
        var (season, cycle) = (repeats.Season > 1 ? SizeOf(TermKind.Season) : 0, repeats.Cycle > 0 ? SizeOf(TermKind.Cycle) : 0);
        OwnModel[] models =
        [
            .. from noise in Noises
            from momentum in Momenta
            let shocks = Standardised(noise, momentum)
            from slope in (double[])[0, 1]
            from seasons in ((double Size, double Steps)[])[(0, 0), (season, 0), (season, season > 0 ? 0.1 : 0)]
            select shocks with { Slope = slope, Season = seasons.Size, SeasonSteps = seasons.Steps, Cycle = cycle },
        ];
        var grid = new OwnGrid(
            [.. models.Distinct()],
            repeats.Season,
            repeats.CycleNumbers,
            new double[problem.Periods],
            new double[problem.Periods]
        );
        return pooled is null ? grid : WithShocksOf(grid, pooled);
    }

    public static OwnGrid WithShocksOf(OwnGrid grid, SeriesFit pooled)
    {
        using var scope = Workspace.Open();
        var usual = OneStep(pooled);
        double[] Shocks(bool lasting) => Array.ConvertAll(pooled.AddedWithEchoes(lasting), added => added / usual);
        return grid with { PassingShocks = Shocks(lasting: false), LastingShocks = Shocks(lasting: true) };
    }

    /// <summary>The grid with priors from a few steps of EM on some units' series, and without the models that none of them needs.</summary>
    public static OwnGrid Learnt(OwnGrid grid, Problem problem, Block series, int[] units)
    {
        using var scope = Workspace.Open();
        var count = Math.Min(units.Length, MostUnits);
        var some = Block.Of(series.Rows, count, (t, k) => series[t, units[(int)((long)k * units.Length / count)]]);
        var likelihoods = new OwnMixture(
            grid,
            problem.Sample.Calendar?.Invoke(grid.Season),
            problem.Options.CancellationToken
        ).Evidence(some);
        var (best, priors) = (likelihoods[0].ToArray(), Array.ConvertAll(likelihoods, _ => 1.0 / likelihoods.Length));
        Array.ForEach(likelihoods, logs => TensorPrimitives.Max<double>(best, logs, best));
        foreach (var logs in likelihoods)
        {
            TensorPrimitives.Subtract<double>(logs, best, logs);
            TensorPrimitives.Exp<double>(logs, logs);
        }

        for (var step = 0; step < PriorSteps && count > 0; step++)
        {
            var totals = new double[count];
            foreach (var (each, prior) in likelihoods.Zip(priors))
            {
                TensorPrimitives.MultiplyAdd<double>(each, prior, totals, totals);
            }

            TensorPrimitives.Reciprocal<double>(totals, totals);
            priors = [.. likelihoods.Zip(priors, (each, prior) => prior * TensorPrimitives.Dot<double>(each, totals) / count)];
        }

        var kept = grid.Models.Zip(priors).Where(each => each.Second >= NegligiblePrior).ToList();
        var total = kept.Sum(each => each.Second);
        return grid with { Models = [.. kept.Select(each => each.First with { Prior = each.Second / total })] };
    }

    private static double OneStep(Process shocks) => new Kalman(Process.Fixed + shocks, 30).ErrorVariance([1])[0, 0];

    /// <summary>Of a unit with a scale of 1, in an ordinary period.</summary>
    private static double OneStep(SeriesFit fit) =>
        fit.Variance
        * OneStep(
            new Process([
                .. fit
                    .Problem.Model.Terms.Where(term => term.Role == TermRole.Shock)
                    .Select(term => fit.Disturbance.ProcessOf(term).Parts[0] with { Scales = null }),
            ])
        );

    /// <summary>A walk with those beside it, at a one-step error variance of 1.</summary>
    private static OwnModel Standardised((double Variance, double Rho) noise, (double Variance, double Rho) momentum)
    {
        var size = OneStep(
            new OwnModel
            {
                Walk = 1,
                Noise = noise,
                Momentum = momentum,
            }.Shocks()
        );
        return new()
        {
            Walk = 1 / size,
            Noise = (noise.Variance / size, noise.Rho),
            Momentum = (momentum.Variance / size, momentum.Rho),
        };
    }
}
