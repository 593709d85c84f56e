namespace SpatialDsl.IO.Tests;

public class WeightsWritingTests : ScratchFolder
{
    [Theory]
    [InlineData("w.gal", 1, 1)]
    [InlineData("w.gwt", 1 / 3.0, 2)]
    [InlineData("w.mtx", 1 / 3.0, 1)]
    [InlineData("w.csv", 1 / 3.0, 0)]
    public void Weights_read_back_as_they_were(string name, double weight, int warnings)
    {
        var weights = Weights.FromLinks(
            ["007", "St Gallen", "=A1", "Île"],
            [new("007", "=A1", weight), new("=A1", "St Gallen")],
            WeightsStyle.AsGiven
        );

        var said = WeightsFile.Write(weights, In(name));
        var back = WeightsFile.Read(In(name), new() { Style = WeightsStyle.AsGiven });

        Assert.Equal(weights.Ids, back.Ids);
        Assert.Equal(weights.Links, back.Links);
        Assert.Equal((warnings, 0), (said.Count, back.Warnings.Count));
    }

    [Fact]
    public void Only_an_island_in_a_GWT_file_is_warned_of()
    {
        var weights = Weights.FromLinks(["a", "b", "c"], [new("a", "b"), new("b", "a")]);

        Assert.Matches("links c to itself.*write .gal", Assert.Single(WeightsFile.Write(weights, In("w.gwt"))));
        Assert.Empty(WeightsFile.Write(weights.Subset(["a", "b"]), In("w.gwt")));
    }

    [Fact]
    public void An_id_does_not_become_a_formula()
    {
        WeightsFile.Write(Weights.FromLinks(["=A1", "b"], [new("=A1", "b")]), In("w.csv"));

        Assert.Equal("from,to,weight\n'=A1,b,1\nb,,\n", File.ReadAllText(In("w.csv")));
    }

    [Theory]
    [InlineData("w.gal", "b", "GAL holds no weights")]
    [InlineData("w.gwt", "a \"b\"", "cannot hold the id")]
    [InlineData("w.mtx", "a\nb", "cannot hold the id")]
    [InlineData("w.swm", "b", "Use .gal, .gwt, .mtx or .csv")]
    public void A_loss_is_refused_and_nothing_is_written(string name, string id, string expected)
    {
        var weights = Weights.FromLinks(["a", id], [new("a", id, 2)], WeightsStyle.AsGiven);

        Assert.Contains(expected, Read.Refusal(() => WeightsFile.Write(weights, In(name))));
        Assert.False(File.Exists(In(name)));
    }
}
