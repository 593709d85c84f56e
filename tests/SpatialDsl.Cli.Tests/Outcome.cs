using System.Text.Json;

namespace SpatialDsl.Cli.Tests;

/// <summary>What one run of the tool printed and returned.</summary>
internal sealed record Outcome(int Status, string Output, string Error)
{
    /// <summary>The output of a run that must have succeeded.</summary>
    public string Text
    {
        get
        {
            Assert.True(Status == 0, Error);
            return Output;
        }
    }

    public JsonElement Json => JsonElement.Parse(Text);

    public double Number(params string[] path) => path.Aggregate(Json, (element, name) => element.GetProperty(name)).GetDouble();

    public List<JsonElement> Items(string name) => [.. Json.GetProperty(name).EnumerateArray()];

    public void AssertBadInput(string expected)
    {
        Assert.Contains(expected, Error);
        Assert.Equal((2, ""), (Status, Output));
    }
}
