namespace SpatialDsl.IO.Columnar;

/// <summary>Parquet's ways of writing whole numbers in few bits. Bits run from the lowest of each byte.</summary>
internal static class PackedNumbers
{
    /// <summary>So many numbers of one width, end to end.</summary>
    public static void Unpack(ReadOnlySpan<byte> bytes, int width, Span<long> numbers)
    {
        PackedBytes.Require(width <= 64 && (long)numbers.Length * width <= 8L * bytes.Length, "Packed numbers are cut short.");
        var (held, count, at, mask) = (UInt128.Zero, 0, 0, (UInt128.One << width) - 1);
        foreach (ref var number in numbers)
        {
            for (; count < width; count += 8)
            {
                held |= (UInt128)bytes[at++] << count;
            }

            (number, held, count) = ((long)(ulong)(held & mask), held >> width, count - width);
        }
    }

    /// <summary>Runs of one repeated number, mixed with groups of eight packed ones.</summary>
    public static long[] Runs(PackedBytes bytes, int width, int count)
    {
        var numbers = new long[count];
        for (var done = 0; done < count;)
        {
            var header = bytes.Unsigned();
            PackedBytes.Require(header is >= 0 and <= uint.MaxValue, "A run has an impossible length.");
            var (isPacked, length) = ((header & 1) == 1, header >> 1);
            var run = numbers.AsSpan(done, (int)Math.Min(isPacked ? 8 * length : length, count - done));
            if (isPacked)
            {
                // The last group need not be padded.
                Unpack(bytes.Take(Math.Min(length * width, bytes.Left)), width, run);
            }
            else
            {
                Unpack(bytes.Take((width + 7) / 8), width, run[..Math.Min(1, run.Length)]);
                run.Fill(numbers[done]);
            }

            done += run.Length;
        }

        return numbers;
    }

    /// <summary>A first number, and then differences: in blocks that each have a least one, and parts that each have a width.</summary>
    public static long[] Differences(PackedBytes bytes, int count)
    {
        var (inBlock, parts, total, first) = (bytes.Unsigned(), bytes.Unsigned(), bytes.Unsigned(), bytes.Signed());
        PackedBytes.Require(
            total == count && inBlock <= int.MaxValue && parts > 0 && parts <= inBlock,
            "A page has an impossible count."
        );
        var (numbers, inPart) = (new long[count], (int)(inBlock / parts));
        numbers.AsSpan(0, Math.Min(1, count)).Fill(first);
        for (var done = 1; done < count;)
        {
            var (least, widths) = (bytes.Signed(), bytes.Take(parts));
            for (var part = 0; part < parts && done < count; part++)
            {
                var end = done + Math.Min(inPart, count - done);
                Unpack(
                    bytes.Take(Math.Min((long)inPart * widths[part] / 8, bytes.Left)),
                    widths[part],
                    numbers.AsSpan(done..end)
                );
                for (; done < end; done++)
                {
                    numbers[done] += numbers[done - 1] + least;
                }
            }
        }

        return numbers;
    }
}
