using System.Security.Cryptography;
using System.Text;

namespace SpatialDsl.Reports.Html.Writing;

/// <summary>A headed part of a page, with a link in its table of contents.</summary>
internal sealed record PagePart(string Id, string Title, Markup Body);

/// <summary>The document around the parts, with its style and scripts inside it.</summary>
internal static class Page
{
    private static readonly string[] Scripts =
    [
        "dom.js",
        "chart.js",
        "errors.js",
        "diagnostics.js",
        "impacts.js",
        "picker.js",
        "fans.js",
        "components.js",
        "maps.js",
        "main.js",
    ];

    /// <summary>Null stands for a part that does not apply.</summary>
    public static Markup Of(string title, Markup header, PagePart?[] candidates, string? credit)
    {
        var parts = candidates.OfType<PagePart>().ToList();
        var (style, script) = (Asset("report.css"), string.Concat(Scripts.Select(Asset)));

        // Only this style and this script may run, and nothing may be fetched.
        var policy = new Markup(
            $"default-src 'none'; style-src {Hash(style)}; script-src {Hash(script)}; base-uri 'none'; form-action 'none'"
        );
        return Markup.Of(
            $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>{new Markup(style)}</style>
            </head>
            <body>
            <header>
            <h1>{title}</h1>
            {header}
            <nav aria-label="Contents">{parts.Select(part => Markup.Of($"<a href='#{part.Id}'>{part.Title}</a> "))}</nav>
            <noscript><p class="alert">The figures are drawn by a script within this file. Open it in a browser with JavaScript to see them.</p></noscript>
            </header>
            <main>
            {parts.Select(part => Markup.Of($"<section id='{part.Id}'>\n<h2>{part.Title}</h2>\n{part.Body}</section>\n"))}</main>
            <footer>{(
                credit is null ? "" : $"Data: {credit}. "
            )}Made by spatialdsl {typeof(Page).Assembly.GetName().Version?.ToString(3)}.</footer>
            <script>{new Markup(script)}</script>
            </body>
            </html>
            """
        );
    }

    /// <summary>The warnings where a reader cannot miss them, or nothing.</summary>
    public static Markup Warnings(IReadOnlyList<string> warnings) =>
        warnings.Count == 0
            ? Markup.None
            : Markup.Of(
                $"<div class='warnings'><strong>{Say.Count(warnings.Count, "warning")}</strong><ul>{warnings.Select(each => Markup.Of($"<li>{each}</li>"))}</ul></div>\n"
            );

    /// <summary>The figures that a reader in a hurry wants. Those without a value are left out.</summary>
    public static Markup Headlines(IEnumerable<(Markup Label, string Value)> figures) =>
        Markup.Of(
            $"<dl class='headlines'>{figures.Where(each => each.Value != "").Select(each => Markup.Of($"<div><dt>{each.Label}</dt><dd>{Tables.WithMinus(each.Value)}</dd></div>"))}</dl>\n"
        );

    // A browser hashes the text after it has turned line ends into line feeds.
    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n");
    }

    private static string Hash(string text) =>
        $"'sha256-{Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(text)))}'";
}
