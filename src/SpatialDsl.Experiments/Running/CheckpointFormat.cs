using System.Buffers.Binary;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;

namespace SpatialDsl.Experiments.Running;

/// <summary>
/// The lines of a checkpoint. The first names the study and the shard. Each other one holds a batch's number, its
/// tallies as little-endian doubles in base 64, and a checksum.
/// </summary>
internal static class CheckpointFormat
{
    private const string Mark = "spatialdsl-checkpoint-1";
    private const int TallyBytes = 3 * sizeof(double);

    /// <summary>A study's identity, from all that its results depend on. Another release may estimate differently.</summary>
    public static string Identify(IEnumerable<string> facts) =>
        Digest(facts.Prepend($"{typeof(Estimator).Assembly.GetName().Version}"));

    public static string Header(string study, Shard shard) => $"{Mark} {study} {shard}";

    public static (string Study, Shard Shard)? ReadHeader(string? line) =>
        line?.Split(' ', '/') is [Mark, var study, var index, var count]
        && new Shard(Whole(index), Whole(count)) is { IsValid: true } shard
            ? (study, shard)
            : null;

    public static string Record(int batch, Tally[] tallies)
    {
        var bytes = new byte[tallies.Length * TallyBytes];
        foreach (var (k, number) in tallies.SelectMany(tally => new[] { tally.Count, tally.Centre, tally.Squares }).Index())
        {
            BinaryPrimitives.WriteDoubleLittleEndian(bytes.AsSpan(k * sizeof(double)), number);
        }

        string[] fields = [Say.Text($"{batch}"), Convert.ToBase64String(bytes)];
        return $"{fields[0]} {fields[1]} {Digest(fields)}";
    }

    public static (int Batch, Tally[] Tallies)? ReadRecord(string line)
    {
        if (line.Split(' ') is not [var batch, var encoded, var checksum] || Digest([batch, encoded]) != checksum)
        {
            return null;
        }

        static double Number(byte[] bytes, int k) => BinaryPrimitives.ReadDoubleLittleEndian(bytes.AsSpan(k * sizeof(double)));
        return (
            Whole(batch),
            [
                .. Convert
                    .FromBase64String(encoded)
                    .Chunk(TallyBytes)
                    .Select(bytes => new Tally(Number(bytes, 0), Number(bytes, 1), Number(bytes, 2))),
            ]
        );
    }

    private static int Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : -1;

    private static string Digest(IEnumerable<string> texts)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (var text in texts)
        {
            hash.AppendData(Encoding.UTF8.GetBytes(text + '\0'));
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 12);
    }
}
