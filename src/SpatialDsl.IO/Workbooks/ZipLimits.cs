using System.IO.Compression;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Workbooks;

/// <summary>Checks an xlsx archive before it is parsed: a few kilobytes can unpack to gigabytes, and .NET does not test checksums.</summary>
internal static class ZipLimits
{
    // Sheets shrink about tenfold, and a matrix of zeros about thirtyfold.
    private const int HighestRatio = 200;
    private const int AlwaysAllowed = 10_000_000;

    public static void Check(ArraySegment<byte> bytes, string name)
    {
        using var archive = new ZipArchive(new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count));
        var unpacked = archive.Entries.Sum(entry => (double)(ulong)entry.Length);
        if (unpacked > Math.Min(TextFile.MostMegabytes * 1e6, AlwaysAllowed + ((double)HighestRatio * bytes.Count)))
        {
            throw Say.BadInput(
                $"{name} would unpack to {unpacked / 1e6:N0} MB. The limit is {TextFile.MostMegabytes:N0} MB, and {HighestRatio} times the file's size. Save the one sheet as CSV."
            );
        }

        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw Say.BadInput(
                $"{name} is another kind of document or archive than an Excel workbook. Save the table as xlsx or CSV."
            );
        }

        var buffer = new byte[1 << 16];
        foreach (var entry in archive.Entries)
        {
            RequireChecksum(entry, buffer);
        }
    }

    private static void RequireChecksum(ZipArchiveEntry entry, byte[] buffer)
    {
        using var content = entry.Open();
        var (sum, left) = (0u, entry.Length);
        for (int count; left >= 0 && (count = content.Read(buffer)) > 0; left -= count)
        {
            sum = Checksum.Of(buffer.AsSpan(0, count), sum);
        }

        if (left != 0 || sum != entry.Crc32)
        {
            throw new InvalidDataException($"The checksum of {entry.FullName} is wrong.");
        }
    }
}
