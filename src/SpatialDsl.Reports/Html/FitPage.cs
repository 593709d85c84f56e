using SpatialDsl.Reports.Html.Parts;
using SpatialDsl.Reports.Html.Writing;
using SpatialDsl.Reports.Text;

namespace SpatialDsl.Reports.Html;

/// <summary>The page of <c>fit</c> and <c>predict</c>.</summary>
internal static class FitPage
{
    public static Markup Of(
        FittedModel fit,
        Predictions? predictions,
        PagePart? hypotheses,
        IReadOnlyList<string> warnings,
        PageOptions options
    )
    {
        var description = ModelTitle.Description(fit.Estimator) is { } text
            ? Markup.Of($"<p class='lead'>{text}</p>")
            : Markup.None;
        var unfinished = fit.Converged
            ? Markup.None
            : new(
                "<p class='alert'><strong>Not converged.</strong> The search stopped short, so the estimates and all that follows from them may be wrong.</p>"
            );
        var header = Markup.Of(
            $"""
            {description}<p><code>{fit.Formula}</code><br>{FitText.Sample(fit)}{(
                fit.LastUpdate is { } update ? Markup.Of($"<br>{update.ToString()}") : Markup.None
            )}</p>
            {unfinished}{Page.Warnings(warnings)}{Page.Headlines(Headlines(fit, predictions))}
            """
        );
        PagePart?[] parts =
        [
            ModelPart.Of(fit),
            fit.HasTerms ? EstimatesPart.Of(fit) : null,
            ShocksPart.Of(fit),
            ImpactsPart.Of(fit),
            hypotheses,
            PredictionsPart.Of(fit, predictions),
            TotalsPart.Of(fit, predictions),
            .. SpansPart.Of(predictions),
            ErrorsPart.Of(predictions),
            fit.HasTerms ? ComponentsPart.Of(fit, predictions) : null,
            MapsPart.For(options.Map, fit)?.Of(fit, predictions),
            fit.Estimator.HasSpec ? ProfilePart.Of(fit, options.CancellationToken) : null,
            fit.HasTerms ? MoranPart.Of(fit, options.Weights) : null,
        ];
        return Page.Of(fit.Estimator.Name, header, parts, options.Credit);
    }

    private static IEnumerable<(Markup, string)> Headlines(FittedModel fit, Predictions? predictions)
    {
        foreach (
            var parameter in fit.TermsProblem.Model.Parameters.Where(parameter =>
                fit.HasTerms && (parameter.Weights is not null || parameter.Name is "rho" or "tau")
            )
        )
        {
            var kind = parameter.IsOfPast ? "Dynamic" : parameter.Weights is null ? "Serial" : "Spatial";
            var flag =
                fit.FixedNames.Contains(parameter.Name) ? ", fixed"
                : fit.OnBoundary.Contains(parameter.Name) ? ", on its bound"
                : "";
            yield return (
                Markup.Of($"{kind} {Notation.Symbol(parameter)}{flag}"),
                Figures.Significant(fit.ParameterEstimates[parameter.Name].Value, 4)
            );
        }

        yield return (new("Log-likelihood"), Figures.Decimals(fit.LogLikelihood, 2));
        if (predictions?.Accuracy is { } accuracy)
        {
            yield return (new(accuracy.Horizon == 0 ? "RMSE in sample" : "Forecast RMSE"), Figures.Significant(accuracy.Rmse, 4));
            yield return (Markup.Of($"In {Figures.Level(predictions.Level)} interval"), AccuracyText.Coverage(accuracy));
        }
    }
}
