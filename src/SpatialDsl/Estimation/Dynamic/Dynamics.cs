using System.Numerics;
using System.Numerics.Tensors;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;
using SpatialDsl.Spatial;

namespace SpatialDsl.Estimation;

/// <summary>γ, τ and η, which make the transition A = (I − γW)⁻¹(τI + ηW). What a model lacks is 0.</summary>
internal readonly record struct Dynamics(double Gamma, double Tau, double Eta)
{
    private const int PowerSteps = 1000;

    private static readonly ParameterKind[] Kinds = [ParameterKind.Gamma, ParameterKind.Tau, ParameterKind.Eta];

    /// <summary>The positions of the three among the parameters, or −1.</summary>
    public static int[] Positions(ParameterLayout layout) => Array.ConvertAll(Kinds, layout.IndexOf);

    public static Dynamics Of(ParameterLayout layout, double[] parameters)
    {
        var values = Array.ConvertAll(Positions(layout), at => at < 0 ? 0 : parameters[at]);
        return new(values[0], values[1], values[2]);
    }

    /// <summary>W, or null if responses do not spread.</summary>
    public static WeightsMatrix? WeightsOf(Problem problem) =>
        problem.Model.SpreadWeights is { } name ? problem.Sample.Weights[name] : null;

    /// <summary>W's eigenvalue in the direction that all units share, which is the sum of a row. If the rows' sums differ, it is their mean.</summary>
    public static double SharedEigenvalue(Problem problem) =>
        WeightsOf(problem) is { } w ? Math.Min(w.Radius, w.Entries.Values.Sum() / w.Size) : 0;

    /// <summary>A's eigenvalue for W's eigenvalue ω.</summary>
    public Complex Root(Complex omega) => (Tau + (Eta * omega)) / (1 - (Gamma * omega));

    /// <summary>With one of the three moved, by its place among them.</summary>
    public Dynamics Moved(int which, double step) =>
        new(Gamma + (which == 0 ? step : 0), Tau + (which == 1 ? step : 0), Eta + (which == 2 ? step : 0));

    /// <summary>
    /// A's spectral radius if it is 1 or more, and otherwise a bound on it below 1. Over the disc of W's eigenvalues the root is largest
    /// at ρ or −ρ. Only the first is sure to be an eigenvalue, so if the second decides, the growth of a vector is measured.
    /// </summary>
    public double Persistence(WeightsMatrix? w)
    {
        var (top, bottom) = (Root(w?.Radius ?? 0).Magnitude, Root(-w?.Radius ?? 0).Magnitude);
        return w is null || bottom < 1 || top >= bottom ? Math.Max(top, bottom) : Math.Max(top, Growth(w));
    }

    private double Growth(WeightsMatrix w)
    {
        using var scope = Workspace.Open();
        var (lag, past, random) = (
            new Filter(w, -1, new() { Value = Gamma }),
            new Filter(w, 1, new() { Value = Eta }),
            new RandomStream(0, 0)
        );
        var (x, logGrowth) = (Block.Of(w.Size, 1, (_, _) => random.Normal()), 0.0);
        for (var step = 0; step < 2 * PowerSteps; step++)
        {
            using var inner = Workspace.Open();
            var next = lag.Solve((past * x) + ((Tau - 1) * x));
            var size = TensorPrimitives.Norm<double>(next.Values);
            x.Assign(1 / size * next);
            logGrowth += step < PowerSteps ? 0 : Math.Log(size);
        }

        return Math.Exp(logGrowth / PowerSteps);
    }
}
