using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Disturbances;

/// <summary>
/// All that estimation, prediction and simulation ask of u, whatever its terms are. A block over time has one row for each
/// unit, which holds the periods one after another. Variances are relative to one of the shocks', P is Ω⁻¹, and A is I − γW.
/// </summary>
internal abstract class Disturbance(Model model, Parameter[] parameters, Sample sample)
{
    /// <summary>Columns of the identity are sent through the algebra this many at a time.</summary>
    public const int ColumnsAtOnce = 64;

    private readonly double[] values = new double[parameters.Length];
    private Dictionary<SpatialFilter, TermFilter>? filters;

    public Model Model => model;

    public Sample Sample => sample;

    /// <summary>A, or null without a lag.</summary>
    public abstract Filter? Lag { get; }

    /// <summary>Sets the parameters, in the model's order and with relative variances.</summary>
    public virtual void SetParameters(ReadOnlySpan<double> relative) => relative.CopyTo(values);

    public abstract double LogLikelihood(Gaussian gaussian);

    /// <summary>Ωx, for x over time. Fixed effects are no part of Ω here.</summary>
    public abstract Block Covariance(Block x);

    /// <summary>Pz, for z over time. Under fixed effects, P is that of the contrasts.</summary>
    public abstract Block Precision(Block z);

    /// <summary>Fills in the rows and columns of A'PA at some cells.</summary>
    public abstract void PrecisionAt(CellSet set, Block target, CancellationToken cancellation);

    /// <summary>The diagonal of A'PA.</summary>
    public abstract double[] PrecisionDiagonal();

    /// <summary>Each unit's predicted effect, fixed or random, from one column of u over time.</summary>
    public abstract Block Effects(Block u);

    /// <summary>The predicted sum of the units' shocks, from the same.</summary>
    public abstract Block Remainder(Block u);

    /// <summary>That remainder with its spatial and serial correlation taken out.</summary>
    public abstract Block Innovations(Block u);

    /// <summary>The BLUP of u so many periods ahead, with the horizons one after another in each row.</summary>
    public abstract Block Forecast(Block u, int[] horizons);

    /// <summary>The error variance of A⁻¹ times that BLUP when u has no gaps, with one column for each horizon.</summary>
    public abstract Block ForecastVariance(int[] horizons);

    /// <summary>Adds a draw of u to a block of one column over time.</summary>
    /// <param name="sum">The block.</param>
    /// <param name="variance">The variance that the others are relative to.</param>
    /// <param name="random">The source of the draws.</param>
    public void AddDraw(Block sum, double variance, IRandomSource random) => new TermDraws(this, variance, random).AddTo(sum);

    /// <summary>Ax.</summary>
    public Block Lagged(Block x) => Lag is { } lag ? lag * x : x;

    /// <summary>A'x.</summary>
    public Block LaggedTransposed(Block x) => Lag is { } lag ? lag.T * x : x;

    /// <summary>A⁻¹x.</summary>
    public Block Reduced(Block x) => Lag is { } lag ? lag.Solve(x) : x;

    /// <summary>A term's relative variance.</summary>
    public double VarianceOf(ModelTerm term) => ValuesOf(parameter => parameter.Term == term && parameter.IsVariance)[0];

    /// <summary>A term's serial coefficients of one kind, in order.</summary>
    public double[] CoefficientsOf(ModelTerm term, ParameterKind kind) =>
        ValuesOf(parameter => parameter.Term == term && parameter.Kind == kind);

    /// <summary>A term's filter at the current parameters.</summary>
    public TermFilter FilterOf(ModelTerm term)
    {
        if (term.Filter is not { } filter)
        {
            return new(null, sample);
        }

        if (!(filters ??= []).TryGetValue(filter, out var found))
        {
            filters[filter] = found = new(filter, sample);
        }

        double Coefficient(ParameterKind kind) =>
            ValuesOf(parameter => parameter.Filter == filter && parameter.Kind == kind).SingleOrDefault();
        (found.Lambda.Value, found.Delta.Value) = (Coefficient(ParameterKind.Lambda), Coefficient(ParameterKind.Delta));
        return found;
    }

    private double[] ValuesOf(Func<Parameter, bool> wanted) => [.. values.Where((_, i) => wanted(parameters[i]))];
}
