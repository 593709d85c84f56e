using SpatialDsl.Numerics.Dense;

namespace SpatialDsl.Numerics.Sparse;

/// <summary>
/// PAP' = L diag(signs) L', refactored in place for each new set of values. For one user at a time. Nothing is allocated
/// once each method has run, and no result depends on the number of threads.
/// </summary>
internal sealed unsafe class NumericCholesky(SymbolicCholesky symbolic, Processor processor)
{
    private readonly double[] panels = GC.AllocateUninitializedArray<double>(symbolic.PanelsSize);
    private readonly double[] workspace = new double[symbolic.Schedule.WorkspaceSize];
    private double[] scratch = [];
    private int[]? mirrorCursor;
    private bool isFactored;

    public NumericCholesky(SymbolicCholesky symbolic)
        : this(symbolic, new(Processor.NativeLanes, symbolic.Schedule.IsShared ? new(Processor.NativeThreads) : null)) { }

    /// <summary>log |det A|; NaN unless the last <see cref="Factor"/> succeeded.</summary>
    public double LogAbsDeterminant { get; private set; } = double.NaN;

    /// <summary>The least |pivot| / |a_jj| where a_jj ≠ 0 (infinite if nowhere). At 10⁻ᵈ, d digits cancelled.</summary>
    public double SmallestPivotRatio { get; private set; } = double.NaN;

    /// <summary>False if a pivot has the wrong sign or is not finite. The values are aligned with the pattern's.</summary>
    public bool Factor(ReadOnlySpan<double> values)
    {
        DenseKernels.Require(values, symbolic.Pattern.Count, 1);
        fixed (
            double* l = panels,
                updates = workspace,
                a = values
        )
        {
            isFactored = Multifrontal.Factor(new(symbolic, l, updates), a, processor);
        }

        (LogAbsDeterminant, SmallestPivotRatio) = isFactored ? SummarisePivots(values) : (double.NaN, double.NaN);
        return isFactored;
    }

    /// <summary>x ← A⁻¹x, where x is Size x columns and row-major.</summary>
    public void Solve(Span<double> x, int columns) => Solve(x, columns, lowerOnly: false);

    /// <summary>x ← L⁻¹Px, whose rows are in elimination order. Without signs, x'A⁻¹x is its squared norm.</summary>
    public void SolveLower(Span<double> x, int columns) => Solve(x, columns, lowerOnly: true);

    /// <summary>The entries of A⁻¹ on the pattern, aligned with its values. The factor stays usable.</summary>
    public void SelectedInverse(Span<double> inverse)
    {
        RequireFactor();
        DenseKernels.Require(inverse, symbolic.Pattern.Count, 1);
        fixed (
            double* l = panels,
                updates = workspace,
                z = inverse,
                room = Scratch(symbolic.InversionScratchStarts[^1])
        )
        {
            SelectedInversion.Compute(new(symbolic, l, updates), z, room, processor);
        }

        SelectedInversion.Mirror(symbolic, inverse, mirrorCursor ??= new int[symbolic.Size]);
    }

    private void Solve(Span<double> x, int columns, bool lowerOnly)
    {
        RequireFactor();
        DenseKernels.Require(x, symbolic.Size, columns);
        var parts = SparseSolve.Parts(symbolic, columns, processor);
        fixed (
            double* l = panels,
                right = x,
                room = Scratch(SparseSolve.ScratchSize(symbolic.Size, processor.Lanes, parts))
        )
        {
            var fronts = new Fronts(symbolic, l, workspace: null);
            var job = new SparseSolve(fronts, new(right, columns), columns, lowerOnly, room, processor.Lanes, parts);
            processor.Run(ref job, parts);
        }
    }

    private double[] Scratch(long size) => scratch.Length >= size ? scratch : scratch = new double[size];

    private void RequireFactor()
    {
        if (!isFactored)
        {
            throw new InvalidOperationException("There is no factor: Factor has not been called, or it returned false.");
        }
    }

    private (double LogAbsDeterminant, double SmallestRatio) SummarisePivots(ReadOnlySpan<double> values)
    {
        // A diagonal of L is a square root, so within 1e±162: a product kept within 1e±100 cannot overflow.
        var (logSum, product, largestLoss) = (0.0, 1.0, 0.0);
        var diagonal = symbolic.Index.Diagonal;
        foreach (ref readonly var node in symbolic.Nodes.AsSpan())
        {
            for (var j = 0; j < node.Width; j++)
            {
                var root = panels[node.PanelStart + j * (node.Height + 1)];
                var loss = Math.Abs(values[diagonal[node.First + j]]) / (root * root);
                largestLoss = loss > largestLoss ? loss : largestLoss;
                product *= root;
                if (product is < 1e-100 or > 1e100)
                {
                    (logSum, product) = (logSum + Math.Log(product), 1);
                }
            }
        }

        return (2 * (logSum + Math.Log(product)), 1 / largestLoss);
    }
}
