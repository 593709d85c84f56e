namespace SpatialDsl.Formatting;

/// <summary>A fit as tables for a paper, or as one CSV table. The names of the CSV's columns and kinds are a contract with users.</summary>
/// <param name="Fit">The fit.</param>
/// <param name="Combinations">Functions of its estimates.</param>
/// <param name="Tests">Its own tests, and any others.</param>
/// <param name="Predictions">Those whose accuracy is shown, or null.</param>
/// <param name="Digits">The significant digits of an estimate.</param>
internal sealed record FitTables(
    FittedModel Fit,
    IReadOnlyList<Estimate> Combinations,
    IReadOnlyList<TestResult> Tests,
    Predictions? Predictions,
    int Digits
)
{
    private static readonly string[] Headings = ["Estimate", "Std. error", "z", "p"];

    public static string[] ImpactHeadings => ["Regressor", "Impact", .. Headings];

    public static IEnumerable<string[]> ImpactRows(IReadOnlyList<Impact> impacts, int digits) =>
        impacts.SelectMany(
            ImpactText.Parts,
            string[] (impact, part) => [part.Name == "direct" ? impact.Name : "", part.Name, .. Cells(part.Value, digits)]
        );

    /// <summary>The coefficients that a paper lists.</summary>
    public static IEnumerable<Estimate> Shown(FittedModel fit) => fit.Coefficients.SkipLast(fit.PeriodEffectCount);

    public static string[] NotShown(IEnumerable<FittedModel> fits) =>
        fits.Any(fit => fit.PeriodEffectCount > 0) ? ["The period effects are not shown. CSV and JSON have them."] : [];

    public Report ToReport(IEnumerable<string> warnings)
    {
        var held = Fit.FixedNames;
        string Flagged(string name) =>
            held.Contains(name) ? name + " (fixed)"
            : Fit.OnBoundary.Contains(name) ? name + " (on its bound)"
            : name;
        Section[] tables =
        [
            new("Estimates", ["Term", .. Headings])
            {
                Rows =
                [
                    .. Shown(Fit).Select(each => Row(each, each.Name)),
                    .. Fit.ParameterEstimates.Select(each => Row(each, Flagged(each.Name))),
                ],
                Notes =
                [
                    FitText.Summary(Fit),
                    .. FitText.Remarks(Fit),
                    .. NotShown([Fit]),
                    .. Fit.Converged ? [] : (string[])["Not converged: these estimates may be wrong."],
                ],
            },
            .. ImpactText
                .Runs(Fit)
                .Select(run => new Section(run.Title + "s", ImpactHeadings)
                {
                    Rows = [.. ImpactRows(run.Impacts, Digits)],
                    Numbers = 2..,
                }),
            new("Period scales", ShockText.Headings)
            {
                Rows = [.. ShockText.Rows(Fit)],
                Numbers = 3..,
                Notes = [ShockText.Note(Fit)],
            },
            new("Combinations", ["Combination", .. Headings]) { Rows = [.. Combinations.Select(each => Row(each, each.Name))] },
            new("Tests", "Test", "Statistic", "p", "Distribution")
            {
                Rows =
                [
                    .. Tests.Select(test =>
                        new[]
                        {
                            NameOf(test),
                            Figures.Decimals(test.Statistic, Rounding.Places(Digits)),
                            Figures.PValue(test.PValue),
                            test.Distribution,
                        }
                    ),
                ],
                Numbers = 1..3,
            },
            new("Forecast error", "Ahead", "Cells", "RMSE", "MAE", "Bias", "Coverage")
            {
                Rows = [.. (Predictions?.AccuracyByHorizon ?? []).Select(Row)],
            },
        ];
        return new([
            new(ModelTitle.Of(Fit.Estimator)) { Notes = [Fit.Formula, FitText.Sample(Fit)] },
            .. tables.Where(table => table.Rows.Length > 0),
            .. Section.Listing("Warnings", warnings),
        ]);
    }

    public string ToCsv()
    {
        object?[] Of(string kind, Estimate each) =>
            [kind, each.Name, .. ComparisonRows.WithTest(each, Digits).Select(measure => (object?)measure.Value)];
        IEnumerable<object?[]> OfImpacts(string prefix, IReadOnlyList<Impact> impacts) =>
            impacts.SelectMany(ImpactText.Parts).Select(part => Of(prefix + part.Name, part.Value));
        (string Name, double? Value)[] figures =
        [
            ("cellsUsed", Fit.CellsUsed),
            ("converged", Fit.Converged ? 1 : 0),
            ("logLikelihood", Rounding.Decimals(Fit.LogLikelihood, Digits)),
            ("aic", Rounding.Decimals(Fit.Aic, Digits)),
            ("bic", Rounding.Decimals(Fit.Bic, Digits)),
            ($"rSquared ({Fit.RSquaredKind})", Rounding.Significant(Fit.RSquared, Digits)),
            ("rmse", Rounding.Significant(Predictions?.Accuracy?.Rmse, Digits)),
        ];
        return Report.Csv(
            [
                ["kind", "name", "estimate", "stdError", "z", "pValue"],
                .. Fit.Coefficients.Select(each => Of("coefficient", each)),
                .. Fit.ParameterEstimates.Select(each => Of("parameter", each)),
                .. OfImpacts("", Fit.Impacts()),
                .. OfImpacts("long-run ", Fit.LongRunImpacts()),
                .. Combinations.Select(each => Of("combination", each)),
                .. Tests.Select(
                    object?[] (test) =>

                        [
                            "test",
                            NameOf(test),
                            Rounding.Decimals(test.Statistic, Digits),
                            null,
                            null,
                            Rounding.Probability(test.PValue, Digits),
                        ]
                ),
                .. figures
                    .Where(each => each.Value is not null)
                    .Select(object?[] (each) => ["fit", each.Name, each.Value, null, null, null]),
            ]
        );
    }

    /// <summary>A Wald test goes by its restrictions.</summary>
    private string NameOf(TestResult test) =>
        Fit.InstrumentTests.Contains(test) ? test.Name : $"{test.Name}: {test.NullHypothesis}";

    private static string[] Cells(Estimate estimate, int digits) =>
        [
            Figures.Significant(Rounding.Settled(estimate), digits),
            Figures.Significant(estimate.StdError, Rounding.ErrorDigits(digits)),
            Figures.Statistic(estimate.Z),
            Figures.PValue(estimate.PValue),
        ];

    private string[] Row(Estimate estimate, string label) => [label, .. Cells(estimate, Digits)];

    private string[] Row(Accuracy accuracy) =>
        [
            Say.Text($"{accuracy.Horizon}"),
            Say.Text($"{accuracy.Count}"),
            .. new[] { accuracy.Rmse, accuracy.Mae, accuracy.Bias }.Select(figure => Figures.Significant(figure, Digits)),
            accuracy.Coverage is { } share ? Figures.Decimals(100 * share, 1) + "%" : "",
        ];
}
