using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace SpatialDsl.Spatial;

/// <summary>
/// A rule tr h(W) = Σ weight · h(node). On a small map the nodes are W's eigenvalues. On a large one they are m points of the interval
/// or the circle that holds those, with the weights that make the rule exact for every polynomial of a degree below m.
/// </summary>
internal sealed record Spectrum(Complex[] Nodes, Complex[] Weights)
{
    private const int SmallMap = 100, MostForEigenvalues = 2000;

    private static readonly int[] Sizes = [16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024];

    /// <summary>That of a model without weights, whose W is zero.</summary>
    public static Spectrum Zero(int units) => new([0], [units]);

    /// <summary>A rule for tr(M h(W)) whose error for each unit is about the tolerance at most. A null M is the identity.</summary>
    public static Spectrum For(WeightsMatrix w, Func<Complex, Complex> h, double tolerance, WeightsMatrix? m = null)
    {
        var size = w.Size <= SmallMap && m is null ? 0 : Array.Find(Sizes, size => Tail(w, h, size) <= tolerance);
        return size > 0 ? w.Cached((nameof(Spectrum), size, m), () => OfMoments(w, PowerTraces.Of(w, m, size)))
            : w.Size <= MostForEigenvalues && m is null ? w.Cached(nameof(Spectrum), () => OfEigenvalues(w))
            : throw new FitException(
                "The dynamics cannot be worked out on this map, as the model is explosive or too near a unit root in space. Fix gamma or eta nearer to zero."
            );
    }

    /// <summary>Whether the rule that was chosen for one function would also serve another.</summary>
    public bool Serves(WeightsMatrix w, Func<Complex, Complex> h, double tolerance) =>
        Array.TrueForAll(Weights, weight => weight == 1) || Tail(w, h, Nodes.Length) <= tolerance;

    public double Trace(Func<Complex, Complex> h)
    {
        var sum = 0.0;
        for (var j = 0; j < Nodes.Length; j++)
        {
            sum += (Weights[j] * h(Nodes[j])).Real;
        }

        return sum;
    }

    private static Spectrum OfEigenvalues(WeightsMatrix w)
    {
        var entries = (w.Twin?.Matrix ?? w).Entries;
        var dense = Matrix<double>.Build.Dense(
            w.Size,
            w.Size,
            (i, j) => entries.Find(i, j) is >= 0 and var at ? entries.Values[at] : 0
        );
        var values = dense.Evd(w.Twin is null ? Symmetricity.Asymmetric : Symmetricity.Symmetric).EigenValues;
        return new([.. values], [.. values.Select(_ => Complex.One)]);
    }

    private static Spectrum OfMoments(WeightsMatrix w, double[] traces)
    {
        var all = Enumerable.Range(0, traces.Length).ToArray();
        return new(
            Array.ConvertAll(all, j => Node(w, j, all.Length)),
            Array.ConvertAll(all, j => all.Aggregate(Complex.Zero, (sum, k) => sum + (traces[k] * Analysis(w, k, j, all.Length))))
        );
    }

    /// <summary>The largest of the last coefficients of the polynomial that agrees with h at so many nodes.</summary>
    private static double Tail(WeightsMatrix w, Func<Complex, Complex> h, int size)
    {
        var values = Enumerable.Range(0, size).Select(j => h(Node(w, j, size))).ToList();
        return Enumerable
            .Range(size - 4, 4)
            .Select(k =>
                values.Index().Aggregate(Complex.Zero, (sum, at) => sum + (at.Item * Analysis(w, k, at.Index, size))).Magnitude
            )
            .Aggregate(Math.Max);
    }

    private static Complex Node(WeightsMatrix w, int j, int size) =>
        w.Twin is null
            ? Complex.FromPolarCoordinates(w.Radius, 2 * Math.PI * j / size)
            : w.Radius * Math.Cos(Math.PI * (j + 0.5) / size);

    /// <summary>What the value at node j adds to coefficient k: a Fourier transform on the circle, and a cosine one on the interval.</summary>
    private static Complex Analysis(WeightsMatrix w, int k, int j, int size) =>
        w.Twin is null
            ? Complex.FromPolarCoordinates(1.0 / size, -2 * Math.PI * (j * k % size) / size)
            : (k == 0 ? 1.0 : 2.0) / size * Math.Cos(Math.PI * k * (j + 0.5) / size);
}
