using System.Runtime.CompilerServices;

namespace SpatialDsl.Numerics.Dense;

/// <summary>Work on a range of columns that fits one <see cref="Strip{TLanes, TCount}"/>.</summary>
internal interface IStripKernel
{
    void Run<TLanes, TCount>(int column, int width)
        where TLanes : struct, ILanes<TLanes>
        where TCount : struct, ICount;
}

/// <summary>Cuts the columns of a matrix into strips, and picks the registers for each.</summary>
internal static class Strips
{
    /// <summary>Three registers by four rows, with their operands, fill the 16 registers of AVX2.</summary>
    public const int MaxRegisters = 3;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run<TKernel>(ref TKernel kernel, int columns, int lanes)
        where TKernel : struct, IStripKernel
    {
        if (lanes >= 8 && columns >= 8)
        {
            Run<TKernel, Lanes512>(ref kernel, columns);
        }
        else if (lanes >= 4 && columns >= 4)
        {
            Run<TKernel, Lanes256>(ref kernel, columns);
        }
        else if (columns >= 2)
        {
            Run<TKernel, Lanes128>(ref kernel, columns);
        }
        else if (columns == 1)
        {
            kernel.Run<Lanes64, One>(0, 1);
        }
    }

    private static void Run<TKernel, TLanes>(ref TKernel kernel, int columns)
        where TKernel : struct, IStripKernel
        where TLanes : struct, ILanes<TLanes>
    {
        var lanes = TLanes.Count;
        for (int column = 0, width; column < columns; column += width)
        {
            // Four registers' worth is cut in half, so that no strip is narrower than a register.
            var left = columns - column;
            width =
                left <= 3 * lanes ? left
                : left <= 4 * lanes ? 2 * lanes
                : 3 * lanes;
            if (width > 2 * lanes)
            {
                kernel.Run<TLanes, Three>(column, width);
            }
            else if (width > lanes)
            {
                kernel.Run<TLanes, Two>(column, width);
            }
            else
            {
                kernel.Run<TLanes, One>(column, width);
            }
        }
    }
}
