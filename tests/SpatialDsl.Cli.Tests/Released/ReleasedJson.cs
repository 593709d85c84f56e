using System.Text.Json;

namespace SpatialDsl.Cli.Tests.Released;

/// <summary>Finds what today's JSON has lost or changed of a release's. Whatever it has gained is allowed.</summary>
/// <param name="tolerance">Relative to the released number.</param>
/// <param name="changed">The values that are expected in place of released ones, by path.</param>
internal sealed class ReleasedJson(double tolerance, JsonElement? changed = null)
{
    // Below this size a number is compared absolutely, as the last digits of a p-value of 1e-80 are the processor's.
    private const double Small = 1e-4;

    // Lists that may grow, and the fields that tell their items apart. Any other list keeps its length and order.
    private static readonly Dictionary<string, string[]> Growing = new()
    {
        ["models"] = ["model"],
        ["examples"] = ["example"],
        ["algebra"] = ["topic", "note"],
        ["checks"] = ["case", "quantity"],
    };

    public IEnumerable<string> Changes(JsonElement released, JsonElement today, string path = "") =>
        Compare(changed is { } known && known.TryGetProperty(path, out var value) ? value : released, today, path);

    private IEnumerable<string> Compare(JsonElement released, JsonElement today, string path) =>
        released.ValueKind switch
        {
            _ when released.ValueKind != today.ValueKind => [Changed(path, released, today)],
            JsonValueKind.Object => released
                .EnumerateObject()
                .SelectMany(field =>
                    today.TryGetProperty(field.Name, out var value)
                        ? Changes(field.Value, value, $"{path}/{field.Name}")
                        : [$"{path}/{field.Name} is gone"]
                ),
            JsonValueKind.Array when Growing.TryGetValue(path.TrimStart('/'), out var keys) => released
                .EnumerateArray()
                .SelectMany(item => ItemChanges(item, today, keys, path)),
            JsonValueKind.Array when path == "/warnings" && Texts(released).SequenceEqual(Texts(today).Where(IsReleasedKind)) =>
            [],
            JsonValueKind.Array when released.GetArrayLength() == today.GetArrayLength() => released
                .EnumerateArray()
                .SelectMany((item, i) => Changes(item, today[i], Say.Text($"{path}/{i}"))),
            JsonValueKind.Number when IsNear(released.GetDouble(), today.GetDouble(), path) => [],
            _ => JsonElement.DeepEquals(released, today) ? [] : [Changed(path, released, today)],
        };

    private static IEnumerable<string> Texts(JsonElement list) => list.EnumerateArray().Select(item => item.GetString()!);

    // The release did not check its intervals against the actual values.
    private static bool IsReleasedKind(string warning) =>
        !warning.Contains(" actual values lie in their ", StringComparison.Ordinal);

    private static string Changed(string path, JsonElement released, JsonElement today) =>
        $"{path} was {released.GetRawText()} and is {today.GetRawText()}";

    private IEnumerable<string> ItemChanges(JsonElement item, JsonElement list, string[] keys, string path)
    {
        string Key(JsonElement each) => $"{path}/{string.Join(", ", keys.Select(key => each.GetProperty(key).GetString()))}";
        return list.EnumerateArray().Where(each => Key(each) == Key(item)).ToList() is [var match]
            ? Changes(item, match, Key(item))
            : [$"{Key(item)} is gone or repeated"];
    }

    // A check's difference is rounding error. That it is small is in the field beside it.
    private bool IsNear(double released, double today, string path) =>
        path.EndsWith("/difference", StringComparison.Ordinal)
        || Math.Abs(today - released) <= tolerance * Math.Max(Math.Abs(released), Small);
}
