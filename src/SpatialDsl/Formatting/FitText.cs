namespace SpatialDsl.Formatting;

/// <summary>A fit, for people.</summary>
internal static class FitText
{
    public static List<string> Lines(FittedModel fit)
    {
        var table = new TextTable(["Term", "Estimate", "Std. error", "z", "p", ""], numbers: 1..5);
        foreach (var coefficient in fit.Coefficients)
        {
            table.Add(Row(coefficient, ""));
        }

        if (fit.Coefficients.Count > 0)
        {
            table.Add();
        }

        var held = fit.FixedNames;
        foreach (var parameter in fit.ParameterEstimates)
        {
            table.Add(
                Row(
                    parameter,
                    held.Contains(parameter.Name) ? "fixed"
                        : fit.OnBoundary.Contains(parameter.Name) ? "on its bound"
                        : ""
                )
            );
        }

        List<string> lines =
        [
            ModelTitle.Of(fit.Estimator),
            fit.Formula,
            Sample(fit),
            .. fit.LastUpdate is { } update ? [update.ToString()] : (string[])[],
            .. MemberText.Lines(fit),
            .. fit.HasTerms ? table.Lines().Prepend("") : [],
            "",
            Summary(fit),
            .. Remarks(fit),
            .. ScaleText.Lines(fit),
        ];
        if (!fit.Converged)
        {
            lines.Add("NOT CONVERGED: the search stopped short, and these estimates may be wrong.");
        }

        return
        [
            .. lines,
            .. ShockText.Lines(fit),
            .. PeriodText.Lines(fit),
            .. TestLines(fit.InstrumentTests),
            .. ImpactText.Lines(fit),
        ];
    }

    /// <summary>R², and what the standard errors are if they are not the model's.</summary>
    public static IEnumerable<string> Remarks(FittedModel fit)
    {
        if (fit.RSquared is { } share)
        {
            yield return $"R-squared ({fit.RSquaredKind}) {Figures.Decimals(share, 4)}";
        }

        if (fit.Estimates.RobustKind is { } kind)
        {
            yield return ErrorsRemark(kind);
        }
    }

    public static string ErrorsRemark(string kind) => $"Standard errors: {kind}, with no small-sample factor";

    public static List<string> CombinationLines(IReadOnlyList<Estimate> combinations)
    {
        var table = new TextTable(["Combination", "Estimate", "Std. error", "z", "p"], numbers: 1..);
        foreach (var combination in combinations)
        {
            table.Add(Row(combination, "")[..^1]);
        }

        return combinations.Count == 0 ? [] : ["", .. table.Lines()];
    }

    public static List<string> TestLines(IReadOnlyList<TestResult> tests)
    {
        var table = new TextTable(["Test", "Statistic", "p", "Distribution", "Null hypothesis"], numbers: 1..3);
        foreach (var test in tests)
        {
            table.Add(
                test.Name,
                Figures.Statistic(test.Statistic),
                Figures.PValue(test.PValue),
                test.Distribution,
                test.NullHypothesis
            );
        }

        return tests.Count == 0 ? [] : ["", .. table.Lines()];
    }

    public static string[] Row(Estimate estimate, string note) =>
        [
            estimate.Name,
            Figures.Significant(estimate.Value, 5),
            Figures.Significant(estimate.StdError, 4),
            Figures.Statistic(estimate.Z),
            Figures.PValue(estimate.PValue),
            note,
        ];

    public static string Sample(FittedModel fit)
    {
        var periods = fit.Problem.Panel.Periods switch
        {
            [] => "one cross-section",
            [var only] => $"1 period ({only})",
            var all => $"{Say.Count(all.Count, "period")} ({all[0]} to {all[^1]})",
        };
        var cells = Say.Count((long)fit.UnitCount * fit.PeriodCount, "cell");
        return Say.Text($"{Say.Count(fit.UnitCount, "unit")}, {periods}, {fit.CellsUsed:N0} of {cells} used");
    }

    public static string Summary(FittedModel fit) =>
        "By "
        + fit.Method
        + (
            fit.LogLikelihood is null
                ? ""
                : $": log-likelihood {Figures.Decimals(fit.LogLikelihood, 3)}, AIC {Figures.Decimals(fit.Aic, 2)}, BIC {Figures.Decimals(fit.Bic, 2)}"
        );
}
