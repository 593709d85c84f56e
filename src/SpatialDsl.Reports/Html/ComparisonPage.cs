using SpatialDsl.Comparing;
using SpatialDsl.Reports.Html.Parts;
using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html;

/// <summary>The page of <c>compare</c>. Its tables are the ones that the command prints.</summary>
internal static class ComparisonPage
{
    public static Markup Of(Comparison comparison, int digits, IReadOnlyList<string> warnings, PageOptions options)
    {
        var sections = new ComparisonTables(comparison, digits).Report([]).Sections;
        var scored = comparison.Models.Where(model => model.Forecasts.Count > 0).ToList();
        var alerts = comparison
            .Models.Where(model => model.Failure is not null || !model.Fit!.Converged)
            .Select(model =>
                Markup.Of(
                    $"<p class='alert'><strong>{model.Estimator.Name} {(model.Failure is null ? "did not converge" : "failed")}.</strong> {model.Failure ?? "Its figures may be wrong."}</p>"
                )
            );
        var header = Markup.Of(
            $"<p>{Markup.Join(sections[0].Notes.Select(Markup.Text), "<br>")}</p>{alerts}{Page.Warnings(warnings)}"
        );
        PagePart?[] parts =
        [
            scored.Count == 0 ? null : Errors(scored),
            scored.Count == 0 ? null : Forecasts(comparison, scored),
            scored.Count == 0
                ? null
                : MapsPart.For(options.Map, scored[0].Fit!)?.Of(scored.Select(model => (model.Estimator.Name, model.Forecasts))),
            new("tables", "Tables", Markup.Join(sections.Skip(1).Select(Table))),
            new(
                "models",
                "Models",
                Markup.Join(comparison.Models.Select(model => model.Fit).OfType<FittedModel>().Select(Describe))
            ),
        ];
        return Page.Of(sections[0].Title, header, parts, options.Credit);
    }

    private static PagePart Errors(List<ComparedModel> models)
    {
        var ranked = models
            .Select(model =>
                (model.Estimator.Name, Overall: model.Forecasts.Accuracy!, Horizons: model.Forecasts.AccuracyByHorizon)
            )
            .OrderBy(model => model.Overall.Rmse)
            .ToList();
        var caption = Markup.Of(
            $"""
            <b>Root mean square error of {Say.Count(ranked[0].Overall.Count, "forecast")}.</b> Shorter is better.
            {(ranked.Count > 1 ? "The Diebold-Mariano table below tells whether a gap could be chance." : "")}
            """
        );
        var ranking = Figure.Of("ranking", caption, json =>
        {
            json.WriteLabels("names", ranked.Select(model => model.Name));
            json.WriteRounded("values", ranked.Select(model => model.Overall.Rmse));
        });
        var byHorizon = ErrorsPart.ByHorizon(
            ranked[0].Horizons,
            "RMSE",
            ranked.Select(model => (model.Name, model.Horizons.Select(horizon => horizon.Rmse))),
            "Lower is better. Models that forecast alike lie on top of each other: untick some to see the rest more closely."
        );
        return new("errors", "Forecast error", Markup.Of($"{ranking}{byHorizon}"));
    }

    private static PagePart? Forecasts(Comparison comparison, List<ComparedModel> models)
    {
        var last = comparison.Splits.Length - 1;
        var predictions = models.ConvertAll(model =>
            (
                model.Fit!,
                Rows: new Predictions(
                    model.Scored.Where(row => row.Origin == last).Select(row => row.Forecast),
                    model.Forecasts.Response,
                    comparison.Options.Level,
                    []
                )
            )
        );
        var remark = " All the models are drawn on the same axes" + (last == 0 ? "." : ", from the last origin.");
        return predictions[0].Rows.Count == 0
            ? null
            : new("predictions", "Forecasts", Fans.Of(predictions, remark));
    }

    private static Markup Table(Section section) =>
        Markup.Of(
            $"<h3>{section.Title}</h3>{(section.Rows.Length == 0 ? Markup.None : Tables.Of(section.Headings, section.Rows))}{section.Notes.Select(Markup.Note)}"
        );

    private static Markup Describe(FittedModel fit) =>
        Markup.Of(
            $"<details><summary><b>{fit.Estimator.Name}</b> {ModelTitle.Description(fit.Estimator)}</summary>{ModelPart.Body(fit)}</details>\n"
        );
}
