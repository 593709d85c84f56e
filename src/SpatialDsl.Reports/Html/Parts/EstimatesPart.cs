using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The tables of a fit: coefficients and parameters.</summary>
internal static class EstimatesPart
{
    public static PagePart Of(FittedModel fit)
    {
        var (model, held) = (fit.TermsProblem.Model, fit.FixedNames);
        var coefficients = fit.Coefficients.Select(estimate => Row(Markup.Text(estimate.Name), estimate, flag: null));
        var parameters = model.Parameters.Select(parameter =>
            Row(
                Markup.Of(
                    $"{Notation.Symbol(parameter)} <code>{parameter.Name}</code> <span class='meaning'>{parameter.Label.Meaning}</span>"
                ),
                fit.ParameterEstimates[parameter.Name],
                held.Contains(parameter.Name) ? "fixed"
                    : fit.OnBoundary.Contains(parameter.Name) ? "on its bound"
                    : null
            )
        );
        var table = Tables.Of(
            ["Term", "Estimate", "Std. error", "z", "p"],
            Markup.Of($"<tbody>{coefficients}</tbody><tbody>{parameters}</tbody>")
        );
        var contrasts =
            model.Has(TermKind.FixedUnit) && fit.LogLikelihood is not null
                ? " Under fixed effects the likelihood is that of the contrasts within units, and is not comparable with other models'."
                : "";
        var scales = Markup.Note(string.Join(' ', ScaleText.Lines(fit)));
        return new(
            "estimates",
            "Estimates",
            Markup.Of(
                $"{table}{Markup.Note($"{string.Join(". ", FitText.Remarks(fit).Prepend(FitText.Summary(fit)))}.{contrasts} Each p is two-sided, for a true value of zero.")}{scales}"
            )
        );
    }

    private static Markup Row(Markup label, Estimate estimate, string? flag)
    {
        var mark = flag is null ? Markup.None : Markup.Of($" <mark>{flag}</mark>");
        return Markup.Of($"<tr><th scope='row'>{label}{mark}</th>{Tables.Numbers(FitText.Row(estimate, "")[1..^1])}</tr>\n");
    }
}
