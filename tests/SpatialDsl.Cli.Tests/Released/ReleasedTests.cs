using System.Text.Json;

namespace SpatialDsl.Cli.Tests.Released;

/// <summary>Replays what version 0.1.0 was given, and expects all that it printed.</summary>
public class ReleasedTests : ToolTest
{
    // Closed forms differ between processors only by rounding. A search may also stop a step sooner or later.
    private const double Rounding = 1e-8;
    private const double Search = 1e-4;
    private const string Shorthand = "STATES";

    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "Released");
    private static readonly string[] Lines = File.ReadAllLines(Path.Join(Folder, "commands.txt"));
    private static readonly string Options = Lines.Single(line => line.StartsWith(Shorthand, StringComparison.Ordinal))
        .Split(" = ", 2)[1];
    private static readonly Dictionary<string, string> Commands = Lines
        .Where(line => line is [>= 'a' and <= 'z', ..])
        .Select(line => line.Replace(Shorthand, Options).Split(": ", 2))
        .ToDictionary(parts => parts[0], parts => parts[1]);

    // Curvature is measured where a search stops, so another start can move a standard error in its fourth digit. One fit also
    // has a second peak, of which that version did not warn.
    private static readonly JsonElement Changed = JsonElement.Parse(File.ReadAllText(Path.Join(Folder, "changed.json")));

    public static TheoryData<string> Recorded =>
        [.. Directory.GetFiles(Path.Join(Folder, "Outputs")).Select(Path.GetFileNameWithoutExtension).Union(Commands.Keys)];

    [Theory]
    [MemberData(nameof(Recorded))]
    public void A_command_still_prints_every_released_field(string name)
    {
        foreach (var input in Directory.GetFiles(Path.Join(Folder, "Inputs")))
        {
            File.Copy(input, In(Path.GetFileName(input)));
        }

        var released = JsonElement.Parse(File.ReadAllText(Path.Join(Folder, "Outputs", name + ".json")));
        var searches = name.Split('-')[0] is not ("saved" or "simulate" or "weights" or "verify");

        var expected = new ReleasedJson(searches ? Search : Rounding, Changed.TryGetProperty(name, out var known) ? known : null);

        var changes = expected.Changes(released, Run(Commands[name] + " --json").Json);

        Assert.True(!changes.Any(), string.Join('\n', changes));
    }

    [Theory]
    [InlineData("""{"a":1,"b":[1,2]}""", """{"c":0,"b":[1,2],"a":1.000000001}""", null)]
    [InlineData("""{"models":[{"model":"Re"}]}""", """{"models":[{"model":"New"},{"model":"Re","k":1}]}""", null)]
    [InlineData("""{"a":{"b":null}}""", """{"a":{}}""", "/a/b is gone")]
    [InlineData("""{"a":0.001}""", """{"a":0.0010000001}""", "/a was 0.001 and is 0.0010000001")]
    [InlineData("""{"warnings":[]}""", """{"warnings":["x"]}""", """/warnings was [] and is ["x"]""")]
    [InlineData("""{"a":1}""", """{"a":"1"}""", "/a was 1 and is \"1\"")]
    [InlineData("""{"a":["x"]}""", """{"a":["x","y"]}""", """/a was ["x"] and is ["x","y"]""")]
    [InlineData("""{"models":[{"model":"Re"}]}""", """{"models":[{"model":"Fe"}]}""", "/models/Re is gone or repeated")]
    public void Only_gains_pass_the_replay(string released, string today, string? change) =>
        Assert.Equal(
            change,
            new ReleasedJson(Rounding).Changes(JsonElement.Parse(released), JsonElement.Parse(today)).SingleOrDefault()
        );
}
