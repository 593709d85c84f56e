using System.Globalization;
using System.Net;

namespace SpatialDsl.Reports.Html.Writing;

/// <summary>HTML that is safe to write as it stands. A string only becomes part of it by being escaped.</summary>
internal readonly record struct Markup(string Html)
{
    public static Markup None { get; } = new("");

    /// <summary>The template is HTML. What fills its holes is text, unless it is markup already.</summary>
    public static Markup Of(FormattableString template) =>
        new(string.Format(CultureInfo.InvariantCulture, template.Format, Array.ConvertAll(template.GetArguments(), Fill)));

    public static Markup Text(string text) => new(WebUtility.HtmlEncode(Printable.Line(text)));

    public static Markup Join(IEnumerable<Markup> parts, string separator = "") =>
        new(string.Join(separator, parts.Select(part => part.Html)));

    /// <summary>A paragraph in small print, or nothing if there is no text.</summary>
    public static Markup Note(string? text) => string.IsNullOrEmpty(text) ? None : Of($"<p class='note'>{text}</p>\n");

    private static object Fill(object? hole) =>
        hole switch
        {
            Markup markup => markup.Html,
            IEnumerable<Markup> parts => Join(parts).Html,
            int or long or double => hole,
            _ => Text(hole?.ToString() ?? "").Html,
        };
}
