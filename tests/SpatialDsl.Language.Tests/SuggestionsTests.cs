namespace SpatialDsl.Language.Tests;

public class SuggestionsTests
{
    [Theory]
    [InlineData("SRA", "SAR")]
    [InlineData("sma", "SMA")]
    [InlineData("lamda", "lambda")]
    [InlineData("llambda", "lambda")]
    [InlineData("opulatoin", "population")]
    [InlineData("X", "x")]
    [InlineData("z", null)]
    [InlineData("income", null)]
    [InlineData("", null)]
    public void The_nearest_name_is_suggested_if_it_is_near(string word, string? expected) =>
        Assert.Equal(expected, Suggestions.Closest(word, ["SMA", "SAR", "lambda", "population", "x"]));
}
