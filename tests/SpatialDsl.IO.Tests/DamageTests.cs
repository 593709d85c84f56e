using System.Text;

namespace SpatialDsl.IO.Tests;

public class DamageTests
{
    private const string Csv = "Title\r\nid,x,y\r\n\"a, b\",1.5,\"1,000\"\r\nZürich,-2e3,NA\r\n\r\n\"c\"\"\",3,4\r\n";
    private const string Gal = "0 4 layer id\n1 2\n2 3\n4 0\n\n2 1\n1\n3 1\n2";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public Task A_damaged_table_is_read_or_refused(string encoding) => Survives(Encoding.GetEncoding(encoding).GetBytes("\uFEFF" + Csv), bytes =>
    {
        var table = Read.Table(bytes);
        table.Numbers("x");
        table.Numbers("y");
    });

    [Fact]
    public Task Damaged_weights_are_read_or_refused() => Survives(Encoding.UTF8.GetBytes(Gal), bytes => Read.Gal(bytes));

    [Fact]
    public void Truncated_weights_are_refused() =>
        Assert.All(Enumerable.Range(0, Gal.Length), length => Read.Refusal(() => Read.Gal(Gal[..length])));

    private static Task Survives(byte[] sound, Action<byte[]> read) => Task.Run(() =>
    {
        read(sound);
        var random = new Random(1);
        var damaged = Enumerable.Range(0, sound.Length).Select(length => sound[..length])
            .Concat(Enumerable.Range(0, 3_000).Select(_ => Damage(sound, random)));
        var failures = damaged.Select(bytes => Record.Exception(() => read(bytes))).OfType<Exception>().ToList();

        Assert.NotEmpty(failures);
        Assert.All(failures, failure => Assert.IsType<InputException>(failure));
    }).WaitAsync(TimeSpan.FromMinutes(1));

    private static byte[] Damage(byte[] sound, Random random)
    {
        var (bytes, marks) = (sound.ToList(), "\",;\t\r\n .09-"u8.ToArray());
        for (var edits = random.Next(1, 6); edits > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
            bytes.Insert(at, random.Next(4) == 0 ? (byte)random.Next(256) : marks[random.Next(marks.Length)]);
        }

        return [.. bytes];
    }
}
