using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>A model's parameters on given weights: their order, their ranges, and which of them the user fixed.</summary>
internal sealed class ParameterLayout
{
    /// <summary>The bound on a correlation-like parameter times its spectral radius.</summary>
    public const double Limit = 0.9999;

    public ParameterLayout(Model model, Sample sample, IReadOnlyDictionary<string, double>? given)
    {
        All = [.. model.Parameters];
        Radii = Array.ConvertAll(All, parameter => parameter.Weights is null ? 1 : sample.Weights[parameter.Weights].Radius);
        Rho = Array.FindIndex(All, parameter => parameter.Kind == ParameterKind.Rho);
        Gamma = Array.FindIndex(All, parameter => parameter.Kind == ParameterKind.Gamma);
        Fixed = new double?[All.Length];
        foreach (var (name, value) in given ?? new Dictionary<string, double>())
        {
            var index = IndexOf(name);
            Fixed[index] = Checked(index, value);
        }
    }

    public Parameter[] All { get; }

    /// <summary>The spectral radius of each parameter's weights, or 1.</summary>
    public double[] Radii { get; }

    public double?[] Fixed { get; }

    /// <summary>The position of ρ, or −1.</summary>
    public int Rho { get; }

    /// <summary>The position of γ, or −1.</summary>
    public int Gamma { get; }

    /// <summary>The position of σ²_e, which is last, and so also the number of values that the algebra takes.</summary>
    public int Variance => All.Length - 1;

    public double RhoOf(ReadOnlySpan<double> values) => Rho < 0 ? 0 : values[Rho];

    public double GammaOf(ReadOnlySpan<double> values) => Gamma < 0 ? 0 : values[Gamma];

    public int IndexOf(string name)
    {
        var index = Array.FindIndex(All, parameter => parameter.Name == name);
        var names = All.Select(parameter => parameter.Name);
        return index >= 0
            ? index
            : throw Say.BadInput(
                $"The model has no parameter '{name}'.{Say.DidYouMean(name, names)} It has {Say.List(names, 20)}."
            );
    }

    /// <summary>The values that the algebra takes: effect variances over σ²_e, and no σ²_e.</summary>
    public double[] Relative(IReadOnlyList<double> natural) =>
        [
            .. Enumerable
                .Range(0, Variance)
                .Select(i => All[i].Kind == ParameterKind.EffectVariance ? natural[i] / natural[Variance] : natural[i]),
        ];

    public double[] Natural(double[] relative, double variance) =>
        [
            .. All.Select(
                (parameter, i) =>
                    Fixed[i]
                    ?? parameter.Kind switch
                    {
                        ParameterKind.EffectVariance => relative[i] * variance,
                        ParameterKind.RemainderVariance => variance,
                        _ => relative[i],
                    }
            ),
        ];

    private double Checked(int index, double value)
    {
        var bound = Limit / Radii[index];
        var (allowed, range) = All[index].Kind switch
        {
            ParameterKind.EffectVariance => (value >= 0, "from 0 up"),
            ParameterKind.RemainderVariance => (value > 0, "above 0"),

            // The slack admits a bound that was printed to seven digits.
            _ => (Math.Abs(value) <= bound * (1 + 1e-6), Say.Text($"from {-bound:G7} to {bound:G7}")),
        };
        return allowed && double.IsFinite(value)
            ? value
            : throw Say.BadInput($"{All[index].Name} cannot be {value}. Give a value {range}.");
    }
}
