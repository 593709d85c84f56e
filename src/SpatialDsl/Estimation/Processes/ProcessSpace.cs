using System.Numerics;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Estimation;

/// <summary>
/// The search space of a sum of processes, laid out around some parameters. Their largest shock is the pivot. A term's c is its
/// spectrum over that of the shocks that hide it, where that ratio is largest, so that κ = 1 is about where it starts to show.
/// An autoregression's c also follows its coefficients, so that κ holds the size of its changes and not of its innovations.
/// </summary>
internal sealed class ProcessSpace : SearchSpace
{
    private readonly Problem problem;
    private readonly double[] anchor;
    private readonly double[] magnifications;

    // For each variance, where its term's autoregressive coefficients are.
    private readonly Range[] coefficients;

    public ProcessSpace(Problem problem, double[] natural)
        : base(problem.Parameters, problem.Parameters.PivotOf(natural), epsilon: 1)
    {
        (this.problem, anchor) = (problem, problem.Parameters.Relative(natural).Values);
        coefficients = Array.ConvertAll(
            Layout.All,
            parameter =>
                Array.FindIndex(Layout.All, each => each.Kind == ParameterKind.Rho && each.Term == parameter.Term)
                    is >= 0
                        and var first
                    ? first..(first + parameter.Term!.Order.P)
                    : 0..0
        );
        magnifications =
        [
            .. Layout.All.Select(
                (each, i) => each.IsVariance && i != Pivot ? Visibility(each.Term!) * Roughness(Pivot, anchor) : 1
            ),
        ];
    }

    /// <summary>How much a term's autoregression magnifies the variance of its changes.</summary>
    public double Roughness(int variance, ReadOnlySpan<double> values)
    {
        Span<double> covariances = [1, 0];
        if (values[coefficients[variance]] is { IsEmpty: false } phi)
        {
            Autoregression.Autocovariances(phi, covariances);
        }

        return covariances[0] - (Layout.All[variance].Term!.Order.D == 0 ? covariances[1] : 0);
    }

    protected override double Magnification(int variance, ReadOnlySpan<double> values) =>
        magnifications[variance] * Roughness(variance, values) / Roughness(Pivot, values);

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
        var visibility =
            term.Definition.Peak(term, periods) is var (peak, spectrum) ? spectrum / Hiding(peak)
            : !term.HasMemory ? 1 / Math.Min(Hiding(slowest), Hiding(0.75 * Math.PI))
            : term.IsIntegrated ? Math.Max(1 / (slowest * slowest * Hiding(slowest)), 0.3 / Hiding(0.75 * Math.PI))
            : periods / 4 / Hiding(Math.PI / 2);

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

        var summing = term.IsIntegrated ? 2 - (2 * Math.Cos(frequency)) : 1;
        return Math.Pow(Complex.Abs(ma / ar), 2) / summing;
    }
}
