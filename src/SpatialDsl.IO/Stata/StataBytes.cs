using System.Text;
using SpatialDsl.IO.Files;

namespace SpatialDsl.IO.Stata;

/// <summary>Steps through a Stata file, in the byte order that its header declares.</summary>
internal sealed class StataBytes(ArraySegment<byte> bytes, string name)
{
    private readonly ByteReader reader = new(bytes, name);

    public bool IsBigEndian { get; set; }

    public int Left => reader.Left;

    /// <summary>The observation being read, for messages.</summary>
    public int Record
    {
        set => reader.Record = value;
    }

    public ArraySegment<byte> Take(long count) => reader.Take(count);

    /// <summary>A whole number of one to eight bytes.</summary>
    public long Unsigned(int size) => Unsigned(Take(size));

    public long Unsigned(ReadOnlySpan<byte> digits)
    {
        var value = 0L;
        for (var i = 0; i < digits.Length; i++)
        {
            value = (value << 8) | digits[IsBigEndian ? i : digits.Length - 1 - i];
        }

        return value;
    }

    /// <summary>So many texts of one width, each of which ends at its first zero.</summary>
    public ArraySegment<byte>[] Texts(int count, int width)
    {
        var all = Take((long)count * width);
        return [.. Enumerable.Range(0, count).Select(j => UpToZero(all.Slice(j * width, width)))];
    }

    public static ArraySegment<byte> UpToZero(ArraySegment<byte> text) =>
        text.AsSpan().IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;

    /// <summary>Passes over some tags if they come next.</summary>
    public bool Skip(string tags)
    {
        var isNext = bytes.AsSpan(bytes.Count - Left).StartsWith(Encoding.ASCII.GetBytes(tags));
        Take(isNext ? tags.Length : 0);
        return isNext;
    }

    public void Expect(string tags)
    {
        if (!Skip(tags))
        {
            throw Left < tags.Length ? Damage($"it ends too soon") : Damage($"{tags} is missing");
        }
    }

    public InputException Damage(FormattableString fault) => reader.Damage(fault);
}
