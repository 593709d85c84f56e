using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// Least squares from a Gram matrix whose leading columns are the regressors. Those that add nothing are left out:
/// the constant vanishes within units, and a trend between them.
/// </summary>
internal sealed class GramLeastSquares
{
    private const double Negligible = 1e-11;
    private readonly Block swept;
    private readonly bool[] kept;

    /// <param name="gram">The cross products. They are not changed.</param>
    /// <param name="regressors">How many columns are regressors.</param>
    /// <param name="scale">The sum of squares beside which a regressor's own may be rounding error.</param>
    public GramLeastSquares(Block gram, int regressors, double scale)
    {
        (swept, kept) = (gram.Keep(), new bool[regressors]);
        while (Largest() is >= 0 and var pivot && swept[pivot, pivot] > Negligible * scale)
        {
            Eliminate(pivot);
            kept[pivot] = true;
            Rank++;
        }
    }

    public int Rank { get; }

    /// <summary>The residual sum of squares of the last column.</summary>
    public double Squares => Math.Max(0, swept[swept.Rows - 1, swept.Rows - 1]);

    public int[] Kept => [.. Enumerable.Range(0, kept.Length).Where(j => kept[j])];

    public int[] LeftOut => [.. Enumerable.Range(0, kept.Length).Where(j => !kept[j])];

    /// <summary>A generalised inverse of a covariance matrix, whatever the scales of its variables.</summary>
    public static Block GeneralInverse(Block covariance)
    {
        var size = covariance.Rows;
        double Scale(int i, int j) => Math.Sqrt(covariance[i, i]) * Math.Sqrt(covariance[j, j]);
        var sweep = new GramLeastSquares(Block.Of(size, size, (i, j) => covariance[i, j] / Scale(i, j)), size, 1);
        return Block.Of(size, size, (i, j) => sweep.Inverse(i, j) / Scale(i, j));
    }

    /// <summary>An entry of (X'X)⁻¹, with zeros for the regressors that were left out.</summary>
    public double Inverse(int i, int j) => kept[i] && kept[j] ? -swept[i, j] : 0;

    /// <summary>A regressor's coefficient in the regression of a column that is not among those kept.</summary>
    public double Coefficient(int regressor, int column) => kept[regressor] ? swept[regressor, column] : 0;

    /// <summary>For each such column, the combination of all the columns that gives its residual.</summary>
    public Block Residuals(params int[] columns) => Block.Of(swept.Rows, columns.Length, (i, j) => i == columns[j] ? 1
            : i < kept.Length ? -Coefficient(i, columns[j])
            : 0);

    private int Largest()
    {
        var best = -1;
        for (var j = 0; j < kept.Length; j++)
        {
            best = !kept[j] && (best < 0 || swept[j, j] > swept[best, best]) ? j : best;
        }

        return best;
    }

    private void Eliminate(int p)
    {
        var pivot = swept[p, p];
        for (var i = 0; i < swept.Rows; i++)
        {
            for (var j = 0; j < swept.Rows && i != p; j++)
            {
                swept[i, j] -= j == p ? 0 : swept[i, p] / pivot * swept[p, j];
            }
        }

        for (var i = 0; i < swept.Rows; i++)
        {
            swept[i, p] = swept[p, i] = i == p ? -1 / pivot : swept[i, p] / pivot;
        }
    }
}
