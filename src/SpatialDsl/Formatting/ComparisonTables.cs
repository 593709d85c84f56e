using SpatialDsl.Comparing;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Formatting;

/// <summary>A comparison for people, with one row for each model as in Baltagi and Li's tables.</summary>
internal sealed class ComparisonTables(Comparison comparison, int digits)
{
    // Wider tables are continued below, so that they fit a screen or a page.
    private const int MostColumns = 6;

    private readonly ComparedModel[] fitted = [.. comparison.Models.Where(model => model.Fit is not null)];
    private readonly ComparedModel[] scored = [.. comparison.Models.Where(model => model.Forecasts.Count > 0)];

    public Report Report(IEnumerable<string> warnings) =>
        new(
            [
                new("Comparison of " + Say.Count(comparison.Models.Count, "model"))
                {
                    Notes = [.. Setting(), .. FitTables.NotShown(fitted.Select(model => model.Fit!))],
                },
                .. Estimates("Coefficients (standard errors)", FitTables.Shown),
                .. Estimates("Parameters (standard errors)", fit => fit.ParameterEstimates),
                .. Impacts(),
                .. Likelihoods(),
                .. scored.Length == 0 ? [] : Errors(),
                .. scored.Length < 2 ? [] : Pairs(),
                .. Section.Listing(
                    "Failed",
                    comparison
                        .Models.Where(model => model.Failure is not null)
                        .Select(model => $"{model.Estimator.Name}: {model.Failure}")
                ),
                .. Section.Listing("Warnings", warnings),
            ]
        );

    private static string Span(Panel panel) =>
        panel.Periods switch
        {
            [] => "one cross-section",
            [var only] => only,
            var all => $"{all[0]} to {all[^1]}",
        };

    private IEnumerable<string> Setting()
    {
        var formulas = fitted.GroupBy(model => model.Fit!.Formula, model => model.Estimator.Name).ToList();
        foreach (var formula in formulas)
        {
            yield return formulas.Count == 1 ? formula.Key : $"{Say.List(formula, 30)}: {formula.Key}";
        }

        foreach (var kind in fitted.Select(model => model.Fit!.Estimates.RobustKind).OfType<string>().Distinct())
        {
            yield return FitText.ErrorsRemark(kind) + ".";
        }

        foreach (var model in fitted.Where(model => model.Fit!.Members.Count > 1))
        {
            yield return $"The estimates of {model.Estimator.Name} are those of the first model in its average.";
        }

        var (splits, (training, future)) = (comparison.Splits, comparison.Splits[^1]);
        yield return $"{Say.Count(training.Ids.Length, "unit")}, fitted on {Span(training)}{(future is null ? "" : $", forecasting {Span(future)}")}.";
        if (splits.Length > 1)
        {
            var window = comparison.Options.Window is { } length
                ? $"the last {Say.Count(length, "period")}"
                : "all periods so far";
            yield return Say.Text(
                $"The errors are pooled over {splits.Length} origins, {splits[0].Training.Periods[^1]} to {training.Periods[^1]}, each fitted on {window}."
            );
        }
    }

    private IEnumerable<Section> Estimates(string title, Func<FittedModel, IEnumerable<Estimate>> choose)
    {
        var byModel = Array.ConvertAll(fitted, model =>
            (model.Estimator.Name, Estimates: choose(model.Fit!).ToLookup(estimate => estimate.Name))
        );
        var names = byModel
            .SelectMany(model => model.Estimates.Select(estimate => estimate.Key))
            .Distinct()
            .OrderBy(name => name == "sigma2_e");
        return names
            .Chunk(MostColumns)
            .Select(
                (columns, part) =>
                    new Section(part == 0 ? title : title + ", continued", ["Model", .. columns])
                    {
                        Rows =
                        [
                            .. byModel.SelectMany(model =>
                                EstimateRows(
                                    model.Name,
                                    Array.ConvertAll(columns, name => model.Estimates[name].FirstOrDefault())
                                )
                            ),
                        ],
                    }
            );
    }

    private IEnumerable<string[]> EstimateRows(string name, Estimate?[] estimates)
    {
        if (estimates.Any(estimate => estimate is not null))
        {
            yield return
            [
                name,
                .. estimates.Select(estimate =>
                    Figures.Significant(estimate is null ? null : Rounding.Settled(estimate), digits)
                ),
            ];
        }

        if (estimates.Any(estimate => estimate?.StdError is not null))
        {
            yield return
            [
                "",
                .. estimates.Select(estimate =>
                    estimate?.StdError is { } error ? $"({Figures.Significant(error, Rounding.ErrorDigits(digits))})" : ""
                ),
            ];
        }
    }

    private IEnumerable<Section> Impacts() =>
        from model in fitted
        from run in ImpactText.Runs(model.Fit!)
        from row in FitTables.ImpactRows(run.Impacts, digits).Index()
        group (string[])[row.Index == 0 ? model.Estimator.Name : "", .. row.Item] by run.Title into rows
        select new Section(rows.Key + "s", ["Model", .. FitTables.ImpactHeadings]) { Rows = [.. rows], Numbers = 3.. };

