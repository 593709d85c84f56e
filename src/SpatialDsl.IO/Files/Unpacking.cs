namespace SpatialDsl.IO.Files;

/// <summary>The limit on compressed input. A few kilobytes can unpack to gigabytes.</summary>
internal static class Unpacking
{
    // Tables shrink about tenfold, a sparse matrix in text a few hundredfold, and nothing but a bomb a thousandfold.
    private const int HighestRatio = 500;
    private const int AlwaysAllowedMegabytes = 100;

    public static long MostBytes(long packed) =>
        Math.Min(TextFile.MostMegabytes * 1_000_000L, (AlwaysAllowedMegabytes * 1_000_000L) + (HighestRatio * packed));

    /// <summary>Room for what so many packed bytes unpack to.</summary>
    public static byte[] Allocate(long unpacked, long packed, string name)
    {
        if (unpacked < 0 || unpacked > MostBytes(packed))
        {
            throw Say.BadInput(
                $"{name} would unpack to more than {MostBytes(packed) / 1_000_000:N0} MB. The limit is {TextFile.MostMegabytes:N0} MB, and {AlwaysAllowedMegabytes} MB more than {HighestRatio} times the packed size. Check that it is the right file, or unpack it and cut it down."
            );
        }

        MemoryBudget.Require(unpacked, $"Unpacking {name}", "Unpack it, and leave out the columns that the model does not use.");
        return new byte[unpacked];
    }

    /// <summary>Runs a reader of compressed data, which may meet damage with an exception of any type.</summary>
    public static T Run<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException($"{name} cannot be unpacked: it is damaged or cut short. Download or pack it again.", error);
        }
    }
}
