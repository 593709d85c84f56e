using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The scales of <c>variance = PERIOD</c> at given parameters. They amount to Student's t shocks with ν degrees of freedom, and climb
/// ℓ − (ν/2) Σ (log g + 1/g) by the step g ← max(1, (ν + n·e²·g)/(ν + n·c)), with e², c and n from <see cref="ShockSizes"/>.
/// </summary>
/// <remarks>It changes the scales of the likelihood that it is given, and leaves that evaluated at its result.</remarks>
internal sealed class PeriodScales
{
    /// <summary>The scale from which a shock is worth a reader's attention.</summary>
    public const double Large = 5;

    /// <summary>
    /// A scale of about this takes a shock of three standard deviations. Smaller ones go back to 1, so that ordinary ups and downs
    /// stay in the variance that the intervals of later periods rest on.
    /// </summary>
    private const double Least = 2.5;

    // Beyond this, a filter loses too many digits.
    private const double Most = 1e8;

    // No scale helps a term whose variance is 0, so it is tried at this share of its scope's.
    private const double Revival = 0.1;
    private const double Degrees = 4;
    private const double Settled = 0.05;
    private const int MostSteps = 4, StepsForReading = 5, MostEpisodes = 4;

    private readonly SparseLikelihood likelihood;
    private readonly double[] relative;
    private readonly double variance;
    private readonly ShockSizes sizes;
    private readonly Parameter[] shocks;
    private readonly ShockScales[] scales;
    private readonly int[] positions;
    private readonly int periods;

    public PeriodScales(SparseLikelihood likelihood, double[] parameters, bool onlyCommon)
    {
        (this.likelihood, periods) = (likelihood, likelihood.Problem.Periods);
        shocks = [.. likelihood.Problem.Model.ScaledShocks.Where(shock => shock.Term!.IsCommon || !onlyCommon)];
        (relative, variance) = likelihood.Problem.Parameters.Relative(parameters);
        positions = Array.ConvertAll(shocks, shock => Layout.IndexOf(shock.Name));
        scales = Array.ConvertAll(shocks, shock => likelihood.Disturbance.ProcessOf(shock.Term!).Parts[0].Scales!);
        Change((_, _, scale) => scale);
        Evaluate();
        sizes = new(likelihood, Array.ConvertAll(shocks, shock => shock.Term!));
    }

    /// <summary>Earlier periods keep their scales. Above 0, the variances stay too.</summary>
    public int FirstFree { get; init; }

    private ParameterLayout Layout => likelihood.Problem.Parameters;

    /// <summary>Better scales, by the names of the shocks' variances, and the parameters that go with them.</summary>
    /// <param name="triesReadings">Whether to try each large shock on each term, as the steps stop at the nearest answer.</param>
    /// <param name="keepsSmall">Whether scales under <see cref="Least"/> stay.</param>
    public (Dictionary<string, double[]> Scales, double[] Parameters) Improve(bool triesReadings, bool keepsSmall)
    {
        Climb(MostSteps);
        foreach (var (scope, first, last) in triesReadings ? Episodes() : [])
        {
            TryReadings(scope, first, last);
        }

        FreeLargeScales();

        // No later period tells the terms of the last one apart, so they share its shock as they do any other.
        var shared = Scopes().SelectMany(scope => scope, (scope, k) => (k, MeanScale(scope, periods - 1))).ToDictionary();
        Change((k, t, scale) => t == periods - 1 ? shared[k] : scale);
        Change((k, _, scale) => VarianceOf(k) > 0 && (keepsSmall || scale >= Least) ? scale : 1);
        Evaluate();
        var all = likelihood.Problem.Sample.ShockScales?.ToDictionary() ?? [];
        foreach (var (shock, found) in shocks.Zip(scales))
        {
            all[shock.Name] = found.Values;
        }

        return (all, Layout.Natural(relative, variance));
    }

    /// <summary>The scales once those from <see cref="FirstFree"/> on have settled. One step shows whether there is any shock.</summary>
    public IReadOnlyDictionary<string, double[]> OfLastPeriods()
    {
        var before = likelihood.Problem.Sample.ShockScales!;
        Climb(1);
        if (Array.TrueForAll(scales, each => each.Values.Skip(FirstFree).All(scale => scale < 1 + Settled)))
        {
            return before;
        }

        Climb(StepsForReading);
        return Improve(triesReadings: true, keepsSmall: false).Scales;
    }

    private ref double VarianceOf(int shock) => ref relative[positions[shock]];

    private double UsualVariance(int[] scope) => scope.Sum(k => VarianceOf(k));

    private double MeanScale(int[] scope, int t) =>
        UsualVariance(scope) is > 0 and var usual ? Math.Max(1, scope.Sum(k => VarianceOf(k) * scales[k][t]) / usual) : 1;

