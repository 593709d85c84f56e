namespace SpatialDsl.IO.Tests;

public class GalTests
{
    [Theory]
    [InlineData("4\na 2\nb c\nd 0\n\nb 1\na\nc 1\nb\n")]
    [InlineData("0 4 layer id\na 2\nb c\nd 0\nb 1\na\nc 1\nb\n")]
    [InlineData("\uFEFF0 4 \"my layer\" id\r\n c\t1 \r\nb\r\nb 1\r\n\"a\"\r\na 2\r\nc  b\r\nd 0")]
    [InlineData("4\ra 2\rb c\rb 1\ra\rc 1\rb\rd 0\r\r\r")]
    public void Every_form_gives_the_same_weights(string text)
    {
        var weights = Read.Gal(text);

        Assert.Equal([new("a", "b", 0.5), new("a", "c", 0.5), new("b", "a"), new Link("c", "b")], weights.Links);
        Assert.Equal(["d"], weights.Islands);
    }

    [Theory]
    [InlineData("", "line 1: a GAL file begins with its number of units")]
    [InlineData("id,x\n1,2\n", "line 1: a GAL file begins with its number of units")]
    [InlineData("0 1000000000 layer id\na 1\nb\n", "1,000,000,000 units, more than the file has room for")]
    [InlineData("3\na 1\nb\nb 1\na\n", "ends after 2 of the 3 units")]
    [InlineData("1\na 0\nb 0\n", "line 3: the header promises 1 unit, and more follow")]
    [InlineData("2\na 2000000000\nb\nb 1\na\n", "line 3: unit 'a' should have 2,000,000,000 neighbours, but has 1")]
    [InlineData("2\nNew York 1\nb\nb 0\n", "line 2: expected a unit's id and its number of neighbours")]
    [InlineData("2\na 1\nz\nb 1\na\n", "line 3: the link from 'a' to 'z'")]
    [InlineData("2\na 1\na\nb 1\na\n", "line 3: unit 'a' is its own neighbour")]
    [InlineData("2\na 0\na 0\n", "'a' is listed twice")]
    public void A_fault_is_named_with_its_line(string text, string expected) =>
        Assert.Contains(expected, Read.Refusal(() => Read.Gal(text)));
}
