using SpatialDsl.Language;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Kernels;

/// <summary>The numeric factor of a partitioned polynomial, redone only when its coefficients have changed.</summary>
internal sealed class LiveFactor
{
    // A smaller pivot, relative to its diagonal entry, has too few correct digits for a log-determinant.
    private const double SmallestPivot = 1e-12;

    // A finite-difference stencil comes back to the same few values of each parameter.
    private const int Remembered = 8;

    private readonly (Monomial Term, int WeightsProduct)[] terms;
    private readonly Dictionary<PlacedProduct, int> positionOf = [];
    private readonly double[] values;
    private readonly double[] wanted;
    private readonly double[][] pastCoefficients;
    private readonly double[] pastLogDeterminants = new double[Remembered];
    private readonly bool definite;
    private int newest;

    public LiveFactor(int size, (int Row, int Column, Polynomial Matrix)[] blocks, sbyte[] blockSigns)
    {
        var summands = new List<PlacedProduct>();
        int IndexOf(PlacedProduct summand)
        {
            if (positionOf.TryAdd(summand, summands.Count))
            {
                summands.Add(summand);
            }

            return positionOf[summand];
        }

        terms =
        [
            .. blocks.SelectMany(block =>
                block.Matrix.Terms.Select(term => (term, IndexOf(new(block.Row, block.Column, term.Product))))
            ),
        ];

        // Unit scales change from fit to fit, so an analysis that holds them must not outlive them.
        var owner = summands
            .SelectMany(placed => placed.Product.Factors)
            .OrderBy(weights => !weights.IsTransient)
            .FirstOrDefault();
        SparseLayout Analyse() => new(size, summands, blockSigns);
        Layout = owner?.Cached(new EquatableArray<PlacedProduct>(summands), Analyse) ?? Analyse();

        values = new double[Layout.Pattern.Count];
        wanted = new double[summands.Count];
        pastCoefficients = new double[Remembered][];
        for (var slot = 0; slot < Remembered; slot++)
        {
            Array.Fill(pastCoefficients[slot] = new double[summands.Count], double.NaN);
        }

        definite = blockSigns.Length == 1;
    }

    public SparseLayout Layout { get; }

    private NumericCholesky Numeric => field ??= NewFactor();

    /// <summary>The matrix itself on the layout's pattern. It is not factored for this.</summary>
    public void Assemble(Span<double> entries)
    {
        ReadCoefficients();
        Layout.Assemble(wanted, entries);
    }

    /// <summary>NaN where the matrix cannot be factored.</summary>
    public double LogDeterminant()
    {
        ReadCoefficients();
        for (var slot = 0; slot < Remembered; slot++)
        {
            if (IsWanted(pastCoefficients[slot]))
            {
                return pastLogDeterminants[slot];
            }
        }

        Refactor();
        return pastLogDeterminants[newest];
    }

    /// <summary>Null where the matrix cannot be factored.</summary>
    public NumericCholesky? Current()
    {
        ReadCoefficients();
        if (!IsWanted(pastCoefficients[newest]))
        {
            Refactor();
        }

        return double.IsNaN(pastLogDeterminants[newest]) ? null : Numeric;
    }

    /// <summary>The inverse's entries on the pattern.</summary>
    public double[] SelectedInverse()
    {
        var inverse = new double[values.Length];
        if (Current() is { } factor)
        {
            factor.SelectedInverse(inverse);
        }
        else
        {
            Array.Fill(inverse, double.NaN);
        }

        return inverse;
    }

    /// <summary>tr(K⁻¹P), for a P whose summands are all among K's.</summary>
    public double Trace(Polynomial p, double[] selectedInverse) =>
        p.Terms.Sum(term => term.Coefficient() * Layout.Inner(positionOf[new(0, 0, term.Product)], selectedInverse));

    private NumericCholesky NewFactor()
    {
        MemoryBudget.Require(Layout.Bytes, "The Cholesky factor of this model", MemoryBudget.SparserWeights);
        return new(Layout.Analysis);
    }

    private void ReadCoefficients()
    {
        Array.Clear(wanted);
        foreach (var (term, summand) in terms)
        {
            wanted[summand] += term.Coefficient();
        }
    }

    /// <summary>Equal but for rounding: κ = c(κ/c) may differ in its last bit when only ρ moves.</summary>
    private bool IsWanted(double[] coefficients)
    {
        for (var summand = 0; summand < wanted.Length; summand++)
        {
            if (!(Math.Abs(coefficients[summand] - wanted[summand]) <= 1e-15 * Math.Abs(wanted[summand])))
            {
                return false;
            }
        }

        return true;
    }

    private void Refactor()
    {
        Layout.Assemble(wanted, values);
        var sound = Numeric.Factor(values) && (!definite || Numeric.SmallestPivotRatio > SmallestPivot);
        newest = (newest + 1) % Remembered;
        wanted.CopyTo(pastCoefficients[newest], 0);
        pastLogDeterminants[newest] = sound ? Numeric.LogAbsDeterminant : double.NaN;
    }
}