    /// <summary>The positions of the units' shocks, and of the common ones.</summary>
    private IEnumerable<int[]> Scopes() =>
        Enumerable.Range(0, shocks.Length).GroupBy(k => shocks[k].Term!.IsCommon, (_, alike) => alike.ToArray());

    private void Change(Func<int, int, double, double> next)
    {
        for (var k = 0; k < scales.Length; k++)
        {
            var values = new double[periods];
            for (var t = 0; t < periods; t++)
            {
                values[t] = t < FirstFree ? scales[k][t] : next(k, t, scales[k][t]);
            }

            scales[k].Values = values;
        }
    }

    private double Evaluate() => likelihood.Evaluate(relative, variance);

    /// <summary>Takes steps from an evaluated point, and returns the height at which they end.</summary>
    private double Climb(int steps)
    {
        var (change, height) = (double.PositiveInfinity, 0.0);
        for (var step = 0; step < steps && change > Settled; step++)
        {
            using var scope = Workspace.Open();
            var (squares, revealed) = sizes.Measure();
            change = 0;
            Change(
                (k, t, scale) =>
                {
                    var n = sizes.Weight(k, t);
                    var next = (Degrees + (n * squares[k, t] * scale)) / (Degrees + (n * revealed[k, t]));
                    next = double.IsNaN(next) || t < FirstFree ? scale : Math.Clamp(next, 1, Most);
                    change = Math.Max(change, Math.Abs((next / scale) - 1));
                    return next;
                }
            );
            height = Evaluate();
        }

        for (var k = 0; k < scales.Length; k++)
        {
            foreach (var (t, scale) in scales[k].Values.Index().Where(each => each.Item > 1))
            {
                height -= sizes.Paths(k, t) / Math.Max(1, sizes.Weight(k, t)) * Degrees / 2 * (Math.Log(scale) + (1 / scale) - 1);
            }
        }

        return height;
    }

    /// <summary>
    /// Under Student's t even the largest shock stays at √(ν + 1) standard deviations, and a few such would inflate the variances.
    /// So large scales take one step without the prior.
    /// </summary>
    private void FreeLargeScales()
    {
        if (Array.Exists(scales, each => each.Values.Skip(FirstFree).Any(scale => scale >= Large)))
        {
            using var scope = Workspace.Open();
            Evaluate();
            var (squares, revealed) = sizes.Measure();
            Change(
                (k, t, scale) =>
                    scale >= Large && squares[k, t] > revealed[k, t]
                        ? Math.Min(scale * squares[k, t] / revealed[k, t], Most)
                        : scale
            );
        }
    }

    /// <summary>The largest runs of periods with large scales, in a scope that has several terms to put them on.</summary>
    private List<(int[] Scope, int First, int Last)> Episodes()
    {
        var found = new List<(int[] Scope, int First, int Last, double Size)>();
        foreach (
            var scope in Scopes()
                .Select(scope =>
                    Array.FindAll(scope, k => Layout.Fixed[positions[k]] != 0 && (FirstFree == 0 || VarianceOf(k) > 0))
                )
                .Where(scope => scope.Length > 1)
        )
        {
            foreach (
                var t in Enumerable.Range(0, periods - 1).Where(t => t >= FirstFree && scope.Any(k => scales[k][t] >= Large))
            )
            {
                if (found is [.., var open] && open.Scope == scope && t <= open.Last + 2)
                {
                    found[^1] = (scope, open.First, t, open.Size + MeanScale(scope, t));
                }
                else
                {
                    found.Add((scope, t, t, MeanScale(scope, t)));
                }
            }
        }

        return
        [
            .. found.OrderByDescending(each => each.Size).Take(MostEpisodes).Select(each => (each.Scope, each.First, each.Last)),
        ];
    }

    /// <summary>Puts the whole of an episode on each term in turn, and keeps the highest answer.</summary>
    private void TryReadings(int[] scope, int first, int last)
    {
        Evaluate();
        var (height, best) = (Climb(1), Array.ConvertAll(scales, each => each.Values));
        var size = Enumerable.Range(first, last + 1 - first).Max(t => MeanScale(scope, t)) * UsualVariance(scope);
        var start = best;
        foreach (var taker in scope)
        {
            // A shock that lasts needs one more step to end than the periods that it spoils.
            var end = last + (shocks[taker].Term!.HasMemory ? 1 : 0);
            var before = VarianceOf(taker);
            VarianceOf(taker) = before > 0 ? before : Revival * UsualVariance(scope);
            Change(
                (k, t, _) =>
                    t < first || t > end || !scope.Contains(k) ? start[k][t]
                    : k == taker ? Math.Min(size / VarianceOf(k), Most)
                    : 1
            );
            Evaluate();
            if (Climb(StepsForReading) is var found && found > height)
            {
                (height, best) = (found, Array.ConvertAll(scales, each => each.Values));
            }
            else
            {
                VarianceOf(taker) = before;
            }
        }

        Change((k, t, _) => best[k][t]);
    }
}
