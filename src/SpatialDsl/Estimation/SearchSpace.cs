using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// The coordinates that the optimiser moves, one for each free parameter. A correlation-like parameter is tanh(x), so
/// that maxima next to ±1 are as round as any other. An effect is searched as x = log(1 + κ/ε) with κ = cθ: κ is what
/// the between part identifies, so it barely trades off with ρ, and a change of ρ alone needs no new factor.
/// σ²_e is concentrated out, unless a fixed effect variance ties it down; then it is exp(x).
/// </summary>
internal sealed class SearchSpace
{
    private const double LongestLog = 35;
    private static readonly double Edge = Math.Atanh(ParameterLayout.Limit);
    private readonly ParameterLayout layout;
    private readonly int periods;

    // An effect behind its own filter can matter at a small κ.
    private readonly double epsilon;

    public SearchSpace(Problem problem)
    {
        (layout, periods) = (problem.Parameters, problem.Periods);
        epsilon = problem.Model.RandomEffects.All(effect =>
            effect.Filter is null || effect.Filter == problem.Model.RemainderFilter
        )
            ? 1
            : 0.02;
        var tiedDown = layout.Fixed.Take(problem.Model.RandomEffects.Count).Any(variance => variance > 0);
        Free =
        [
            .. Enumerable.Range(0, layout.All.Length).Where(i => layout.Fixed[i] is null && (i != layout.Variance || tiedDown)),
        ];
        Lower =
        [
            .. Free.Select(i =>
                layout.All[i].Kind switch
                {
                    ParameterKind.EffectVariance => 0,
                    ParameterKind.RemainderVariance => -700,
                    _ => -Edge,
                }
            ),
        ];
        Upper =
        [
            .. Free.Select(i =>
                layout.All[i].Kind switch
                {
                    ParameterKind.EffectVariance => LongestLog,
                    ParameterKind.RemainderVariance => 700,
                    _ => Edge,
                }
            ),
        ];
    }

    /// <summary>The parameter of each coordinate.</summary>
    public int[] Free { get; }

    public double[] Lower { get; }

    public double[] Upper { get; }

    public bool SearchesVariance => Free.Contains(layout.Variance);

    public bool ConcentratesVariance => layout.Fixed[layout.Variance] is null && !SearchesVariance;

    public Parameter ParameterOf(int coordinate) => layout.All[Free[coordinate]];

    /// <summary>The coordinate of a parameter, or −1 if it is fixed or the model lacks it.</summary>
    public int CoordinateOf(string name) => Array.FindIndex(Free, i => layout.All[i].Name == name);

    /// <summary>The coordinate's value for κ, for σ²_e, or for a correlation-like parameter times its spectral radius.</summary>
    public double Encode(int coordinate, double value) =>
        Math.Clamp(
            ParameterOf(coordinate).Kind switch
            {
                ParameterKind.EffectVariance => Math.Log(1 + (value / epsilon)),
                ParameterKind.RemainderVariance => Math.Log(value),
                _ => Math.Atanh(value),
            },
            Lower[coordinate],
            Upper[coordinate]
        );

    /// <summary>Fills in the values that the algebra takes. Returns σ²_e, or NaN where it is concentrated out.</summary>
    public double Decode(ReadOnlySpan<double> x, Span<double> values)
    {
        var variance = layout.Fixed[layout.Variance]
            ?? (Free.Length > 0 && Free[^1] == layout.Variance ? Math.Exp(x[^1]) : double.NaN);
        for (var i = 0; i < values.Length; i++)
        {
            var given = layout.Fixed[i] ?? 0;
            values[i] = layout.All[i].Kind == ParameterKind.EffectVariance && given > 0 ? given / variance : given;
        }

        // Backwards, as the variances come first and need ρ.
        for (var k = Free.Length - 1; k >= 0; k--)
        {
            var i = Free[k];
            if (layout.All[i].Kind == ParameterKind.EffectVariance)
            {
                values[i] = epsilon * (Math.Exp(x[k]) - 1) / new Ar1(layout.RhoOf(values), periods).C;
            }
            else if (i != layout.Variance)
            {
                values[i] =
                    (Math.Abs(x[k]) == Edge ? Math.CopySign(ParameterLayout.Limit, x[k]) : Math.Tanh(x[k])) / layout.Radii[i];
            }
        }

        return variance;
    }

    /// <summary>The gradient of −ℓ in the coordinates, from the scores of the values.</summary>
    public void Chain(ReadOnlySpan<double> values, ReadOnlySpan<double> scores, Span<double> gradient)
    {
        var time = new Ar1(layout.RhoOf(values), periods);
        var throughC = 0.0;
        for (var k = 0; k < Free.Length; k++)
        {
            var i = Free[k];
            if (layout.All[i].Kind == ParameterKind.EffectVariance)
            {
                gradient[k] = -scores[i] * (values[i] + (epsilon / time.C));
                throughC -= scores[i] * values[i] * time.CSlope / time.C;
            }
            else
            {
                var radius = layout.Radii[i];
                gradient[k] = -(scores[i] + (i == layout.Rho ? throughC : 0)) * ((1 / radius) - (radius * values[i] * values[i]));
            }
        }
    }
}
