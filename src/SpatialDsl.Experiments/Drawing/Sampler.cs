using System.Numerics.Tensors;
using SpatialDsl.Designs;
using SpatialDsl.Language.Formulas;
using SpatialDsl.Numerics;

namespace SpatialDsl.Experiments.Drawing;

/// <summary>A checked simulation, set up to draw many panels on one thread.</summary>
internal sealed class Sampler
{
    private readonly Simulation simulation;
    private readonly Panel blank;
    private readonly Dictionary<string, Weights> weights;
    private readonly (string Column, RegressorProcess Process)[] columns;
    private readonly ResponseSampler responder;
    private readonly bool[] everyCell;

    public Sampler(Simulation simulation, int laterPeriods = 0)
    {
        (this.simulation, Formula) = (simulation, simulation.Model.ReadFormula(simulation.FormulaText));
        weights = simulation
            .Model.Model.WeightsNames.Union(Formula.WeightsNames)
            .ToDictionary(name => name, (simulation.Weights ?? new()).Resolve);
        blank = BlankPanel.Create(simulation, laterPeriods);
        responder = new(simulation, weights, blank.Ids.Length);
        everyCell = [.. Enumerable.Repeat(true, blank.CellCount)];

        var used = Formula
            .Variables.Skip(1)
            .SelectMany(variable => variable.Value.SelfAndDescendants())
            .OfType<ColumnReference>()
            .Select(column => column.Name)
            .Distinct()
            .ToList();
        var weighting = simulation.Model.Model.Scaling?.Column;
        bool IsWeighting(string name) => name.Equals(weighting, StringComparison.OrdinalIgnoreCase);
        if (weighting is not null && !used.Exists(IsWeighting))
        {
            used.Add(weighting);
        }

        Response = ResponseColumn(used);
        var drawn = used.FindAll(name => blank.Origin.Find(name) is null);
        RequireKnown("regressor", simulation.Regressors.Keys, drawn);
        string DrawOf(string name) =>
            simulation.Regressors.GetValueOrDefault(name, IsWeighting(name) ? ScaleDraws.DefaultWeights : "normal(0, 1)");
        columns = [.. drawn.Select(name => (name, new RegressorProcess(name, DrawOf(name))))];

        // The terms' names depend on the levels of the factors, and so need data.
        RequireKnown(
            "term",
            simulation.Coefficients.Keys,
            [.. Terms(new(WithRegressors(new(0, 0)), weights)).Select(term => term.Name)]
        );
    }

    public Formula Formula { get; }

    public string Response { get; }

    public IReadOnlyDictionary<string, double> Parameters => responder.Parameters;

    public Panel Draw(RandomStream random)
    {
        var panel = WithRegressors(random);
        var (evaluator, trend) = (new FormulaEvaluator(panel, weights), new double[panel.CellCount]);
        foreach (var term in Terms(evaluator))
        {
            TensorPrimitives.MultiplyAdd(
                term.Evaluate(evaluator),
                simulation.Coefficients.GetValueOrDefault(term.Name, 1),
                trend,
                trend
            );
        }

        var scales = ScaleDraws.Of(simulation.Model.Model.Scaling, panel, random);
        var y = responder.Respond(
            new(panel.Ids.Length, panel.Timeline.Length, Array.ConvertAll(trend, mean => double.IsNaN(mean) ? 0 : mean)),
            scales,
            ScaleDraws.OfPeriods(simulation.Model.Model, panel.Timeline.Length, random),
            random
        );
        y = Formula.Response.Value is FunctionCall ? Array.ConvertAll(y, Math.Exp) : y;

        // The first periods lack the regressors' time lags, and so get no response.
        return Array.TrueForAll(y, double.IsFinite)
            ? panel.With(Response, [.. y.Zip(trend, (value, mean) => double.IsNaN(mean) ? mean : value)])
            : throw Say.BadInput(
                $"The simulated {Response} is not a finite number. Give smaller coefficients, regressors or variances."
            );
    }

    private static void RequireKnown(string kind, IEnumerable<string> given, List<string> known)
    {
        if (given.Except(known).FirstOrDefault() is { } name)
        {
            throw Say.BadInput(
                $"The formula has no {kind} '{name}'.{Say.DidYouMean(name, known)} It has {(known.Count == 0 ? "none" : Say.List(known, 20))}."
            );
        }
    }

    private string ResponseColumn(List<string> regressors)
    {
        var column =
            (Formula.Response.Value is FunctionCall { Function: "log" } log ? log.Argument : Formula.Response.Value)
                as ColumnReference
            ?? throw Say.BadInput(
                $"Cannot simulate the response {Formula.Response.Name}. Give a formula whose left side is a column or its log."
            );
        return blank.Origin.Find(column.Name) is null && !regressors.Contains(column.Name, StringComparer.OrdinalIgnoreCase)
            ? column.Name
            : throw Say.BadInput(
                $"The response '{column.Name}' is also a regressor, a group, the unit or the time. Give it another name."
            );
    }

    private Panel WithRegressors(RandomStream random) =>
        columns.Aggregate(blank, (panel, column) =>
            panel.With(column.Column, column.Process.Draw(random, blank.Ids.Length, blank.Timeline.Length))
        );

    /// <summary>As for a model without fixed effects, since those are drawn and absorb nothing.</summary>
    private IReadOnlyList<Regressor> Terms(FormulaEvaluator evaluator) =>
        new RegressorList(new(), Formula, evaluator, everyCell).Regressors;
}
