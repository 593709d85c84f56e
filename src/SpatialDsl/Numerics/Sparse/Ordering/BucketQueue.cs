namespace SpatialDsl.Numerics.Sparse.Ordering;

/// <summary>A priority queue of the items 0 to size − 1 with small integer keys. Ties go to the newest.</summary>
internal sealed class BucketQueue
{
    private const int Absent = -1;

    // Circular lists, in which each key's head follows the items.
    private readonly (int Previous, int Next)[] links;
    private readonly int size;
    private int lowest;

    public BucketQueue(int size, int largestKey)
    {
        links = new (int, int)[size + largestKey + 1];
        this.size = size;
        for (var i = 0; i < links.Length; i++)
        {
            links[i] = i < size ? (Absent, Absent) : (i, i);
        }
    }

    public int Count { get; private set; }

    /// <summary>An item with the least key. The queue must not be empty.</summary>
    public int First
    {
        get
        {
            while (links[size + lowest].Next >= size)
            {
                lowest++;
            }

            return links[size + lowest].Next;
        }
    }

    /// <summary>Adds the item or changes its key, which is clamped to the range.</summary>
    public void Set(int item, int key)
    {
        Remove(item);
        key = Math.Clamp(key, 0, links.Length - size - 1);
        var next = links[size + key].Next;
        links[item] = (size + key, next);
        links[next].Previous = links[size + key].Next = item;
        lowest = Count++ == 0 ? key : Math.Min(lowest, key);
    }

    public void Remove(int item)
    {
        var (previous, next) = links[item];
        if (next != Absent)
        {
            (links[previous].Next, links[next].Previous, links[item].Next) = (next, previous, Absent);
            Count--;
        }
    }

    public void Clear()
    {
        while (Count > 0)
        {
            Remove(First);
        }
    }
}
