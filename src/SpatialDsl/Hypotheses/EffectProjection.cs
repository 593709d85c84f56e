using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Hypotheses;

/// <summary>
/// Takes fixed effects out of a column over the grid, which has zeros in its gaps. With gaps and both kinds, the more numerous
/// kind goes by demeaning, M, and the other by solving D'MD a = D'Mx for its dummies D.
/// </summary>
internal sealed class EffectProjection
{
    private readonly Grouping[] groupings;
    private readonly GramLeastSquares? normalEquations;

    public EffectProjection(bool[] observed, int periods, FixedEffects effects)
    {
        int[] cells = [.. Enumerable.Range(0, observed.Length).Where(cell => observed[cell])];
        var kinds = new List<Grouping>();
        kinds.AddRange(effects.HasFlag(FixedEffects.Unit) ? [new(cells, cell => cell / periods)] : []);
        kinds.AddRange(effects.HasFlag(FixedEffects.Period) ? [new(cells, cell => cell % periods)] : []);
        groupings = [.. kinds.OrderByDescending(kind => kind.Members.Length)];
        Rank = groupings.Sum(kind => kind.Members.Length);
        if (groupings is [var many, var few])
        {
            var isComplete = cells.Length == (long)many.Members.Length * few.Members.Length;
            normalEquations = isComplete ? null : NormalEquations(many, few);
            Rank = many.Members.Length + (normalEquations?.Rank ?? (few.Members.Length - 1));
        }
    }

    /// <summary>How many independent effects there are.</summary>
    public int Rank { get; }

    /// <summary>Changes the column, and returns it.</summary>
    public double[] Remove(double[] column)
    {
        if (normalEquations is null)
        {
            Array.ForEach(groupings, kind => kind.Demean(column));
            return column;
        }

        var (many, few) = (groupings[0], groupings[1]);
        many.Demean(column);
        var sums = Array.ConvertAll(few.Members, cells => cells.Sum(cell => column[cell]));
        foreach (var (g, cells) in few.Members.Index())
        {
            var effect = sums.Select((sum, h) => normalEquations.Inverse(g, h) * sum).Sum();
            Array.ForEach(cells, cell => column[cell] -= effect);
        }

        many.Demean(column);
        return column;
    }

    /// <summary>About 1 less each cell's leverage: the share of its variance that the effects leave. Exact for one kind, or no gaps.</summary>
    public double ShareLeft(int cell) =>
        groupings.Aggregate(1.0, (share, kind) => share * (1 - (1.0 / kind.Members[kind.GroupOf[cell]].Length)));

    private static GramLeastSquares NormalEquations(Grouping many, Grouping few)
    {
        var gram = new Block(few.Members.Length, few.Members.Length);
        foreach (var cells in many.Members)
        {
            var groups = Array.ConvertAll(cells, cell => few.GroupOf[cell]);
            foreach (var g in groups)
            {
                var row = gram.Row(g);
                row[g]++;
                foreach (var h in groups)
                {
                    row[h] -= 1.0 / groups.Length;
                }
            }
        }

        return new(gram, gram.Rows, many.Members.Sum(cells => (double)cells.Length));
    }

    /// <summary>The observed cells of each unit, or of each period, that has any.</summary>
    private sealed class Grouping
    {
        public Grouping(int[] cells, Func<int, int> key)
        {
            (Members, GroupOf) = ([.. cells.GroupBy(key, (_, same) => same.ToArray())], new int[cells[^1] + 1]);
            foreach (var (g, members) in Members.Index())
            {
                Array.ForEach(members, cell => GroupOf[cell] = g);
            }
        }

        public int[][] Members { get; }

        public int[] GroupOf { get; }

        public void Demean(double[] column)
        {
            foreach (var cells in Members)
            {
                var mean = cells.Average(cell => column[cell]);
                Array.ForEach(cells, cell => column[cell] -= mean);
            }
        }
    }
}
