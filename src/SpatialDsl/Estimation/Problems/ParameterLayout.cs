using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Estimation;

/// <summary>A model's parameters on given weights: their order, their ranges, and which of them the user fixed.</summary>
internal sealed class ParameterLayout
{
    /// <summary>The bound on a correlation-like parameter times its spectral radius.</summary>
    public const double Limit = 0.9999;

    public ParameterLayout(Parameter[] parameters, Sample sample, IReadOnlyDictionary<string, double>? given)
    {
        All = parameters;
        Radii = Array.ConvertAll(All, parameter => parameter.Weights is null ? 1 : sample.Weights[parameter.Weights].Radius);
        Gamma = IndexOf(ParameterKind.Gamma);
        var positions = Enumerable.Range(0, All.Length);
        Shocks = [.. positions.Where(i => All[i] is { Kind: ParameterKind.ShockVariance, Term.IsCommon: false })];
        Polynomials =
        [
            .. positions
                .Where(i => All[i].Range == ParameterRange.Polynomial)
                .GroupBy(i => (All[i].Term, All[i].Kind), (_, at) => at.ToArray()),
        ];
        Fixed = new double?[All.Length];
        foreach (var (name, value) in given ?? new Dictionary<string, double>())
        {
            var index = IndexOf(name);
            Fixed[index] = Checked(index, value);
        }

        CheckTogether();
    }

    public Parameter[] All { get; }

    /// <summary>The spectral radius of each parameter's weights, or 1.</summary>
    public double[] Radii { get; }

    public double?[] Fixed { get; }

    /// <summary>The position of γ, or −1.</summary>
    public int Gamma { get; }

    /// <summary>The positions of the variances of the units' shocks.</summary>
    public int[] Shocks { get; }

    /// <summary>The positions of the coefficients of each autoregression or moving average that has several. They are adjacent.</summary>
    public int[][] Polynomials { get; }

    public double GammaOf(ReadOnlySpan<double> values) => Gamma < 0 ? 0 : values[Gamma];

    /// <summary>The position of the first parameter of a kind, or −1.</summary>
    public int IndexOf(ParameterKind kind) => Array.FindIndex(All, parameter => parameter.Kind == kind);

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

    /// <summary>The position of a term's variance.</summary>
    public int VarianceOf(ModelTerm term) => Array.FindIndex(All, parameter => parameter.Term == term && parameter.IsVariance);

    /// <summary>The position of the largest shock variance. It is never zero, so the others can be relative to it.</summary>
    public int PivotOf(double[] natural) => Shocks.MaxBy(i => natural[i]);

    /// <summary>The values that the algebra takes, with every variance over the pivot, and the pivot's own value.</summary>
    public (double[] Values, double Variance) Relative(double[] natural)
    {
        var variance = natural[PivotOf(natural)];
        return ([.. natural.Select((value, i) => All[i].IsVariance ? value / variance : value)], variance);
    }

    public double[] Natural(double[] relative, double variance) =>
        [.. relative.Select((value, i) => Fixed[i] ?? (All[i].IsVariance ? value * variance : value))];

    /// <summary>Replaces a polynomial's coefficients by its partial correlations, and returns the largest in size.</summary>
    public double ToPartial(int[] polynomial, Span<double> values)
    {
        var coefficients = values.Slice(polynomial[0], polynomial.Length);
        AsAutoregression(polynomial, coefficients);
        var largest = Autoregression.ToPartial(coefficients);
        AsAutoregression(polynomial, coefficients);
        return largest;
    }

    /// <summary>The reverse.</summary>
    public void FromPartial(int[] polynomial, Span<double> values)
    {
        var partials = values.Slice(polynomial[0], polynomial.Length);
        AsAutoregression(polynomial, partials);
        Autoregression.FromPartial(partials);
        AsAutoregression(polynomial, partials);
    }

    /// <summary>Whether a polynomial is stationary, or invertible. The slack admits coefficients that were rounded.</summary>
    public bool IsInRange(int[] polynomial, ReadOnlySpan<double> values) =>
        ToPartial(polynomial, values.ToArray()) < (1 + Limit) / 2;

    /// <summary>1 + Σ ψ_j Lʲ is invertible where the autoregression with coefficients −ψ is stationary.</summary>
    private void AsAutoregression(int[] polynomial, Span<double> values)
    {
        if (All[polynomial[0]].Kind == ParameterKind.Psi)
        {
            System.Numerics.Tensors.TensorPrimitives.Negate(values, values);
        }
    }

    private void CheckTogether()
    {
        string Names(int[] positions) => Say.List(positions.Select(i => All[i].Name), 12);
        if (Array.TrueForAll(Shocks, i => Fixed[i] == 0))
        {
            throw Say.BadInput($"{Names(Shocks)} cannot all be 0, as the units need a shock. Give one a value above 0.");
        }

        foreach (var polynomial in Polynomials.Where(polynomial => Array.TrueForAll(polynomial, i => Fixed[i] is not null)))
        {
            if (!IsInRange(polynomial, Array.ConvertAll(Fixed, value => value ?? 0)))
            {
                var need =
                    All[polynomial[0]].Kind == ParameterKind.Psi ? "an invertible moving average" : "a stationary autoregression";
                throw Say.BadInput(
                    $"{Names(polynomial)} do not make {need}. Give smaller values, or write a unit root as d = 1."
                );
            }
        }
    }

    private double Checked(int index, double value)
    {
        var bound = Limit / Radii[index];
        var (allowed, range) = All[index].Range switch
        {
            ParameterRange.NonNegative => (value >= 0, "from 0 up"),
            ParameterRange.Positive => (value > 0, "above 0"),
            ParameterRange.Polynomial or ParameterRange.Unbounded => (true, "that is finite"),

            // The slack admits a bound that was printed to seven digits.
            ParameterRange.Correlation => (Math.Abs(value) <= bound * (1 + 1e-6), Say.Text($"from {-bound:G7} to {bound:G7}")),
        };
        return allowed && double.IsFinite(value)
            ? value
            : throw Say.BadInput($"{All[index].Name} cannot be {value}. Give a value {range}.");
    }
}
