using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>BP in sample: each observed cell from all the others, y_i − (Pu)_i / P_ii, with error variance 1 / P_ii.</summary>
internal static class LeaveOneOut
{
    /// <summary>For every cell. NaN where the other cells say nothing, as for a unit's only observation under fixed effects.</summary>
    public static (double[] Values, double[] Variances) Predict(Blup blup)
    {
        var disturbance = blup.Disturbance;
        Block Pull(Block u) => disturbance.LaggedTransposed(disturbance.Precision(u));
        var pulled = Pull(blup.Residuals).Values.ToArray();

        // The observed cells' precision is P_oo − P_om P_mm⁻¹ P_mo.
        var (full, lost) = (disturbance.PrecisionDiagonal(), new double[pulled.Length]);
        blup.AddGapVariance(lost, Pull);
        double[] diagonal = [.. full.Zip(lost, (whole, part) => whole - part > 1e-10 * whole ? whole - part : double.NaN)];
        return (
            [.. diagonal.Select((entry, cell) => blup.Problem.Design.Y[cell] - (pulled[cell] / entry))],
            Array.ConvertAll(diagonal, entry => blup.Variance / entry)
        );
    }
}
