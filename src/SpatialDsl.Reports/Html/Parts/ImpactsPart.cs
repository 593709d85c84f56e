using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The tables of impacts, and their path from the short run to the long.</summary>
internal static class ImpactsPart
{
    private const int ShortestPath = 6, LongestPath = 40, MostCharts = 12;

    public static PagePart? Of(FittedModel fit)
    {
        var tables = ImpactText.Runs(fit).ConvertAll(run => Table(run.Title, run.Impacts));
        var note = Markup.Note(
            "A change in one unit spills over to others, so read these in place of the coefficients. The direct impact is of a rise in the unit "
                + "itself, with the feedback through its neighbours; the indirect one is of a rise in all other units. Each is a mean over the units."
                + (
                    fit.HasLongRun
                        ? " The short run is the period of the rise, and the long run is where a lasting rise ends up."
                        : ""
                )
        );
        return tables.Count == 0
            ? null
            : new("impacts", "Impacts", Markup.Of($"{tables}{note}{(fit.HasLongRun ? Path(fit) : Markup.None)}"));
    }

    private static Markup Table(string title, IReadOnlyList<Impact> impacts) =>
        Tables.Of(
            [title + " of a rise of 1 in", "Estimate", "Std. error", "z", "p"],
            impacts.SelectMany(
                ImpactText.Parts,
                string[] (impact, part) => [$"{impact.Name}, {part.Name}", .. FitText.Row(part.Value, "")[1..^1]]
            )
        );

    /// <summary>The path goes on until the totals are within 5% of the way to the long run.</summary>
    private static Markup Path(FittedModel fit)
    {
        var (path, ends) = (fit.ImpactPath(LongestPath), fit.LongRunImpacts());
        bool HasArrived(int h) =>
            ends.Count > 0
            && ends.Index()
                .All(end =>
                    Math.Abs(path[h][end.Index].Total.Value - end.Item.Total.Value) <= 0.05 * Math.Abs(end.Item.Total.Value)
                );
        var length =
            1
            + Enumerable
                .Range(ShortestPath, LongestPath - ShortestPath)
                .FirstOrDefault(HasArrived, ends.Count > 0 ? LongestPath : 2 * ShortestPath);
        var shown = Figure.Thin([.. Enumerable.Range(0, path[0].Count)], MostCharts);
        var bands = path[0].Any(impact => impact.Total.StdError is not null) ? " The bands are 95% intervals." : "";
        var caption = Markup.Of(
            $"""
            <b>How the impacts build up.</b> A regressor rises by 1 in period 0, and stays there.{bands}
            {(
                ends.Count > 0 ? "The dashed lines are the long run." : "The model is not stable, so the impacts never settle."
            )}{Figure.Thinned(shown.Count, path[0].Count, "regressors")}
            """
        );
        return Figure.Of(
            "impacts",
            caption,
            json =>
                json.WriteObjects(
                    "regressors",
                    shown,
                    j =>
                    {
                        json.WriteLabel("name", path[0][j].Name);
                        json.WriteObjects(
                            "parts",
                            [0, 1, 2],
                            k =>
                            {
                                var steps = path.Take(length).Select(step => ImpactText.Parts(step[j])[k].Value).ToList();
                                json.WriteRounded("values", steps.Select(step => step.Value));
                                json.WriteRounded("errors", steps.Select(step => step.StdError ?? double.NaN));
                                json.WriteFinite(
                                    "end",
                                    ends.Count > 0 ? Rounding.Significant(ImpactText.Parts(ends[j])[k].Value.Value, 6) : null
                                );
                            }
                        );
                    }
                )
        );
    }
}
