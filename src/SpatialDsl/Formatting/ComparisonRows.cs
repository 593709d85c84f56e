using SpatialDsl.Comparing;

namespace SpatialDsl.Formatting;

/// <summary>A comparison as one long table, with a row for each figure.</summary>
internal static class ComparisonRows
{
    public static IEnumerable<object?[]> Of(Comparison comparison, int digits)
    {
        List<object?[]> rows =
        [
            ["model", "table", "item", "measure", "value"],
        ];
        foreach (var model in comparison.Models)
        {
            void Add(string table, object? item, IEnumerable<(string Name, double? Value)> measures) =>
                rows.AddRange(
                    measures
                        .Where(each => each.Value is not null)
                        .Select(each => new[] { model.Estimator.Name, table, item, each.Name, each.Value })
                );
            foreach (var estimate in model.Fit?.Coefficients ?? Enumerable.Empty<Estimate>())
            {
                Add("coefficients", estimate.Name, Measures(estimate, digits));
            }

            foreach (var estimate in model.Fit?.ParameterEstimates ?? Enumerable.Empty<Estimate>())
            {
                Add("parameters", estimate.Name, Measures(estimate, digits));
            }

            foreach (var (field, impacts) in model.Fit is { } fit ? ImpactText.Fields(fit) : [])
            {
                foreach (var (kind, estimate) in impacts.SelectMany(ImpactText.Parts))
                {
                    Add($"{field}.{kind}", estimate.Name, WithTest(estimate, digits));
                }
            }

            Add("likelihood", null, Likelihood(model, digits));
            Add("accuracy", "all", Measures(model.Forecasts.Accuracy, digits));
            foreach (var horizon in model.Forecasts.AccuracyByHorizon)
            {
                Add("accuracy", horizon.Horizon, Measures(horizon, digits));
            }

            foreach (var (other, test) in Rivals(comparison, model))
            {
                Add("dieboldMariano", other, Measures(test, digits));
            }

            rows.AddRange(
                model.Failure is null
                    ? []
                    :
                    [
                        [model.Estimator.Name, "messages", null, "failure", model.Failure],
                    ]
            );
            rows.AddRange(model.Warnings.Select(warning => new[] { model.Estimator.Name, "messages", null, "warning", warning }));
        }

        rows.AddRange(comparison.Warnings.Select(warning => new[] { null, "messages", null, "warning", warning }));
        rows.AddRange(
            comparison.Options.Holdout == 0
                ? []
                :
                [
                    [null, "messages", null, "dieboldMarianoVariance", DieboldMariano.Describe(comparison.Options)],
                ]
        );
        return rows;
    }

    /// <summary>The tests of a model against those before it.</summary>
    public static IEnumerable<(string Other, TestResult Test)> Rivals(Comparison comparison, ComparedModel model) =>
        from other in comparison.Models.TakeWhile(other => other != model)
        let test = comparison.DieboldMariano(model.Estimator.Name, other.Estimator.Name)
        where test is not null
        select (other.Estimator.Name, test);

    public static (string, double?)[] Measures(Estimate estimate, int digits) =>
        [
            ("estimate", Rounding.Significant(Rounding.Settled(estimate), digits)),
            ("stdError", Rounding.Significant(estimate.StdError, Rounding.ErrorDigits(digits))),
        ];

    public static (string Name, double? Value)[] WithTest(Estimate estimate, int digits) =>
        [
            .. Measures(estimate, digits),
            ("z", Rounding.Decimals(estimate.Z, digits)),
            ("pValue", estimate.PValue is { } p ? Rounding.Probability(p, digits) : null),
        ];

    public static (string, double?)[] Measures(TestResult test, int digits) =>
        [("statistic", Rounding.Decimals(test.Statistic, digits)), ("pValue", Rounding.Probability(test.PValue, digits))];

    public static (string, double?)[] Measures(Accuracy? accuracy, int digits) =>
        [
            ("cellsScored", accuracy?.Count),
            ("rmse", Rounding.Significant(accuracy?.Rmse, digits)),
            ("mae", Rounding.Significant(accuracy?.Mae, digits)),
            ("bias", Rounding.Significant(accuracy?.Bias, digits)),
            ("coverage", Rounding.Significant(accuracy?.Coverage, digits)),
            ("intervalScore", Rounding.Significant(accuracy?.IntervalScore, digits)),
            ("mase", Rounding.Significant(accuracy?.Mase, digits)),
            ("scaledQuantileLoss", Rounding.Significant(accuracy?.ScaledQuantileLoss, digits)),
        ];

    public static (string, double?)[] Likelihood(ComparedModel model, int digits) =>
        [
            ("logLikelihood", Rounding.Decimals(model.Fit?.LogLikelihood, digits)),
            ("aic", Rounding.Decimals(model.Fit?.Aic, digits)),
            ("bic", Rounding.Decimals(model.Fit?.Bic, digits)),
            ("likelihoodGroup", model.LikelihoodGroup),
            ("aicRank", model.AicRank),
        ];
}
