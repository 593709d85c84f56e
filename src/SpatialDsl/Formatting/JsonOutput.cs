using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Formatting;

/// <summary>Writes JSON field by field, since the serialiser's reflection would slow the start of every run.</summary>
internal static class JsonOutput
{
    /// <summary>Writes one object, with the fields that <paramref name="writeFields"/> gives it.</summary>
    public static void Write(TextWriter writer, Action<Utf8JsonWriter> writeFields)
    {
        var buffer = new ArrayBufferWriter<byte>();

        // The default encoder, meant for HTML, would escape the plus signs of every spec.
        using (
            var json = new Utf8JsonWriter(
                buffer,
                new() { Indented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }
            )
        )
        {
            json.WriteStartObject();
            writeFields(json);
            json.WriteEndObject();
        }

        writer.WriteLine(Encoding.UTF8.GetString(buffer.WrittenSpan));
    }

    /// <summary>Null stands for a number that is absent, infinite or NaN.</summary>
    public static void WriteFinite(this Utf8JsonWriter json, string name, double? number)
    {
        if (number is { } value && double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else
        {
            json.WriteNull(name);
        }
    }

    public static void WriteStrings(this Utf8JsonWriter json, string name, IEnumerable<string> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStringValue(item);
        }

        json.WriteEndArray();
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeFields)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeFields(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    /// <summary>Without a spec, <c>spec</c> is the word that stands for the model.</summary>
    public static void WriteModel(this Utf8JsonWriter json, Estimator estimator)
    {
        json.WriteString("model", estimator.Name);
        json.WriteString("spec", estimator.HasSpec ? ModelPrinter.Print(estimator.Model) : estimator.Spec);
    }

    /// <summary>The fields <c>model</c> and <c>spec</c>. A model without a name goes by its spec.</summary>
    public static void WriteModel(this Utf8JsonWriter json, string? name, Model model)
    {
        var spec = ModelPrinter.Print(model);
        json.WriteString("model", name ?? spec);
        json.WriteString("spec", spec);
    }
}
