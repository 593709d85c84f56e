namespace SpatialDsl.Reports.Html.Writing;

/// <summary>Tables whose first column names the rows. A wide one scrolls by itself on a narrow screen.</summary>
internal static class Tables
{
    /// <summary>A row without a name continues the one above, as standard errors do.</summary>
    public static Markup Of(IEnumerable<string> headings, IEnumerable<string[]> rows)
    {
        static Markup Row(string[] cells) =>
            Markup.Of(
                $"<tr{new Markup(cells[0] == "" ? " class='continued'" : "")}><th scope='row'>{cells[0]}</th>{Numbers(cells[1..])}</tr>\n"
            );
        return Of(headings, Markup.Of($"<tbody>{rows.Select(Row)}</tbody>"));
    }

    public static Markup Of(IEnumerable<string> headings, Markup bodies) =>
        Markup.Of(
            $"<div class='scroll'><table><thead><tr>{headings.Select(each => Markup.Of($"<th scope='col'>{each}</th>"))}</tr></thead>\n{bodies}</table></div>\n"
        );

    public static Markup Numbers(IEnumerable<string> cells) =>
        Markup.Join(cells.Select(cell => Markup.Of($"<td>{WithMinus(cell)}</td>")));

    /// <summary>A hyphen is too short to be seen in a column of figures.</summary>
    public static string WithMinus(string number) => number is ['-', >= '0' and <= '9', ..] ? "−" + number[1..] : number;
}
