using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using SpatialDsl.Data;
using SpatialDsl.Designs;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>A model joined to its data and checked: all the set-up that a fit needs before its first evaluation.</summary>
internal sealed partial class Problem
{
    // Far below the rounding of any printed forecast.
    private const double GapTolerance = 1e-8;

    private int? depth;

    /// <summary>If the panel is a part of some data, time lags read from the whole of that.</summary>
    public Problem(
        CompiledModel compiled,
        Panel panel,
        WeightsSet weights,
        Formula formula,
        FitOptions options,
        Panel? data = null
    )
    {
        Data = data ?? panel;
        weights = WeightsJoin.Align(weights, panel);
        (Compiled, WeightsSet, Formula, Options) = (compiled, weights, formula, options);
        RequireMethodForInstruments();
        Weights = Model.WeightsNames.Union(formula.WeightsNames).ToDictionary(name => name, weights.Resolve);
        (Given, GivenWeights) = (panel, Weights);
        List<string> notes =
        [
            .. panel.Origin.Warnings,
            .. DataDoubts.Of(panel, formula, Model),
            .. Weights.Values.Distinct().SelectMany(w => WeightsJoin.Check(w, panel)).Distinct(),
        ];
        MemoryNeed.RequireForReading(compiled, panel.CellCount, formula.Terms.Count);
        var evaluator = EvaluatorOn(panel);
        if (DropsFromMap && SubMap.WithAllItNeeds(Model, formula, evaluator, Weights) is var (map, warning))
        {
            (panel, Weights, WeightsSet) = (map.Panel, map.Weights, map.WeightsSet);
            evaluator = EvaluatorOn(panel);
            notes.Add(warning);
        }

        var (first, lastUsed) = SamplePeriods(evaluator);
        var last = Math.Max(lastUsed, PreviousResponses.LastStart(Model, formula, evaluator));
        notes.AddRange(LackingRegressors.SlagWarnings(formula, evaluator));
        notes.AddRange(CopiedResponse.Warnings(formula, evaluator));
        if (first > Depth)
        {
            notes.Add(
                $"The sample starts in {panel.Timeline[first].Label}, as no earlier row has all {(Depth == 0 ? "the regressors" : "the regressors and time lags")}."
            );
        }

        // One period alone has no step, which time lags take from the period before.
        Axis = new(
            panel.Timeline[(first == last && Depth > 0 ? Math.Max(first - 1, 0) : first)..(last + 1)],
            panel.Origin.Source
        );
        var absent = Spacing.ToInsert(Model, compiled.Name, Axis);
        Whole = panel.Slice(first, panel.Timeline.Length - first).Including(absent);
        Panel = Whole.Slice(0, last - first + 1 + absent.Length);
        RequirePeriods(lastUsed - first + 1);
        evaluator = Panel == panel ? evaluator : EvaluatorOn(Panel);
        var cells = new ObservedCells(Model, formula, evaluator);
        notes.AddRange(options.CountsSeasons ? Spacing.WarningsOfCountedSeasons(Model, Axis, Panel) : []);
        Notes = [.. notes, .. Spacing.Warnings(Model, Axis, Panel, cells.EmptyPeriods)];
        int[][] groups =
        [
            .. Model.GroupEffects.Select(effect => GroupColumn.Read(panel, effect.Group!, Model.UnitEffect is not null)),
        ];
        MemoryNeed.RequireForFit(
            compiled,
            cells,
            Matrices(),
            groups,
            options.IsAutomatic ? MissingResponses.Drop : options.Missing
        );
        Design = new(cells, evaluator, compiled.Parameters);
        RequireObservations();
        BuildSample(groups, Model.Scaling?.Column is { } column ? () => ScaleColumn.Read(panel, column) : () => null);
    }

    public CompiledModel Compiled { get; private set; }

    public Model Model => Compiled.Model;

    public Formula Formula { get; }

    public FitOptions Options { get; private set; }

    /// <summary>The panel as given.</summary>
    public Panel Given { get; private set; }

    /// <summary>All the data that time lags may read, of which that panel may be a part.</summary>
    public Panel Data { get; }

    /// <summary>The most periods that the formula or <c>PAST</c> looks back.</summary>
    public int Depth => depth ??= Math.Max(Formula.Depth, Model.IsDynamic ? Formula.Response.Value.Depth + 1 : 0);

    /// <summary>The weights of all its units.</summary>
    public IReadOnlyDictionary<string, Weights> GivenWeights { get; private set; }

