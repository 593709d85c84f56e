using SpatialDsl.Designs;
using SpatialDsl.Disturbances;
using SpatialDsl.Disturbances.Gaps;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Language.Plans;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>
/// Adds up the memory of a fit and its predictions before they start. Sparse factors are sized by their analysis, which the fit then
/// reuses. The multiples of the other sizes count the arrays that are alive at once, and were checked against measured peaks.
/// </summary>
internal sealed class MemoryNeed
{
    private const double Number = sizeof(double);
    private const string FewerGaps = "leave out the periods or units with the most gaps.";

    // Far more than the factors take for each link of any map that can be drawn.
    private const double MostForALink = 4000;

    private readonly CompiledModel compiled;
    private readonly ObservedCells observed;
    private readonly IReadOnlyDictionary<string, WeightsMatrix> weights;
    private readonly List<MemoryUse> parts = [];
    private readonly double units, periods, groups;
    private readonly int groupEffects;
    private bool isComplete = true;

    private MemoryNeed(
        CompiledModel compiled,
        ObservedCells observed,
        IReadOnlyDictionary<string, WeightsMatrix> weights,
        IReadOnlyList<int[]> groups
    )
    {
        (this.compiled, this.observed, this.weights) = (compiled, observed, weights);
        (units, periods, this.groups, groupEffects) = (
            observed.Units,
            observed.Periods,
            groups.Sum(each => each.Max() + 1),
            groups.Count
        );
    }

    private Model Model => compiled.Model;

    private bool HasTwoFilters => !compiled.IsClosedForm && Model.UnitFilters.Count > 1;

    private double Sum => parts.Sum(part => part.Bytes);

    /// <summary>Under <c>drop</c> the gaps are left out, as only predictions need them.</summary>
    public static void RequireForFit(
        CompiledModel compiled,
        ObservedCells observed,
        IReadOnlyDictionary<string, WeightsMatrix> weights,
        IReadOnlyList<int[]> groups,
        MissingResponses missing
    ) => new MemoryNeed(compiled, observed, weights, groups).Require(compiled.Name, missing, hasDesign: false);

    /// <summary>Adds what <see cref="RequireForFit"/> left out.</summary>
    public static void RequireForPredictions(Problem problem)
    {
        if (problem.Options.Missing == MissingResponses.Drop && problem.Design.Gaps.Length > 0)
        {
            new MemoryNeed(problem.Compiled, problem.Design.ObservedCells, problem.Sample.Weights, problem.Sample.Groups).Require(
                $"Predictions use the units with gaps too, so predicting with {problem.Compiled.Name}",
                MissingResponses.Exact,
                hasDesign: true
            );
        }
    }

    /// <summary>Finding the gaps takes a number for each cell and term. Where even that is too much, the data alone are the cause.</summary>
    public static void RequireForReading(CompiledModel compiled, int cells, int terms)
    {
        if (!MemoryBudget.HasRoomFor(2 * Number * cells * (terms + 1)))
        {
            MemoryBudget.Require([Data(cells, terms + 1, 6 * (terms + 2))], compiled.Name, isComplete: false);
        }
    }

    private static MemoryUse Data(double cells, int regressors, double numbersEach) =>
        new(
            Number * ((cells * numbersEach) + (12.0 * regressors * regressors)),
            Say.Text($"the data, {cells:N0} cells by {Say.Count(regressors, "regressor")}"),
            "Use fewer units, periods or regressors, or a machine with more memory."
        );

    private void Require(string what, MissingResponses missing, bool hasDesign)
    {
        var gaps = missing == MissingResponses.Drop ? 0 : observed.Gaps.Length;
        AddData(gaps, hasDesign);
        AddPeriodEffects(gaps);
        AddGroups();
        AddStates();
        if (HasTwoFilters)
        {
            parts.Add(
                new(
                    100 * periods * periods,
                    Say.Text($"two filters over {periods:N0} periods"),
                    "Give all the units' terms one filter, or use fewer periods."
                )
            );
        }

        if (missing == MissingResponses.Em && gaps > 0)
        {
            parts.Add(
                new(
                    6 * Number * gaps * gaps,
                    Say.Text($"the EM algorithm with {gaps:N0} missing cells"),
                    "Use --missing exact, which reaches the same maximum."
                )
            );
        }

        // A job that has room for dense matrices throughout is spared the analyses.
        if (MemoryBudget.HasRoomFor(Sum + (100 * Math.Pow(units + gaps, 2))))
        {
            return;
        }

        using var scope = Workspace.Open();
        AddGaps(gaps);
        AddFactors();
        MemoryBudget.Require(parts, what, isComplete);
    }

    /// <summary>X and its orthogonal basis are kept. The algebra works on copies of the basis, and each complication adds two.</summary>
    private void AddData(int gaps, bool hasDesign)
    {
        var regressors = observed.Terms.Regressors.Count - observed.Terms.PeriodsWithEffects.Length;
        bool[] complications =
        [
            !hasDesign,
            Model.IsDynamic,
            gaps > 0,
            Model.HasMemory,
            Model.Filters.Any(filter => filter.SmaWeights is not null),
        ];
        var copies = (HasTwoFilters ? 10 : 4) + (2 * complications.Count(holds => holds));
        parts.Add(
            Data(
                units * periods,
                regressors,
                (copies * (regressors + (Model.LagWeights is null ? 1 : 2) + (Model.IsDynamic ? 2 : 0))) + 6
            )
        );
    }

