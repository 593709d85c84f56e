using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Automatic;

/// <summary>A spec fitted to complete series without regressors, and what other specs can take over from it.</summary>
/// <remarks>Specs name their parameters differently, so these are matched by the term that they belong to.</remarks>
internal sealed class SeriesFit
{
    // Above this, most of a shock outlives several periods.
    private const double SlowRho = 0.9;

    private readonly OneFilterAlgebra algebra;

    public SeriesFit(Problem problem, Estimates estimates)
    {
        using var scope = Workspace.Open();
        (Problem, Estimates) = (problem.AtScalesOf(estimates), estimates);
        (var relative, Variance) = problem.Parameters.Relative(estimates.Parameters);
        var disturbance = (ProcessDisturbance)Problem.NewDisturbance();
        disturbance.SetParameters(relative);
        (Disturbance, algebra) = (disturbance, disturbance.OneFilter);
        (var weights, Precision) = algebra.MeanWeights();
        Path = Block.InnerProduct(weights, Series, problem.Units).Values.ToArray();
    }

    public Problem Problem { get; }

    public Estimates Estimates { get; }

    /// <summary>It serves one thread at a time, as do <see cref="Across"/> and <see cref="Along"/>.</summary>
    public Disturbance Disturbance { get; }

    /// <summary>What the disturbance's variances are relative to.</summary>
    public double Variance { get; }

    /// <summary>The weighted mean of the units, which carries the common path.</summary>
    public double[] Path { get; }

    /// <summary>v'v, by which that mean is more precise than one unit with a scale of 1.</summary>
    public double Precision { get; }

    public Kalman Across => algebra.Across;

    public Kalman Along => algebra.Along!;

    private Block Series => new(Problem.Units, Problem.Periods, Problem.Design.Y);

    /// <summary>Each unit's series less the path.</summary>
    public Block Departures() => Series - Block.Product(Block.Ones(Problem.Units), new(1, Path.Length, Path));

    /// <summary>This fit's value for a parameter of another spec, or null if it has no such term.</summary>
    public double? ValueFor(Parameter parameter) =>
        Array.FindIndex(Problem.Parameters.All, own => Meaning(own) == Meaning(parameter)) is >= 0 and var j
            ? Estimates.Parameters[j]
            : null;

    /// <summary>Another problem, with this fit's values held for those of the units' or of the common parameters.</summary>
    public Problem HeldIn(Problem other, bool common) =>
        other.Holding(
            other
                .Parameters.All.Where(each => (each.Term?.IsCommon ?? false) == common)
                .ToDictionary(each => each.Name, each => ValueFor(each)!.Value)
        );

    /// <summary>
    /// Period scales for another spec's shocks over the last periods. A term that this fit has keeps its own. Any other takes the mean
    /// of those that last, or of those that pass, as it does.
    /// </summary>
    public IEnumerable<KeyValuePair<string, double[]>> ScalesFor(Model other, bool common, int periods) =>
        from shock in other.ScaledShocks
        where shock.Term!.IsCommon == common
        let same = Problem.Model.ScaledShocks.FirstOrDefault(own => Meaning(own) == Meaning(shock))
        let alike = Shocks(term => term.IsCommon == common && term.IsIntegrated == shock.Term!.IsIntegrated)
        let usual = alike.Sum(each => each.Variance)
        select KeyValuePair.Create(
            shock.Name,
            same is not null && ValueFor(same) > 0
                ? ScalesOf(same)[^periods..]
                : [.. Added(alike)[^periods..].Select(added => usual > 0 ? 1 + (added / usual) : 1)]
        );

    /// <summary>The variances and the period scales of some of the shocks.</summary>
    public List<(double Variance, double[] Scales)> Shocks(Func<ModelTerm, bool> isWanted) =>
        [
            .. Problem
                .Model.ScaledShocks.Where(shock => isWanted(shock.Term!))
                .Select(shock => (ValueFor(shock)!.Value, ScalesOf(shock))),
        ];

    /// <summary>The variance that large shocks add to each period's lasting step, or to its passing noise, while their echoes go on.</summary>
    public double[] AddedWithEchoes(bool lasting)
    {
        var added = new double[Problem.Periods];
        foreach (var shock in Problem.Model.ScaledShocks)
        {
            var serial = Array.Find(Problem.Parameters.All, each =>
                each.Term == shock.Term && each is { IsVariance: false, IsSpatial: false }
            );
            var (rho, echo) = (serial is null ? 0 : ValueFor(serial)!.Value, 0.0);

            // A slow autoregression steps at once, and then takes small steps back.
            var isSlow = !shock.Term!.IsIntegrated && rho > SlowRho;
            foreach (var (t, scale) in ScalesOf(shock).Index().Where(_ => (shock.Term.IsIntegrated || isSlow) == lasting))
            {
                var fresh = ValueFor(shock)!.Value * (scale - 1);
                added[t] += fresh + (Math.Pow(isSlow ? 1 - rho : rho, 2) * echo);
                echo = fresh + (rho * rho * echo);
            }
        }

        return added;
    }

    /// <summary>The variance that some shocks' scales add in each period.</summary>
    public double[] Added(List<(double Variance, double[] Scales)> shocks) =>
        [.. Enumerable.Range(0, Problem.Periods).Select(t => shocks.Sum(shock => shock.Variance * (shock.Scales[t] - 1)))];

    private static (ModelTerm?, ParameterKind, int) Meaning(Parameter parameter) =>
        (parameter.Term is { } term ? term with { Filter = null } : null, parameter.Kind, parameter.Lag);

    private double[] ScalesOf(Parameter shock) =>
        Estimates.PeriodScales?.GetValueOrDefault(shock.Name) ?? [.. Enumerable.Repeat(1.0, Problem.Periods)];
}
