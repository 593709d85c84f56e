using SpatialDsl.Language.Models;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The model in equations, and what their symbols stand for in this fit.</summary>
internal static class ModelPart
{
    public static PagePart Of(FittedModel fit) => new("model", "Model", Body(fit));

    public static Markup Body(FittedModel fit) =>
        fit.Estimator.HasSpec ? Equations(fit)
        : fit.Members.Count > 0 ? Members(fit)
        : Markup.Of($"<p>It forecasts {fit.Problem.Formula.Response.Name} by {fit.Method}.</p>");

    private static Markup Members(FittedModel fit)
    {
        var rows = MemberText
            .Rows(fit)
            .Select(row => Markup.Of($"<tr><th scope='row'><code>{row[2]}</code></th>{Tables.Numbers(row[..2])}</tr>\n"));
        var table = Tables.Of([MemberText.Headings[2], .. MemberText.Headings[..2]], Markup.Of($"<tbody>{rows}</tbody>"));
        var note = Markup.Note(string.Join(' ', MemberText.Notes(fit)));
        return fit.HasTerms ? Markup.Of($"{table}{note}<h3>The first member</h3>{Equations(fit.Members[0].Fit)}") : table;
    }

    private static Markup Equations(FittedModel fit)
    {
        var (model, isPanel) = (fit.Estimator.Model, fit.Problem.Panel.TimeColumn is not null);
        var units = Say.Count(fit.UnitCount, "unit") + (isPanel ? " in period t" : ", in the one period t");
        var regressors = fit.Coefficients.Count == 0 ? "no regressors" : Say.List(fit.Coefficients.Select(each => each.Name), 12);
        List<(Markup Symbol, string Meaning)> symbols =
        [
            (new("<i>y</i><sub><i>t</i></sub>"), $"{fit.Problem.Formula.Response.Name} of the {units}"),
            (new("<i>X</i><sub><i>t</i></sub>"), regressors),
            .. fit
                .Problem.Weights.GroupBy(pair => pair.Value, pair => Markup.Of($"<i>{pair.Key}</i>"))
                .Select(names => (Markup.Join(names, ", "), Describe(names.Key))),
        ];
        if (model.Has(TermKind.FixedPeriod))
        {
            symbols.Add((new("<i>τ</i><sub><i>t</i></sub>"), "a fixed effect of each period, the same for all units"));
        }

        if (model.Has(TermKind.FixedUnit) || model.UnitEffect is not null)
        {
            symbols.Add((new("<i>μ</i>"), "each unit's own effect, constant over time"));
        }

        symbols.AddRange(
            model.GroupEffects.Select(effect =>
                (Markup.Of($"<i>Z</i><sub>{effect.Group}</sub>"), $"marks the {effect.Group} of each unit")
            )
        );
        symbols.AddRange(Legend.Of(model).Select(each => (Notation.Typeset(each.Symbol, model), each.Meaning)));
        return Markup.Of(
            $"""
            <div class='columns'>{Notation.EquationsOf(model)}<div>
            <dl class='symbols'>{symbols.Select(each =>
                Markup.Of($"<dt class='math'>{each.Symbol}</dt><dd>{each.Meaning}</dd>")
            )}</dl>
            <p class='note'>The spec is <code>{ModelPrinter.Print(model)}</code>, estimated by {fit.Method}.</p></div></div>

            """
        );
    }

    private static string Describe(Weights weights)
    {
        var style = weights.Style switch
        {
            WeightsStyle.Row => "each row sums to 1",
            WeightsStyle.Binary => "each link weighs 1",
            WeightsStyle.Spectral => "divided by their largest eigenvalue",
            _ => "not scaled",
        };
        var neighbours = (double)weights.Given.Count / weights.Ids.Count;
        return Say.Text(
            $"spatial weights from {Path.GetFileName(weights.Source)}: {neighbours:0.#} neighbours on average; {style}"
        );
    }
}
