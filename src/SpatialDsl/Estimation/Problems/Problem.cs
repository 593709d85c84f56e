using System.Collections.Concurrent;
using SpatialDsl.Data;
using SpatialDsl.Designs;
using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>A model joined to its data and checked: all the set-up that a fit needs before its first evaluation.</summary>
internal sealed class Problem
{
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
        var matrices = Weights.ToDictionary(pair => pair.Key, pair => pair.Value.Matrix);
        int[][] groups =
        [
            .. Model.GroupEffects.Select(effect => GroupColumn.Read(panel, effect.Group!, Model.UnitEffect is not null)),
        ];
        MemoryNeed.RequireForFit(compiled, cells, matrices, groups, options.Missing);
        Design = new(cells, evaluator, compiled.Parameters);
        RequireObservations();
        Basis = new(Design, Model.Has(TermKind.FixedUnit), Model.LagWeights is { } lag ? matrices[lag] : null);
        Sample = new(Basis.Data, Periods, Model.HasMemory, matrices, groups)
        {
            Scales = Model.Scaling?.Column is { } column ? ScaleColumn.Read(panel, column) : null,
            Calendar = options.CountsSeasons ? null : Calendar(Axis, Panel.Timeline[0]),
        };
        Parameters = new(compiled.Parameters, Sample, options.Fixed);
    }

    public CompiledModel Compiled { get; }

    public Model Model => Compiled.Model;

    public Formula Formula { get; }

    public FitOptions Options { get; private set; }

    /// <summary>The panel as given.</summary>
    public Panel Given { get; }

    /// <summary>All the data that time lags may read, of which that panel may be a part.</summary>
    public Panel Data { get; }

    /// <summary>The most periods that the formula or <c>PAST</c> looks back.</summary>
    public int Depth => depth ??= Math.Max(Formula.Depth, Model.IsDynamic ? Formula.Response.Value.Depth + 1 : 0);

    /// <summary>The weights of all its units.</summary>
    public IReadOnlyDictionary<string, Weights> GivenWeights { get; }

    /// <summary>
    /// That panel from its first period with any complete regressors. It has the absent periods of the sample if the model needs
    /// them, and lacks any units that were dropped from the map.
    /// </summary>
    public Panel Whole { get; }

    /// <summary>Its periods up to the last with an observed response.</summary>
    public Panel Panel { get; }

    public TimeAxis Axis { get; }

    /// <summary>Whether a unit without its regressors leaves the map, as a lag cannot do without them.</summary>
    public bool DropsFromMap => (Model.LagWeights is not null || Model.IsDynamic) && Options.Missing == MissingResponses.Drop;

    public WeightsSet WeightsSet { get; }

    /// <summary>The weights of each name in the model and the formula, after fallback.</summary>
    public IReadOnlyDictionary<string, Weights> Weights { get; }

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

    /// <summary>
    /// A dynamic problem as a static one: τ and η are held at 0, unless the user holds them, and their columns are the last regressors.
    /// </summary>
    public Problem WithPastAsRegressors()
    {
        if (!Model.IsDynamic)
        {
            return this;
        }

        var held = Parameters.All.Zip(Parameters.Fixed).Where(each => each.First.IsOfPast || each.Second is not null);
        var copy = Holding(held.ToDictionary(each => each.First.Name, each => each.Second ?? 0));
        copy.Design = Design.WithPastAsRegressors(Parameters.All, Parameters.Fixed);
        copy.Basis = new(copy.Design, Model.Has(TermKind.FixedUnit), Model.LagWeights is { } lag ? Sample.Weights[lag] : null);
        copy.Sample = Sample.With(copy.Basis.Data, Sample.Scales);
        return copy;
    }

    /// <summary>The same problem with the units at given scales. Null leaves it as it is.</summary>
    public Problem WithScales(double[]? scales)
    {
        var copy = scales is null ? this : (Problem)MemberwiseClone();
        copy.Sample = scales is null ? Sample : Sample.With(Sample.Data, scales);
        return copy;
    }

    /// <summary>The same for the periods' scales.</summary>
    public Problem WithPeriodScales(IReadOnlyDictionary<string, double[]>? scales)
    {
        var copy = scales is null ? this : (Problem)MemberwiseClone();
        copy.Sample = scales is null ? Sample : Sample.With(Sample.Data, Sample.Scales, scales);
        return copy;
    }

    public Problem AtScalesOf(Estimates estimates) => WithScales(estimates.Scales).WithPeriodScales(estimates.PeriodScales);

    /// <summary>Scales of this problem's periods, moved to those of another. A period that this one lacks gets 1.</summary>
    public IReadOnlyDictionary<string, double[]>? MovedTo(Problem other, IReadOnlyDictionary<string, double[]>? scales)
    {
        var positions = Array.ConvertAll(Panel.Timeline, period => period.Position);
        var sources = Array.ConvertAll(other.Panel.Timeline, period => Array.BinarySearch(positions, period.Position));
        return scales?.ToDictionary(shock => shock.Key, shock => Array.ConvertAll(sources, t => t < 0 ? 1 : shock.Value[t]));
    }

    /// <summary>The same problem with other parameters fixed.</summary>
    public Problem Holding(IReadOnlyDictionary<string, double> held)
    {
        var copy = (Problem)MemberwiseClone();
        (copy.Options, copy.Parameters) = (Options with { Fixed = held }, new(Compiled.Parameters, Sample, held));
        return copy;
    }

    /// <summary>The same problem over fewer units, at the same scales. Null if they do not have the same regressors.</summary>
    public Problem? On(SubMap map)
    {
        var smaller = new Problem(
            Compiled,
            map.Panel,
            map.WeightsSet,
            Formula,
            Options with
            {
                Missing = MissingResponses.Exact,
            },
            Data
        );
        var scaleOf = Panel.Ids.Zip(Sample.Scales ?? []).ToDictionary();
        return smaller.RegressorNames.SequenceEqual(RegressorNames)
            ? smaller
                .WithScales(Sample.Scales is null ? null : Array.ConvertAll(map.Panel.Ids, id => scaleOf[id]))
                .WithPeriodScales(MovedTo(smaller, Sample.ShockScales))
            : null;
    }

    /// <summary>Lets go of all that the caller could still change or cancel.</summary>
    public void ForgetCaller() =>
        Options = Options with { Fixed = Options.Fixed?.ToDictionary(), Progress = null, CancellationToken = default };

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
            if (Panel.TimeColumn is not null && Model.Terms.FirstOrDefault(term => Math.Ceiling(term.Length) + 1 == needed) is { } longest)
            {
                mend = $"{ModelPrinter.NameOf(longest)} must come round once to be told from a trend. Shorten it, use more periods";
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
