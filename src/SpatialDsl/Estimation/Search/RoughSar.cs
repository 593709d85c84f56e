using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>A first guess of the spatial autoregression in the columns of u, with W scaled to a spectral radius of 1.</summary>
internal static class RoughSar
{
    private const double Bound = 0.998;

    /// <summary>λ, and the sum of squares of u − λWu.</summary>
    public static (double Lambda, double Squares) Fit(WeightsMatrix w, Block u)
    {
        using var scope = Workspace.Open();
        var lagged = Workspace.Rent(u.Rows, u.Columns);
        SparseAlgebra.Multiply(w.Entries, u.Values, u.Columns, lagged.Values, 1 / w.Radius, 0);
        static double Dot(Block a, Block b) => TensorPrimitives.Dot<double>(a.Values, b.Values);
        return Solve(w, Dot(u, u), Dot(u, lagged), Dot(lagged, lagged));
    }

    /// <summary>
    /// The same from the products of u and Wu. It solves the likelihood's score without a determinant: tr W(I − λW)⁻¹ is taken
    /// from the eigenvalue 1, and from the mean square of the others as if they lay at about a half.
    /// </summary>
    public static (double Lambda, double Squares) Solve(WeightsMatrix w, double own, double cross, double ofLag)
    {
        var (top, others) = (1.0 / w.Size, Math.Max(0.01, (w.TraceOfSquare / (w.Radius * w.Radius)) - 1) / w.Size);
        double Squares(double lambda) => own - (2 * lambda * cross) + (lambda * lambda * ofLag);
        var (low, high) = (-0.9, Bound);
        while (high - low > 1e-4)
        {
            var lambda = (low + high) / 2;
            var trace = lambda * ((top / (1 - lambda)) + (others / (1 - (lambda / 2))));
            (low, high) = cross - (lambda * ofLag) > trace * Squares(lambda) ? (lambda, high) : (low, lambda);
        }

        return own > 0 ? (low, Squares(low)) : (0, 0);
    }

    /// <summary>One parameter's part of that correlation, where so many account for it together.</summary>
    public static double Share(Parameter parameter, int sharers, WeightsMatrix w, Block u)
    {
        var correlation = Fit(w, u).Lambda;
        correlation = parameter.Kind == ParameterKind.Delta || sharers > 1 ? Math.Clamp(correlation, -0.8, 0.8) : correlation;

        // Slightly unequal shares, as equal ones can sit on a saddle of the likelihood.
        return sharers == 1 ? correlation : correlation / sharers * (parameter.Kind == ParameterKind.Lambda ? 1.2 : 0.8);
    }
}
