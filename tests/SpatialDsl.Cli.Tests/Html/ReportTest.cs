using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SpatialDsl.Cli.Tests.Html;

/// <summary>Writes a page, and reads back its text and the numbers of its figures.</summary>
public abstract class ReportTest : ToolTest
{
    private protected string PagePath => In("page.html");

    private protected string Html => File.ReadAllText(PagePath);

    /// <summary>What a reader sees without the script.</summary>
    private protected string Words =>
        WebUtility.HtmlDecode(Regex.Replace(Html, "<(script|style).*?</\\1>|<[^>]*>", "", RegexOptions.Singleline));

    private protected string[] Parts => [.. Regex.Matches(Html, "<section id='(\\w+)'>").Select(match => match.Groups[1].Value)];

    private protected static double[] Numbers(JsonElement element, string name) =>
        [
            .. element
                .GetProperty(name)
                .EnumerateArray()
                .Select(item => item.ValueKind == JsonValueKind.Null ? double.NaN : item.GetDouble()),
        ];

    private protected Outcome Report(string commandLine)
    {
        var outcome = Run(commandLine + " --report $/page.html");
        Assert.True(outcome.Status == 0, outcome.Error);
        return outcome;
    }

    private protected List<JsonElement> FiguresOf(string kind) =>
        [
            .. Regex
                .Matches(Html, $"<figure data-kind='{kind}'><script[^>]*>(.*?)</script>")
                .Select(match => JsonElement.Parse(match.Groups[1].Value)),
        ];

    /// <summary>The productivity data without three responses, as gaps.csv.</summary>
    private protected void SaveWithGaps() =>
        Save(
            "gaps.csv",
            ExampleLines("productivity.csv")
                .Select(
                    (line, row) =>
                        row is 5 or 100 or 400
                            ? string.Join(',', line.Split(',').Select((cell, column) => column == 8 ? "" : cell))
                            : line
                )
        );

    /// <summary>Unit squares in rows of ten, as map.geojson, and a seeded panel of six periods on them, as data.csv.</summary>
    private protected void SaveSquares(IReadOnlyList<string> ids, string unit = "id", string regressor = "x")
    {
        static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"")}\"";
        var random = new Random(1);
        Save(
            "data.csv",
            [
                $"{Quoted(unit)},t,y,{Quoted(regressor)}",
                .. from id in ids
                from t in Enumerable.Range(1, 6)
                select $"{Quoted(id)},{t},{random.Next(100)},{random.Next(100)}",
            ]
        );
        var features = ids.Select((id, i) => (id, x: i % 10, y: i / 10))
            .Select(each => new
            {
                type = "Feature",
                properties = new Dictionary<string, string> { [unit] = each.id },
                geometry = new
                {
                    type = "Polygon",
                    coordinates = new int[][][]
                    {
                        [
                            [each.x, each.y],
                            [each.x + 1, each.y],
                            [each.x + 1, each.y + 1],
                            [each.x, each.y + 1],
                            [each.x, each.y],
                        ],
                    },
                },
            });
        Save("map.geojson", JsonSerializer.Serialize(new { type = "FeatureCollection", features }));
    }
}
