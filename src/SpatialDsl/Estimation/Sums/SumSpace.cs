using System.Numerics;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation.Sums;

/// <summary>
/// The search space of a sum of processes, laid out around some parameters. Their largest shock is the pivot. A term's c is its
/// spectrum over that of the shocks that hide it, where that ratio is largest, so that κ = 1 is about where it starts to show.
/// </summary>
internal sealed class SumSpace : SearchSpace
{
    private readonly Problem problem;
    private readonly double[] anchor;
    private readonly double[] magnifications;

    public SumSpace(Problem problem, double[] natural)
        : base(problem.Parameters, problem.Parameters.PivotOf(natural), epsilon: 1)
    {
        (this.problem, anchor) = (problem, problem.Parameters.Relative(natural).Values);
        magnifications =
        [
            .. Layout.All.Select((parameter, i) => parameter.IsVariance && i != Pivot ? Visibility(parameter.Term!) : 1),
        ];
    }

    protected override double Magnification(int variance, ReadOnlySpan<double> values) => magnifications[variance];

    private double Visibility(ModelTerm term)
    {
        // A path that many units share is seen through their mean.
        var (sample, periods) = (problem.Sample, (double)problem.Periods);
        var precision = sample.Scales?.Sum(scale => 1 / (scale * scale)) ?? sample.Units;
        var sharers =
            term.IsCommon ? precision
            : term.Group is null ? 1
            : precision / sample.Units;
        double Hiding(double frequency)
        {
            var sum = 0.0;
            foreach (var (i, parameter) in Layout.All.Index())
            {
                if (parameter is { Kind: ParameterKind.ShockVariance, Term: { } other } && other != term)
                {
                    var share = !other.IsCommon ? 1 / sharers : term.IsCommon ? 1 : 0;
                    sum += share * anchor[i] * Spectrum(other, frequency);
                }
            }

            return sum;
        }

        var slowest = Math.PI / periods;
        double Shown(double frequency) => Spectrum(term, frequency) / Hiding(frequency);
        var visibility = term.Kind switch
        {
            TermKind.FixedUnit or TermKind.FixedPeriod or TermKind.Effect => periods / Hiding(slowest / 2),
            TermKind.Slope => periods * periods * periods / 12 / Hiding(slowest),
            TermKind.Season => periods / term.SeasonLength / Hiding(Math.PI / 2),
            TermKind.Noise or TermKind.Ar1 or TermKind.Arima or TermKind.Walk => Math.Max(Shown(slowest), Shown(0.75 * Math.PI)),
        };

        // A term behind a filter of its own can matter at a small variance.
        return visibility * (term.Filter is null || term.Filter == Layout.All[Pivot].Term!.Filter ? 1 : 20);
    }

    /// <summary>A shock's spectrum at a variance of 1, scaled so that white noise has 1.</summary>
    private double Spectrum(ModelTerm term, double frequency)
    {
        Complex ar = 1, ma = 1;
        foreach (var (i, parameter) in Layout.All.Index())
        {
            if (parameter.Lag > 0 && parameter.Term == term)
            {
                var power = Complex.FromPolarCoordinates(anchor[i], frequency * parameter.Lag);
                (ar, ma) = parameter.Kind == ParameterKind.Rho ? (ar - power, ma) : (ar, ma + power);
            }
        }

        var summing = term.Kind == TermKind.Walk || term.Order.D == 1 ? 2 - (2 * Math.Cos(frequency)) : 1;
        return Math.Pow(Complex.Abs(ma / ar), 2) / summing;
    }
}
