namespace SpatialDsl.Language;

/// <summary>Finds what a misspelt name was meant to be.</summary>
internal static class Suggestions
{
    // Swapped neighbours cost a little less than other edits, so that SRA suggests SAR and not SMA.
    private const int EditCost = 10;
    private const int SwapCost = 9;

    /// <summary>The nearest candidate whatever its case, the first of equals, or null when none is near.</summary>
    public static string? Closest(string word, IEnumerable<string> candidates)
    {
        var capitals = word.ToUpperInvariant();
        string? closest = null;
        var least = int.MaxValue;
        foreach (var candidate in candidates)
        {
            var edits = AllowedEdits(Math.Max(word.Length, candidate.Length));
            if (Math.Abs(word.Length - candidate.Length) > edits)
            {
                continue;
            }

            var distance = Distance(capitals, candidate.ToUpperInvariant(), edits);
            if (distance <= edits * EditCost && distance < least)
            {
                (closest, least) = (candidate, distance);
            }
        }

        return closest;
    }

    private static int AllowedEdits(int length) =>
        length switch
        {
            <= 1 => 0,
            <= 5 => 1,
            <= 9 => 2,
            _ => 3,
        };

    /// <summary>The optimal string alignment distance, over the alignments within a band of the diagonal.</summary>
    private static int Distance(string a, string b, int band)
    {
        const int Far = int.MaxValue / 2;
        int[] twoBack = new int[b.Length + 1],
            previous = new int[b.Length + 1],
            row = new int[b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            (twoBack, previous, row) = (previous, row, twoBack);
            for (var j = Math.Max(0, i - band); j <= Math.Min(b.Length, i + band); j++)
            {
                if (i == 0 || j == 0)
                {
                    row[j] = (i + j) * EditCost;
                    continue;
                }

                var replace = previous[j - 1] + (a[i - 1] == b[j - 1] ? 0 : EditCost);
                var delete = j < i + band ? previous[j] + EditCost : Far;
                var insert = j > i - band ? row[j - 1] + EditCost : Far;
                var swap = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] ? twoBack[j - 2] + SwapCost : Far;
                row[j] = Math.Min(Math.Min(replace, swap), Math.Min(delete, insert));
            }
        }

        return row[b.Length];
    }
}
