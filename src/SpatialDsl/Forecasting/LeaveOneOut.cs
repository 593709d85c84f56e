using SpatialDsl.Estimation;
using SpatialDsl.Kernels;

namespace SpatialDsl.Forecasting;

/// <summary>BP in sample: each observed cell from all the others, y_i − (Pu)_i / P_ii, with error variance σ²_e / P_ii.</summary>
internal static class LeaveOneOut
{
    /// <summary>For every cell. NaN where the other cells say nothing, as for a unit's only observation under fixed effects.</summary>
    public static (double[] Values, double[] Variances) Predict(Blup blup)
    {
        var problem = blup.Problem;
        var residuals = new Block(
            problem.Units,
            problem.Periods,
            [.. Enumerable.Range(0, problem.Panel.CellCount).Select(blup.Residual)]
        );
        var pulled = blup.Precision.Apply(residuals).Values.ToArray();

        // The observed cells' precision is P_oo − P_om P_mm⁻¹ P_mo.
        var (full, lost) = (Diagonal(blup), new double[pulled.Length]);
        blup.ForGapErrors(errors => Blup.AddSquares(lost, blup.Precision.Apply(errors).Values));
        double[] diagonal = [.. full.Zip(lost, (whole, part) => whole - part > 1e-10 * whole ? whole - part : double.NaN)];
        return (
            [.. diagonal.Select((entry, cell) => problem.Design.Y[cell] - (pulled[cell] / entry))],
            Array.ConvertAll(diagonal, entry => blup.Variance / entry)
        );
    }

    private static double[] Diagonal(Blup blup)
    {
        var (problem, precision) = (blup.Problem, blup.Precision);
        var remainder = precision.Algebra.PrecisionDiagonal()?.Column(0);
        var between = problem.Model.HasFixedUnitEffects ? new double[problem.Units] : remainder;
        if (remainder is null || between is null)
        {
            // A moving average or a random effect makes the precision dense, and its diagonal takes N solves.
            (remainder, between) = (new double[problem.Units], new double[problem.Units]);
            foreach (var batch in Enumerable.Range(0, problem.Units).Chunk(PanelPrecision.ColumnsAtOnce))
            {
                using var scope = Workspace.Open();
                var columns = precision.Columns(batch);
                foreach (var (k, unit) in batch.Index())
                {
                    (remainder[unit], between[unit]) = (columns.Remainder[unit, k], columns.Between[unit, k]);
                }
            }
        }

        return
        [
            .. from unit in Enumerable.Range(0, problem.Units)
            from t in Enumerable.Range(0, problem.Periods)
            select precision.Entry(t, t, remainder[unit], between[unit]),
        ];
    }
}
