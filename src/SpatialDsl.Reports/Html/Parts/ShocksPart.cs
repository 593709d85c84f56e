using SpatialDsl.Reports.Html.Writing;

namespace SpatialDsl.Reports.Html.Parts;

/// <summary>The periods with large scales, and what became of their shocks.</summary>
internal static class ShocksPart
{
    /// <summary>Null for a model without period scales.</summary>
    public static PagePart? Of(FittedModel fit)
    {
        var rows = ShockText
            .Rows(fit)
            .ConvertAll(row => Markup.Of($"<tr><th scope='row'>{row[0]}</th>{Tables.Numbers(row[1..])}</tr>\n"));
        var table = rows.Count == 0 ? Markup.None : Tables.Of(ShockText.Headings, Markup.Of($"<tbody>{rows}</tbody>"));
        return fit.Estimates.PeriodScales is null
            ? null
            : new("shocks", "Shocks", Markup.Of($"{table}{Markup.Note(ShockText.Note(fit))}"));
    }
}
