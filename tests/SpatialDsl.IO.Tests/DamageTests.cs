using System.Text;

namespace SpatialDsl.IO.Tests;

public class DamageTests
{
    private const string Csv = "Title\r\nid,x,y\r\n\"a, b\",1.5,\"1,000\"\r\nZürich,-2e3,NA\r\n\r\n\"c\"\"\",3,4\r\n";
    private const string Gal = "0 4 layer id\n1 2\n2 3\n4 0\n\n2 1\n1\n3 1\n2";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public Task A_damaged_table_is_read_or_refused(string encoding) =>
        Damage.Survives(
            Encoding.GetEncoding(encoding).GetBytes("\uFEFF" + Csv),
            bytes =>
            {
                var table = Read.Table(bytes);
                table.Numbers("x");
                table.Numbers("y");
            },
            edits: 3_000
        );

    [Fact]
    public Task Damaged_weights_are_read_or_refused() =>
        Damage.Survives(Encoding.UTF8.GetBytes(Gal), bytes => Read.Gal(bytes), edits: 3_000);

    [Fact]
    public void Truncated_weights_are_refused() =>
        Assert.All(Enumerable.Range(0, Gal.Length), length => Read.Refusal(() => Read.Gal(Gal[..length])));
}
