using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Kernels;

/// <summary>
/// The linear map H from a term's first states and its shocks to its path, at its current coefficients. Its covariance is
/// K = H Var(start, shocks) H'. Blocks have one row for each period or state, and one column for each series.
/// </summary>
internal sealed unsafe class PartResponse
{
    private readonly ProcessPart part;
    private readonly StateBlock block;
    private readonly Block? transition, start;
    private readonly int[] loaded;
    private readonly double[] loadings;

    public PartResponse(ProcessPart part)
    {
        (this.part, block) = (part, part.States);
        (loaded, loadings) = (new int[block.LoadedCount], new double[block.LoadedCount]);
        if (block.Moves)
        {
            (transition, start) = (Workspace.Zeros(block.Size, block.Size), Workspace.Zeros(block.Size, block.Size));
            block.Motion(transition.Values, start.Values);
        }
    }

    /// <summary>Kx, in time linear in T.</summary>
    public Block Times(Block x)
    {
        var (states, shocks) = Backward(x);
        for (var t = 0; t < shocks?.Rows && (t == 0 || part.Scales is not null); t++)
        {
            TensorPrimitives.Multiply(shocks.Row(t), part.AddedShock(t), shocks.Row(t));
        }

        var product = Forward(start is null ? states : Block.Product(start, states), shocks, x.Rows);
        TensorPrimitives.Multiply(product.Values, part.Variance(), product.Values);
        return product;
    }

    /// <summary>The shocks' rows of H'x.</summary>
    public Block AtShocks(Block x) => Backward(x).Shocks!;

    /// <summary>The path that some shocks alone would give.</summary>
    public Block OfShocks(Block shocks) =>
        Forward(Workspace.Zeros(block.Size, shocks.Columns), Workspace.Copy(shocks), shocks.Rows);

    /// <summary>Independent paths at a variance of 1. Each takes its random numbers in turn, and no more than it needs.</summary>
    public Block Draw(int periods, int count, Func<double> next)
    {
        // Moving states that are older than any which is loaded hold the first periods already, so the path is read from them.
        var (size, behind) = (block.Size, block.Moves && part.Scales is null ? block.Size - block.LoadedCount : 0);
        var firstShock = size == 0 || part.Scales is not null ? 0 : 1;
        var needed = block.HasShocks ? size + periods - firstShock - behind : StatesUsed(periods);
        var numbers = Workspace.Zeros(count, size + (block.HasShocks ? periods : 0));
        for (var series = 0; series < count; series++)
        {
            var row = numbers.Row(series);
            for (var k = 0; k < needed; k++)
            {
                row[k < size ? k : k + firstShock] = next();
            }
        }

        Block states = numbers.Slice(0, size).Transposed();
        var shocks = block.HasShocks ? (size == 0 ? numbers : numbers.Slice(size, periods)).Transposed() : null;

        for (var t = 0; t < periods && part.Scales is not null; t++)
        {
            TensorPrimitives.Multiply(shocks!.Row(t), Math.Sqrt(part.AddedShock(t)), shocks.Row(t));
        }

        return Forward(start is null ? states : Block.Product(Root(start), states), shocks, periods, behind);
    }

    private static Block Root(Block covariance)
    {
        var factor = Workspace.Copy(covariance);
        DenseFactor.Factor(factor);
        return Block.Of(factor.Rows, factor.Rows, (i, j) => j <= i ? factor[i, j] : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddRow(Block sum, int row, double multiple, Block x, int from)
    {
        fixed (double* to = sum.Row(row), source = x.Row(from))
        {
            ShortRows.Add(to, multiple, source, x.Columns);
        }
    }

    private static void Move(RowSteps? steps, Block states, Block spare)
    {
        fixed (double* a = states.Values, rows = spare.Values)
        {
            steps?.Apply(a, states.Columns, rows);
        }
    }

    private int StatesUsed(int periods)
    {
        var used = 0;
        for (var t = 0; t < periods && used < block.Size; t++)
        {
            block.Load(t, loaded, loadings);
            used = Math.Max(used, loaded.Max() + 1);
        }

        return used;
    }

    private (RowSteps? Steps, Block Spare) Motion(int series, bool transposed) =>
        transition is null
            ? (null, Workspace.Rent(0, 0))
            : (new RowSteps(block.Size).Set(transition.Values, transposed), Workspace.Rent(block.Size, series));

    /// <summary>H times the states and shocks. It overwrites both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Block Forward(Block states, Block? shocks, int periods, int behind = 0)
    {
        var path = block.Size == 0 ? shocks! : Workspace.Zeros(periods, states.Columns);
        var (steps, spare) = Motion(states.Columns, transposed: false);
        for (var t = 0; t < periods && block.Size > 0; t++)
        {
            block.Load(t, loaded, loadings);
            if (shocks is not null)
            {
                AddRow(states, loaded[0], 1, shocks, t);
            }

            for (var j = 0; j < loaded.Length; j++)
            {
                AddRow(path, t, loadings[j], states, loaded[j] - behind);
            }

            Move(steps, states, spare);
        }

        for (var t = 1; t < periods && part.IsSummed; t++)
        {
            AddRow(path, t, 1, path, t - 1);
        }

        return path;
    }

    /// <summary>H'x: each step of <see cref="Forward"/> transposed, from the last period back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Block States, Block? Shocks) Backward(Block x)
    {
        Block sums = Workspace.Copy(x), states = Workspace.Zeros(block.Size, x.Columns);
        for (var t = x.Rows - 2; t >= 0 && part.IsSummed; t--)
        {
            AddRow(sums, t, 1, sums, t + 1);
        }

        var (steps, spare) = Motion(x.Columns, transposed: true);
        for (var t = x.Rows - 1; t >= 0 && block.Size > 0; t--)
        {
            Move(steps, states, spare);
            block.Load(t, loaded, loadings);
            for (var j = 0; j < loaded.Length; j++)
            {
                AddRow(states, loaded[j], loadings[j], sums, t);
            }

            states.Row(loaded[0]).CopyTo(sums.Row(t));
        }

        return (states, block.HasShocks ? sums : null);
    }
}
