using System.Globalization;
using System.Text.Json;

namespace SpatialDsl.Saving;

/// <summary>
/// FNV-1a over a saved fit's values, so that one changed digit is noticed, while another layout or order of fields is not.
/// It is part of the format, and must never change.
/// </summary>
internal struct Checksum()
{
    public const string Field = "checksum";
    private ulong hash = 14695981039346656037;

    public static string Of(JsonElement root)
    {
        var checksum = new Checksum();
        checksum.AddFields(root.EnumerateObject().Where(field => field.Name != Field));
        return checksum.hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    private void Add(JsonElement element)
    {
        Add((ulong)element.ValueKind, 1);
        switch (element.ValueKind)
        {
            case JsonValueKind.Object:
                AddFields(element.EnumerateObject());
                break;
            case JsonValueKind.Array:
                Add((ulong)element.GetArrayLength(), 4);
                foreach (var item in element.EnumerateArray())
                {
                    Add(item);
                }

                break;
            case JsonValueKind.String:
                Add(element.GetString()!);
                break;
            case JsonValueKind.Number:
                // Some JSON tools drop the sign of a zero.
                Add(element.GetDouble() is var number && number == 0 ? 0 : BitConverter.DoubleToUInt64Bits(number), 8);
                break;
        }
    }

    private void AddFields(IEnumerable<JsonProperty> fields)
    {
        foreach (var field in fields.OrderBy(field => field.Name, StringComparer.Ordinal))
        {
            Add(field.Name);
            Add(field.Value);
        }
    }

    private void Add(string text)
    {
        Add((ulong)text.Length, 4);
        foreach (var c in text)
        {
            Add(c, 2);
        }
    }

    private void Add(ulong value, int bytes)
    {
        for (; bytes > 0; bytes--, value >>= 8)
        {
            hash = (hash ^ (value & 0xFF)) * 1099511628211;
        }
    }
}
