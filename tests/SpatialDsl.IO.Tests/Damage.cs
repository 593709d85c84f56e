namespace SpatialDsl.IO.Tests;

/// <summary>Feeds a reader every truncation of a sound file, and seeded edits of it.</summary>
internal static class Damage
{
    /// <summary>No reading may hang, or fail with anything but an <see cref="InputException"/>.</summary>
    public static Task Survives(byte[] sound, Action<byte[]> read, int edits = 1_000, bool isBinary = false) =>
        Task.Run(() =>
            {
                read(sound);
                var random = new Random(1);
                var damaged = Truncations(sound)
                    .Concat(Enumerable.Range(0, edits).Select(_ => isBinary ? Overwrite(sound, random) : Retype(sound, random)));
                var failures = damaged.Select(bytes => Record.Exception(() => read(bytes))).OfType<Exception>().ToList();

                Assert.NotEmpty(failures);
                Assert.Empty(
                    failures.Where(failure => failure is not InputException { InnerException: not OutOfMemoryException }).Take(3)
                );
            })
            .WaitAsync(TimeSpan.FromMinutes(2));

    public static void RefusesTruncations(byte[] sound, Func<byte[], object> read) =>
        Assert.All(Truncations(sound), bytes => Read.Refusal(() => read(bytes)));

    private static IEnumerable<byte[]> Truncations(byte[] sound) =>
        Enumerable.Range(0, sound.Length).Select(length => sound[..length]);

    private static byte[] Retype(byte[] sound, Random random)
    {
        var (bytes, marks) = (sound.ToList(), "\",;\t\r\n .09-"u8.ToArray());
        for (var edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
        {
            var at = random.Next(bytes.Count);
            bytes.RemoveRange(at, Math.Min(random.Next(3), bytes.Count - at));
            bytes.Insert(at, random.Next(4) == 0 ? (byte)random.Next(256) : marks[random.Next(marks.Length)]);
        }

        return [.. bytes];
    }

    private static byte[] Overwrite(byte[] sound, Random random)
    {
        var bytes = sound.ToArray();
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            bytes[random.Next(bytes.Length)] =
                random.Next(3) == 0 ? random.GetItems<byte>([0, 0x7F, 0xFF], 1)[0] : (byte)random.Next(256);
        }

        return bytes;
    }
}