    /// <summary>
    /// That panel from its first period with any complete regressors. It has the absent periods of the sample if the model needs
    /// them, and lacks any units that were dropped from the map.
    /// </summary>
    public Panel Whole { get; private set; }

    /// <summary>Its periods up to the last with an observed response.</summary>
    public Panel Panel { get; private set; }

    /// <summary>
    /// The rows from which it can be made again. Units that were dropped from the map are among them, so that a later file may still
    /// have them, and so are the periods that time lags read.
    /// </summary>
    public Panel Kept => Given.Ids.Length > Units || Depth > 0 ? Given : Whole;

    /// <summary>The columns that it reads as numbers.</summary>
    public IEnumerable<string> NumberColumns => ColumnsOf(factors: false).Append(Model.Scaling?.Column).OfType<string>();

    /// <summary>Those that it reads as labels, but for the unit and the time.</summary>
    public IEnumerable<string> LabelColumns =>
        Model.GroupEffects.Select(effect => effect.Group!).Concat(ColumnsOf(factors: true));

    public TimeAxis Axis { get; }

    /// <summary>Whether a unit without its regressors leaves the map, as a lag cannot do without them.</summary>
    public bool DropsFromMap => (Model.LagWeights is not null || Model.IsDynamic) && Options.Missing == MissingResponses.Drop;

    public WeightsSet WeightsSet { get; private set; }

    /// <summary>The weights of each name in the model and the formula, after fallback.</summary>
    public IReadOnlyDictionary<string, Weights> Weights { get; private set; }

    public IReadOnlyList<string> Notes { get; }

    public Design Design { get; private set; }

    public OrthogonalDesign Basis { get; private set; }

    public Sample Sample { get; private set; }

    public ParameterLayout Parameters { get; private set; }

    public ProgressTally Progress { get; } = new();

    public int Units => Panel.Ids.Length;

    public int Periods => Panel.Timeline.Length;

    public int CellsUsed => Panel.CellCount - Design.Gaps.Length;

    /// <summary>The number of observations in the likelihood: under fixed effects, of contrasts.</summary>
    public int Observations => CellsUsed - (Model.Has(TermKind.FixedUnit) ? Units : 0) - ContrastedPeriods;

    /// <summary>How many period effects the likelihood takes contrasts of, in place of estimating them. Only an adjusted one does.</summary>
    public int ContrastedPeriods => Model.IsAdjusted ? Design.Terms.PeriodsWithEffects.Length : 0;

    public IEnumerable<string> RegressorNames => Design.Terms.Regressors.Select(regressor => regressor.Name);

    /// <summary>A disturbance of its own for the caller, as each holds factors and parameters.</summary>
    public Disturbance NewDisturbance() => Compiled.DisturbanceOn(Sample);

    /// <summary>Evaluates on a panel over the problem's units. Time lags read from the data, and then from any later panels.</summary>
    public FormulaEvaluator EvaluatorOn(Panel panel, params IEnumerable<Panel> later) =>
        new(panel, Weights, new([Data, .. later], panel.Ids, Weights));

    /// <summary>The rows without a response and, from a period on, also the cells without a row and those that <c>auto</c> set aside.</summary>
    public int[] UnknownCells(int from) =>
        Array.FindAll(Design.Gaps, cell =>
            double.IsNaN(Design.Actual[cell])
                ? Panel.RowOf(cell) >= 0 || cell % Periods >= from
                : Options.IsAutomatic && cell % Periods >= from
        );

    /// <summary>Lets go of all that the caller could still change or cancel.</summary>
    public void ForgetCaller() =>
        Options = Options with { Fixed = Options.Fixed?.ToDictionary(), Progress = null, CancellationToken = default };

    private IEnumerable<string> ColumnsOf(bool factors) =>
        Formula
            .Variables.Where(variable => variable.IsFactor == factors)
            .SelectMany(variable => variable.Value.SelfAndDescendants())
            .OfType<ColumnReference>()
            .Select(column => column.Name);

    private Dictionary<string, WeightsMatrix> Matrices() => Weights.ToDictionary(pair => pair.Key, pair => pair.Value.Matrix);