    private void AddPeriodEffects(int gaps)
    {
        if (observed.Terms.PeriodsWithEffects.Length > 0)
        {
            var inBatches = !compiled.IsClosedForm && (HasTwoFilters || groups > 0);
            parts.Add(
                new(
                    Number
                        * periods
                        * (
                            (14 * periods)
                            + (7.0 * gaps)
                            + (inBatches ? 10 * units * Math.Min(periods, Disturbance.ColumnsAtOnce) : 0)
                        ),
                    Say.Text($"the {periods:N0} period effects of FE(time)"),
                    "Use fewer periods, or replace FE(time) with a trend in the formula."
                )
            );
        }
    }

    /// <summary>A filter keeps a gain for each state in each period, and a search runs up to four at once.</summary>
    private void AddStates()
    {
        if (Model.Terms.Where(term => term.Length > 0).ToList() is { Count: > 0 } repeating)
        {
            var states = repeating.DistinctBy(term => term.Numbers).Sum(term => term.Definition.Coefficients(term));
            var filters = (Model.CommonTerms.Count > 0 ? 2 : 1) * (Model.EstimatesScales || Model.HasPeriodScales ? 2 : 1);
            parts.Add(
                new(
                    Number * filters * states * (periods + (3 * states)),
                    Say.Text($"{Say.List(repeating.Select(ModelPrinter.NameOf))} over {periods:N0} periods"),
                    "Use fewer periods, or a CYCLE with a few harmonics."
                )
            );
        }
    }

    private void AddGroups()
    {
        if (groups > 0 && Plan.Lower(Model).Grouping == Grouping.LowRank)
        {
            parts.Add(
                new(
                    12 * Number * groups * units * (compiled.IsClosedForm ? 1 : periods),
                    Say.Text($"{groups:N0} groups beside these terms"),
                    compiled.IsClosedForm
                        ? "Use fewer groups, or one named filter for all terms."
                        : "Use fewer groups, or an effect for each unit."
                )
            );
        }
    }

    private void AddGaps(int gaps)
    {
        if (gaps == 0)
        {
            return;
        }

        var (set, purpose) = (observed.GapSet, Say.Text($"{gaps:N0} missing cells"));
        if (HasTwoFilters || !Disturbance.HasSparseGaps(Model, (int)groups, gaps))
        {
            var (cause, mend) =
                HasTwoFilters || Model.UnitFilters.Any(filter => filter?.SmaWeights is not null)
                    ? (HasTwoFilters ? "two filters" : "a spatial moving average", "Give the units' terms one SAR filter or none")
                    : ("so many groups", "Use fewer groups");
            parts.Add(
                new(
                    Number * ((3.0 * gaps * gaps) + (12 * Disturbance.ColumnsAtOnce * units)),
                    $"{purpose}, whose system is dense with {cause}",
                    $"{mend}, or {FewerGaps}"
                )
            );
            return;
        }

        var shared = groups + (Model.CommonTerms.Count > 0 ? set.Periods.Length : 0);
        var (system, lowRank) = (
            ((SparseGaps)Outline().FactorAt(set)).Sparse,
            Number * shared * ((7.0 * gaps) + (8 * shared) + (groups > 0 ? 6 * units : 0))
        );
        isComplete = MemoryBudget.Allows(system.AnalysisBytes);
        parts.Add(
            new(
                lowRank
                    + (compiled.IsClosedForm ? 0 : 4 * Number * periods * set.Periods.Length)
                    + (isComplete ? system.Bytes : system.AnalysisBytes),
                $"the sparse system of {purpose}",
                Model.WeightsNames.Count > 0
                    ? $"Use a model without a spatial filter or lag, or {FewerGaps}"
                    : $"Use fewer terms, or {FewerGaps}"
            )
        );
    }

    /// <summary>Each filter's own factor, and that of the product of the filters, which the effects and forecast variances need.</summary>
    private void AddFactors()
    {
        var matrices = Model.WeightsNames.Select(name => weights[name]).Distinct().ToList();
        if (matrices.Count == 0 || MemoryBudget.HasRoomFor(Sum + (MostForALink * matrices.Sum(matrix => matrix.Entries.Count))))
        {
            return;
        }

        Filter? Of(string? name) => name is null ? null : new(weights[name], -1, new());
        static double Bytes(Cholesky factor) => factor.Factor.Layout.Bytes;
        var identity = Polynomial.Identity(observed.Units);
        var product = Model
            .UnitFilters.Select(filter =>
                (Of(filter?.SarWeights) ?? identity) * (Of(filter?.SmaWeights) ?? identity) * (Of(Model.LagWeights) ?? identity)
            )
            .Select(root => root.T * root)
            .Aggregate((sum, next) => sum + next);
        var own = Model
            .Filters.SelectMany(filter => new[] { filter.SarWeights, filter.SmaWeights })
            .Append(Model.LagWeights)
            .OfType<string>();
        parts.Add(
            new(
                own.Sum(name => Bytes(Of(name)!.Factor)) + (2 * Bytes(new(product))),
                "the sparse factors of the weights",
                MemoryBudget.SparserWeights
            )
        );
    }

    /// <summary>The model's disturbance without data, and with each grouping as one group, which has the same sparse patterns.</summary>
    private Disturbance Outline() =>
        compiled.DisturbanceOn(
            new(
                new(observed.Units, 0),
                observed.Periods,
                Model.HasMemory,
                weights,
                [.. Enumerable.Repeat(new int[observed.Units], groupEffects)]
            )
        );
}
