using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace SpatialDsl.Reports.Html.Writing;

/// <summary>A figure's numbers and caption. The page's script draws it at the reader's width, so its labels never shrink.</summary>
internal static class Figure
{
    /// <summary>The kind names one of the drawing functions in main.js.</summary>
    public static Markup Of(string kind, Markup caption, Action<Utf8JsonWriter> writeFields) =>
        Markup.Of($"<figure data-kind='{kind}'>{Data(writeFields)}<figcaption>{caption}</figcaption></figure>\n");

    /// <summary>One object for the script to read.</summary>
    public static Markup Data(Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder escapes angle brackets, so no text can end the element.
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        return new($"<script type='application/json'>{Encoding.UTF8.GetString(buffer.WrittenSpan)}</script>");
    }

    public static void WriteLabel(this Utf8JsonWriter json, string name, string text) =>
        json.WriteString(name, Printable.Line(text));

    public static void WriteLabels(this Utf8JsonWriter json, string name, IEnumerable<string> texts) =>
        json.WriteStrings(name, texts.Select(Printable.Line));

    /// <summary>Six digits are more than a screen can show, and take a third of the room of all. NaN becomes null.</summary>
    public static void WriteRounded(this Utf8JsonWriter json, string name, IEnumerable<double> numbers)
    {
        json.WritePropertyName(name);
        json.WriteRawValue(
            $"[{string.Join(',', numbers.Select(x => double.IsFinite(x) ? x.ToString("G6", CultureInfo.InvariantCulture) : "null"))}]"
        );
    }

    /// <summary>So many of the items, evenly spread from the first to the last, or all if there are no more.</summary>
    public static List<T> Thin<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(k => items[(int)((long)k * (items.Count - 1) / Math.Max(1, most - 1))])];

    /// <summary>The sentence that admits to thinning, with a leading space, or nothing.</summary>
    public static string Thinned(int shown, int all, string things) =>
        shown == all ? "" : Say.Text($" To keep the page small, it shows {shown:N0} of the {all:N0} {things}, evenly spread.");
}
