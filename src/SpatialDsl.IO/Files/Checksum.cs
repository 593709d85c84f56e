namespace SpatialDsl.IO.Files;

/// <summary>The CRC-32 of zip and gzip, which .NET does not test for a zip file or for a gzip file that is cut short.</summary>
internal static class Checksum
{
    private static readonly uint[] Remainders = [.. Enumerable.Range(0, 256).Select(Remainder)];

    /// <summary>Of some bytes that follow others whose checksum is <paramref name="before"/>.</summary>
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        var sum = ~before;
        foreach (var each in bytes)
        {
            sum = Remainders[(byte)(sum ^ each)] ^ (sum >> 8);
        }

        return ~sum;
    }

    private static uint Remainder(int value) =>
        Enumerable.Range(0, 8).Aggregate((uint)value, (rest, _) => (rest >> 1) ^ ((rest & 1) * 0xEDB88320));
}