    private IEnumerable<Section> Likelihoods()
    {
        var groups = fitted.Where(model => model.LikelihoodGroup is not null).GroupBy(model => model.LikelihoodGroup).ToList();
        var others = fitted.Where(model => model.LikelihoodGroup is null).Select(model => model.Estimator.Name).ToList();
        foreach (var group in groups)
        {
            var (fit, places) = (group.First().Fit!, Rounding.Places(digits));
            var kind = fit.Problem.Model.Has(TermKind.FixedUnit) ? "contrast" : "cell";
            var title = $"Likelihood of {fit.Problem.Formula.Response.Name}, {Say.Count(fit.Estimates.Observations, kind)}";
            yield return new(title, ["Model", "Log-likelihood", "Unknowns", "AIC", "BIC", "Rank by AIC"])
            {
                Rows =
                [
                    .. group.Select(model =>
                        (string[])
                            [
                                model.Estimator.Name,
                                Figures.Decimals(model.Fit!.LogLikelihood, places),
                                Figures.Decimals(model.Fit.FreeCount, 0),
                                Figures.Decimals(model.Fit.Aic, places),
                                Figures.Decimals(model.Fit.Bic, places),
                                Figures.Decimals(model.AicRank, 0),
                            ]
                    ),
                ],
                Notes =
                    group != groups[^1]
                        ? []
                        :
                        [
                            .. groups.Count > 1 ? ["Likelihoods in different tables are not comparable."] : Array.Empty<string>(),
                            .. others.Count > 0 ? [$"No joint likelihood: {Say.List(others, 30)}."] : Array.Empty<string>(),
                        ],
            };
        }
    }

    private IEnumerable<Section> Errors()
    {
        var accuracy = Array.ConvertAll(scored, model =>
            (
                model.Estimator.Name,
                All: model.Forecasts.Accuracy!,
                Horizons: model.Forecasts.AccuracyByHorizon.ToDictionary(Heading)
            )
        );
        var places = Figures.PlacesFor(accuracy.Min(model => model.All.Rmse), digits);
        string Error(double value) => places is { } count ? Figures.Decimals(value, count) : Figures.Significant(value, digits);
        static string Share(Accuracy errors) => Figures.Decimals(100 * errors.Coverage, 1);
        string Score(Accuracy errors) => errors.IntervalScore is { } score ? Error(score) : "";
        var coverage = $"Coverage of {Figures.Level(comparison.Options.Level)} intervals (%)";
        yield return new(
            $"Forecast errors, {Say.Count(accuracy[0].All.Count, "cell")}",
            ["Model", "RMSE", "MAE", "Bias", coverage, "Interval score", "Rank by RMSE"]
        )
        {
            Rows =
            [
                .. accuracy.Select(model =>
                    (string[])
                        [
                            model.Name,
                            Error(model.All.Rmse),
                            Error(model.All.Mae),
                            Error(model.All.Bias),
                            Share(model.All),
                            Score(model.All),
                            Figures.Decimals(1 + accuracy.Count(other => other.All.Rmse < model.All.Rmse * (1 - 1e-6)), 0),
                        ]
                ),
            ],
        };

        var still = scored[0].Forecasts.Where(row => row.Scaled.Absolute is null).Select(row => row.Unit).Distinct().ToList();
        yield return new("Errors free of scale", ["Model", "MASE", "Scaled quantile loss"])
        {
            Rows =
            [
                .. accuracy.Select(model =>
                    (string[])
                        [
                            model.Name,
                            Figures.Significant(model.All.Mase, digits),
                            Figures.Significant(model.All.ScaledQuantileLoss, digits),
                        ]
                ),
            ],
            Notes =
            [
                "Each error is divided by its unit's usual change, so small units count as much as large ones."
                    + (still.Count == 0 ? "" : $" Left out, as they never changed: {Say.List(still)}."),
            ],
        };

        var horizons = accuracy.SelectMany(model => model.Horizons.Keys).Distinct().ToList();
        (string Title, Func<Accuracy, string> Cell)[] measures =
        [
            ("RMSE", errors => Error(errors.Rmse)),
            ("MAE", errors => Error(errors.Mae)),
            (coverage, Share),
            ("Interval score", Score),
        ];
        foreach (var (title, cell) in horizons.Count > 1 ? measures : [])
        {
            foreach (var (part, columns) in horizons.Chunk(MostColumns + 2).Index())
            {
                yield return new(title + (part == 0 ? " by horizon" : " by horizon, continued"), ["Model", .. columns])
                {
                    Rows =
                    [
                        .. accuracy.Select(model =>
                            (string[])
                                [
                                    model.Name,
                                    .. columns.Select(h => model.Horizons.TryGetValue(h, out var errors) ? cell(errors) : ""),
                                ]
                        ),
                    ],
                };
            }
        }
    }

    private string Heading(Accuracy errors) => comparison.Splits.Length == 1 ? errors.Time! : Say.Text($"{errors.Horizon} ahead");

    private IEnumerable<Section> Pairs()
    {
        var names = Array.ConvertAll(scored, model => model.Estimator.Name);
        string Cell(int row, int column) =>
            column >= row ? ""
            : comparison.DieboldMariano(names[row], names[column]) is { } test ? Figures.Statistic(test.Statistic)
            : "n/a";
        foreach (var columns in Enumerable.Range(0, names.Length - 1).Chunk(2 * MostColumns))
        {
            yield return new("Diebold-Mariano statistics", ["Model", .. columns.Select(column => Say.Text($"({column + 1})"))])
            {
                Rows =
                [
                    .. Enumerable
                        .Range(columns[0], names.Length - columns[0])
                        .Select(row =>
                            (string[])[Say.Text($"({row + 1}) {names[row]}"), .. columns.Select(column => Cell(row, column))]
                        ),
                ],
                Notes =
                    columns[^1] < names.Length - 2
                        ? []
                        :
                        [
                            "Negative: the row's model has smaller squared errors than the column's. Beyond 1.96 either way is significant at 5%.",
                            DieboldMariano.Describe(comparison.Options),
                        ],
            };
        }
    }
}
