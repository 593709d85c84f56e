using System.Numerics;

namespace SpatialDsl.Numerics;

/// <summary>
/// The random numbers of one replication or draw: Blackman and Vigna's xoshiro256**, started by SplitMix64.
/// Seeded results are a contract, which <see cref="Random"/> does not keep from one runtime to the next.
/// </summary>
internal sealed class RandomStream
{
    private ulong a,
        b,
        c,
        d;
    private double? spare;

    public RandomStream(int seed, int replication)
    {
        var key = ((ulong)(uint)seed << 32) | (uint)replication;
        var state = SplitMix(ref key);
        (a, b, c, d) = (SplitMix(ref state), SplitMix(ref state), SplitMix(ref state), SplitMix(ref state));
    }

    /// <summary>Strictly between 0 and 1.</summary>
    public double Uniform() => ((Next() >> 12) + 0.5) / (1UL << 52);

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>From 0 to one less than the count.</summary>
    public int Index(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>Marsaglia's polar method. Its rejections use exact operations only, so every machine makes the same ones.</summary>
    public double Normal()
    {
        if (spare is { } kept)
        {
            spare = null;
            return kept;
        }

        double u,
            v,
            square;
        do
        {
            (u, v) = (Uniform(-1, 1), Uniform(-1, 1));
            square = (u * u) + (v * v);
        } while (square >= 1);
        var scale = Math.Sqrt(-2 * Math.Log(square) / square);
        spare = v * scale;
        return u * scale;
    }

    /// <summary>So many of the items, without replacement.</summary>
    public int[] Choose(ReadOnlySpan<int> items, int count)
    {
        var pool = items.ToArray();
        for (var k = 0; k < count; k++)
        {
            var other = k + Index(pool.Length - k);
            (pool[k], pool[other]) = (pool[other], pool[k]);
        }

        return pool[..count];
    }

    private static ulong SplitMix(ref ulong state)
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    private ulong Next()
    {
        var (result, shifted) = (BitOperations.RotateLeft(b * 5, 7) * 9, b << 17);
        (c, d) = (c ^ a, d ^ b);
        (a, b) = (a ^ d, b ^ c);
        (c, d) = (c ^ shifted, BitOperations.RotateLeft(d, 45));
        return result;
    }
}
