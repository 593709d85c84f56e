using MathNet.Numerics;
using SpatialDsl.Experiments.Drawing;

namespace SpatialDsl.Experiments.Running;

/// <summary>An experiment, checked and laid out as one design for each point of its grid.</summary>
internal sealed class Study
{
    private const int MostPoints = 100_000;
    private const int MostRehearsals = 10;

    // Mean square error, mean absolute error, mean error and coverage.
    private const int ScoresEach = 4;
    private readonly Experiment experiment;
    private readonly IReadOnlyList<Estimator> models;
    private readonly Scoring scoring;
    private readonly IReadOnlyDictionary<string, double>[] points;
    private readonly BatchSchedule schedule;

    public Study(Experiment experiment)
    {
        (this.experiment, models) = (experiment, experiment.Models.Count > 0 ? experiment.Models : [experiment.Truth.Model]);
        scoring = ScoringFor([.. experiment.Horizons.Distinct().Order()], experiment.Level);
        RequireComparableModels();
        var truths = Truths();
        points = [.. truths.Select(truth => new Sampler(truth).Parameters.ToDictionary().AsReadOnly())];
        schedule = new(
            [.. truths.Select(Func<SimulationTrial> (truth) => () => new ForecastTrial(truth, models, scoring))],
            experiment.Replications,
            experiment.Seed
        );
    }

    private string Identity => CheckpointFormat.Identify(Facts());

    public Dictionary<int, Tally[]> Run(Shard shard, RunOptions options)
    {
        Rehearse(options.CancellationToken);
        return Runner.Run(schedule, Identity, shard, options);
    }

    public Dictionary<int, Tally[]> Merge(IEnumerable<string> paths) => ShardMerge.Read(schedule, Identity, paths);

    public IReadOnlyList<ExperimentResult> Results(Dictionary<int, Tally[]> batches) =>
        [
            .. from point in points.Zip(schedule.Total(batches))
            from fit in models.Zip(point.Second)
            from scores in scoring.Horizons.Zip(fit.Second.Scores.Chunk(ScoresEach))
            let rmse = Math.Sqrt(scores.Second[0].Mean)
            select new ExperimentResult(point.First, fit.First.Name, scores.First)
            {
                Scored = (int)scores.Second[0].Count,
                Failed = fit.Second.Failed,
                NotConverged = fit.Second.NotConverged,

                // The delta method: d√m = dm / 2√m.
                Rmse = Measure.Of(rmse, scores.Second[0].StdError / (2 * rmse)),
                Mae = Measure.Of(scores.Second[1]),
                Bias = Measure.Of(scores.Second[2]),
                Coverage = Measure.Of(scores.Second[3]),
            },
        ];

    private static Scoring ScoringFor(int[] horizons, double? level)
    {
        if (horizons is [] or [< 1, ..])
        {
            throw new InputException("horizons needs at least one value, and each from 1 up.");
        }

        double? quantile =
            level is null ? null
            : level is > 0 and < 1 ? Math.Sqrt(2) * SpecialFunctions.ErfInv(level.Value)
            : throw Say.BadInput($"level cannot be {level}. Give a probability between 0 and 1, such as 0.95.");
        double[] Score(ForecastErrors errors) =>
            [errors.MeanSquare, errors.MeanAbsolute, errors.Mean, quantile is { } z ? errors.Within(z) : double.NaN];
        return new(
            horizons,
            horizons.Length * ScoresEach,
            errors => [.. errors.SelectMany(Score)],
            NeedsVariances: level is not null
        );
    }

    /// <summary>A model that refuses draw after draw is the user's to mend, and not a thousand failed fits.</summary>
    private void Rehearse(CancellationToken cancellation)
    {
        var trial = schedule.Designs[0]();
        trial.IsRehearsal = true;
        for (var replication = 1; ; replication++)
        {
            try
            {
                trial.Run(new(experiment.Seed, replication), new double[trial.Width], cancellation);
                return;
            }
            catch (InputException) when (replication < MostRehearsals)
            {
                // The fault may be this draw's alone, such as a dummy that is never 1.
            }
        }
    }

    private void RequireComparableModels()
    {
        if (models.CountBy(model => model.Name).FirstOrDefault(name => name.Value > 1).Key is { } repeated)
        {
            throw Say.BadInput($"Two models are called {repeated}. Keep one, or give them different names.");
        }

        var truth = experiment.Truth;
        var response = truth.Model.ReadFormula(truth.FormulaText).Response;
        if (
            models.FirstOrDefault(model =>
                model != truth.Model && model.Model.Formula is { } own && own.Response.Value != response.Value
            ) is
            { } other
        )
        {
            throw Say.BadInput(
                $"{other.Name} forecasts {other.Model.Formula!.Response.Name}, so its errors cannot be compared with those of {response.Name}. Give it the truth's response."
            );
        }
    }

    /// <summary>The model's first parameter varies slowest.</summary>
    private List<Simulation> Truths()
    {
        var names = experiment.Truth.Model.ParameterNames.ToList();
        List<Simulation> truths = [experiment.Truth];
        foreach (var (name, values) in experiment.Grid.OrderBy(axis => names.IndexOf(axis.Key)))
        {
            if (values.Count == 0 || values.Distinct().Count() < values.Count)
            {
                throw Say.BadInput($"The grid of {name} is empty or repeats a value. Give each value once.");
            }

            truths =
                (long)truths.Count * values.Count <= MostPoints
                    ?
                    [
                        .. truths.SelectMany(truth =>
                            values.Select(value =>
                                truth with
                                {
                                    Parameters = new Dictionary<string, double>(truth.Parameters) { [name] = value },
                                }
                            )
                        ),
                    ]
                    : throw Say.BadInput($"With {name} the grid has more than {MostPoints:N0} points. Give fewer values.");
        }

        return truths;
    }

    /// <summary>All that the scores depend on. Weights count by their entries, so their file may move.</summary>
    private IEnumerable<string> Facts()
    {
        static IEnumerable<string> Sorted<T>(
            string kind,
            IReadOnlyDictionary<string, T> values,
            Func<T, IEnumerable<object>> parts
        ) =>
            values
                .OrderBy(pair => pair.Key, StringComparer.Ordinal)
                .SelectMany(pair => parts(pair.Value).Select(part => Say.Text($"{kind} {pair.Key} {part}")));
        static string Equation(Estimator model) => Language.Models.ModelPrinter.Print(model.Model) + model.Model.Formula?.Text;
        var truth = experiment.Truth;
        return new[]
        {
            [
                Say.Text(
                    $"{experiment.Replications} {experiment.Seed} {experiment.Level} {truth.Units} {truth.Periods} {truth.Effects}"
                ),
                truth.FormulaText,
                Equation(truth.Model),
            ],
            scoring.Horizons.Select(horizon => Say.Text($"horizon {horizon}")),
            models.Select(Equation),
            points.SelectMany(point => Sorted("parameter", point, value => [value])),
            Sorted("coefficient", truth.Coefficients, value => [value]),
            Sorted("regressor", truth.Regressors, text => [text]),
            Sorted("group", truth.Groups, sizes => sizes.Cast<object>()),
            Sorted("weights", (truth.Weights ?? new()).Bound, weights =>
                weights.Links.Select(link => Say.Text($"{link.From}\0{link.To}\0{link.Weight}")).Concat(weights.Ids)
            ),
        }.SelectMany(facts => facts);
    }
}
