using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The tables of a fit: coefficients, parameters and impacts.</summary>
internal static class EstimatesPart
{
    public static PagePart Of(FittedModel fit)
    {
        var (model, held) = (fit.Problem.Model, fit.FixedNames);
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
                $"{table}{Markup.Note($"{FitText.Summary(fit)}.{contrasts} Each p is two-sided, for a true value of zero.")}{scales}{Impacts(fit)}"
            )
        );
    }

    private static Markup Row(Markup label, Estimate estimate, string? flag)
    {
        var mark = flag is null ? Markup.None : Markup.Of($" <mark>{flag}</mark>");
        return Markup.Of($"<tr><th scope='row'>{label}{mark}</th>{Tables.Numbers(FitText.Row(estimate, "")[1..^1])}</tr>\n");
    }

    private static Markup Impacts(FittedModel fit)
    {
        static string[][] Rows(string name, Estimate[] parts) =>
            [
                [name, .. parts.Select(part => Figures.Significant(part.Value, 5))],
                ["", .. parts.Select(part => part.StdError is null ? "" : $"({Figures.Significant(part.StdError, 4)})")],
            ];
        var rows = fit.Impacts().SelectMany(impact => Rows(impact.Name, [impact.Direct, impact.Indirect, impact.Total])).ToList();
        return rows.Count == 0
            ? Markup.None
            : Markup.Of(
                $"""
                <h3>Impacts (standard errors)</h3>
                {Tables.Of(["Of a rise of 1 in", "Direct", "Indirect", "Total"], rows)}
                <p class='note'>A change in one unit spills over to others, so read these in place of the coefficients. The direct impact is of a
                rise in the unit itself, with the feedback through its neighbours; the indirect one is of a rise in all other units. Each is a
                mean over the units.</p>
                """
            );
    }
}