    /// <summary>Sets up all that follows from the design.</summary>
    [MemberNotNull(nameof(Basis), nameof(Sample), nameof(Parameters))]
    private void BuildSample(IReadOnlyList<int[]> groups, Func<double[]?> scales)
    {
        var matrices = Matrices();
        Basis = new(Design, Model.Has(TermKind.FixedUnit), Model.LagWeights is { } lag ? matrices[lag] : null);
        if (!Options.IsAutomatic)
        {
            Basis.RequireDisturbance();
        }

        Sample = new(Basis.Data, Periods, Model.HasMemory, matrices, groups)
        {
            Scales = scales(),
            Calendar = Options.CountsSeasons ? null : Calendar(Axis, Panel.Timeline[0]),
            GapTolerance = Options.IsAutomatic ? GapTolerance : 0,
        };
        Parameters = new(Compiled.Parameters, Sample, Options.Fixed);
    }

    private static Func<int, Func<int, int>?> Calendar(TimeAxis axis, Period first)
    {
        var known = new ConcurrentDictionary<int, Func<int, int>?>();
        return length => known.GetOrAdd(length, _ => SeasonCalendar.Of(axis, first, length));
    }

    /// <summary>
    /// Periods after the last observed response are forecast in closed form, and those before any complete regressors
    /// tell nothing and cannot be predicted. Neither are gaps.
    /// </summary>
    private (int First, int Last) SamplePeriods(FormulaEvaluator evaluator)
    {
        var (response, complete, all) = (
            evaluator.Numbers(Formula.Response),
            ObservedCells.IsReady(Model, Formula, evaluator, evaluator.HasRegressors(Formula)),
            evaluator.Panel.Timeline.Length
        );
        var (first, last, startsObserved) = (all, -1, Model.IsDynamic || Formula.Response.Value.Depth > 0);
        for (var start = 0; start < response.Length; start += all)
        {
            for (var t = 0; t < all; t++)
            {
                first =
                    complete[start + t] && !(startsObserved && double.IsNaN(response[start + t])) ? Math.Min(first, t) : first;
                last = complete[start + t] && !double.IsNaN(response[start + t]) ? Math.Max(last, t) : last;
            }
        }

        return last >= 0
            ? (first, last)
            : throw Say.BadInput(
                $"No row of {evaluator.Panel.Origin.Source} has both the response {Formula.Response.Name} and all the regressors{(Depth > 0 ? ", with the earlier periods that they need" : "")}. Check the formula against the data."
            );
    }

    private void RequireMethodForInstruments()
    {
        var (hasBar, isInstrumented) = (Formula.Instruments.Count > 0, Model.Method.Kind == MethodKind.Instruments);
        if (hasBar ? !isInstrumented : isInstrumented && Model.LagWeights is null)
        {
            throw hasBar
                ? Say.BadInput(
                    $"The formula has instruments after its '|', which {Compiled.Name} does not use. Give a spec with 'method = IV', such as \"u = FE; method = IV\", or remove them. Effects go in the spec, not after the bar."
                )
                : Say.BadInput(
                    $"method = IV needs instruments. List them after a bar, with the exogenous regressors, as in 'y ~ p + x | z + x'."
                );
        }
    }

    private void RequirePeriods(int present)
    {
        var needed = Model.LeastPeriods;
        if (present < needed)
        {
            var mend = Panel.TimeColumn is null ? "Name the time column" : "Use more periods";
            if (
                Panel.TimeColumn is not null
                && Model.Terms.FirstOrDefault(term => Math.Ceiling(term.Length) + 1 == needed) is { } longest
            )
            {
                mend =
                    $"{ModelPrinter.NameOf(longest)} must come round once to be told from a trend. Shorten it, use more periods";
            }

            throw Say.BadInput(
                $"Too few periods: {Compiled.Name} needs at least {needed}, and the sample has {present}{(Depth > 0 ? " beyond those that its time lags take" : "")}. {mend}, or choose a model with fewer terms in time, such as unit effects, period effects, seasons or AR1."
            );
        }
    }

    private void RequireObservations()
    {
        if (Model.Has(TermKind.FixedUnit) && Design.Gaps.Length > 0)
        {
            var unseen = Design
                .Gaps.CountBy(cell => cell / Periods)
                .Where(unit => unit.Value == Periods)
                .Select(unit => Panel.Ids[unit.Key])
                .ToList();
            if (unseen.Count > 0)
            {
                throw Say.BadInput(
                    $"FE cannot estimate the effect of a unit that is never observed: {Say.List(unseen)}. Use RE, which predicts new places, or leave those units out."
                );
            }
        }

        var unknowns = Design.Terms.Regressors.Count - ContrastedPeriods + Compiled.Parameters.Length;
        if (Observations < unknowns)
        {
            throw Say.BadInput(
                $"Too few observations: {Observations} for {unknowns} coefficients and parameters. Use more data or a smaller model."
            );
        }
    }
}
