using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>A scaled weights matrix with all that is derived from it alone, each part worked out once, when first needed.</summary>
internal sealed class WeightsMatrix
{
    private const int MostCached = 128;
    private readonly Lazy<SparseMatrix> transposed;
    private readonly Lazy<bool> isSymmetric;
    private readonly Lazy<SymmetricTwin?> twin;
    private readonly Lazy<double> radius;
    private readonly Lazy<double> traceOfSquare;
    private readonly Lazy<Eigenbasis> eigenbasis;
    private readonly Dictionary<object, Lazy<object>> cache = [];

    public WeightsMatrix(SparseMatrix entries, double? radius = null)
    {
        Entries = entries;
        transposed = new(entries.Transpose);
        isSymmetric = new(() =>
            SparseAlgebra.SamePattern(entries, Transposed) && entries.Values.AsSpan().SequenceEqual(Transposed.Values)
        );
        twin = new(() => SymmetricTwin.Find(this));
        this.radius = new(() => radius ?? SpectralRadius.Of(this));
        eigenbasis = new(() => new Eigenbasis(entries));
        traceOfSquare = new(() => SparseAlgebra.TraceOfSquare(entries));
    }

    public SparseMatrix Entries { get; }

    /// <summary>Whether it serves one fit only.</summary>
    public bool IsTransient { get; init; }

    public int Size => Entries.Rows;

    public SparseMatrix Transposed => transposed.Value;

    public bool IsSymmetric => isSymmetric.Value;

    /// <summary>The symmetric matrix that this one is similar to, if there is one.</summary>
    public SymmetricTwin? Twin => twin.Value;

    /// <summary>The spectral radius, which bounds a spatial coefficient.</summary>
    public double Radius => radius.Value;

    /// <summary>tr(WW).</summary>
    public double TraceOfSquare => traceOfSquare.Value;

    /// <summary>For a symmetric matrix only.</summary>
    public Eigenbasis Eigenbasis => eigenbasis.Value;

    /// <summary>Keeps a value that depends on nothing but its key, such as the analysis of a sparsity pattern.</summary>
    public T Cached<T>(object key, Func<T> compute)
        where T : class
    {
        Lazy<object> entry;
        lock (cache)
        {
            if (cache.Count >= MostCached)
            {
                cache.Clear();
            }

            entry = cache.TryGetValue(key, out var found) ? found : new(compute);
            cache[key] = entry;
        }

        return (T)entry.Value;
    }
}
