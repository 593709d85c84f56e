using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Numerics.Sparse;

namespace SpatialDsl.Spatial;

/// <summary>The orthonormal eigenvectors of a symmetric W. Those that share an eigenvalue form one mode.</summary>
internal sealed class Eigenbasis
{
    public Eigenbasis(SparseMatrix w)
    {
        var dense = Matrix<double>.Build.Dense(w.Rows, w.Rows);
        for (var i = 0; i < w.Rows; i++)
        {
            for (var p = w.RowStart[i]; p < w.RowStart[i + 1]; p++)
            {
                dense[i, w.ColumnIndex[p]] = w.Values[p];
            }
        }

        var decomposition = dense.Evd(Symmetricity.Symmetric);
        Vectors = decomposition.EigenVectors.ToColumnMajorArray();
        var ascending = decomposition.EigenValues.Select(value => value.Real).ToArray();
        var tolerance = 1e-14 * ascending[^1];
        ModeStart = [.. Enumerable.Range(0, w.Rows).Where(i => i == 0 || ascending[i] - ascending[i - 1] > tolerance), w.Rows];
        Values = [.. ModeStart[..^1].Select(i => ascending[i])];
    }

    /// <summary>One eigenvector in each row.</summary>
    public double[] Vectors { get; }

    /// <summary>The distinct eigenvalues.</summary>
    public double[] Values { get; }

    /// <summary>The first eigenvector of each mode, and last N.</summary>
    public int[] ModeStart { get; }
}
