using SpatialDsl.Disturbances;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Estimation;

/// <summary>
/// How large each period's shocks were at a likelihood's last evaluation. Let e be a shock's prediction over its standard deviation.
/// This gives e², as a mean over the observed units, and c = E[e²], which is the share of the shock that the data reveal.
/// </summary>
internal sealed class ShockSizes
{
    // Units move together in ways that no filter has, so more of them are not taken as more evidence.
    private const int MostWeight = 30;

    private readonly SparseLikelihood likelihood;
    private readonly Disturbance disturbance;
    private readonly ModelTerm[] shocks;
    private readonly int[] observed;

    // c is that of a complete sample with one filter: K₁ across the units, and K₁ + v'v K₀ along their mean.
    private readonly List<ModelTerm> order;
    private readonly Kalman across, along;
    private readonly Scalar precision = new();
    private double[]? corrections;

    public ShockSizes(SparseLikelihood likelihood, ModelTerm[] shocks)
    {
        using var scope = Workspace.Open();
        var (problem, model) = (likelihood.Problem, likelihood.Problem.Model);
        (this.likelihood, disturbance, this.shocks, observed) = (
            likelihood,
            likelihood.Disturbance,
            shocks,
            new int[problem.Periods]
        );
        for (var cell = 0; cell < problem.Design.Observed.Length; cell++)
        {
            observed[cell % observed.Length] += problem.Design.Observed[cell] ? 1 : 0;
        }

        var v = disturbance
            .FilterOf(model.UnitShocks.MaxBy(disturbance.VarianceOf)!)
            .Undo(problem.Sample.Sizes is { } sizes ? new(problem.Units, 1, sizes) : Block.Ones(problem.Units));
        precision.Value = System.Numerics.Tensors.TensorPrimitives.SumOfSquares<double>(v.Values);
        order = [.. model.Terms.Where(term => term.IsOfUnits), .. model.CommonTerms];
        Kalman Of(IEnumerable<ModelTerm> terms) =>
            new(
                terms
                    .Select(term => term.IsCommon ? precision * disturbance.ProcessOf(term) : disturbance.ProcessOf(term))
                    .Concat(model.Has(TermKind.FixedUnit) ? [Process.Fixed] : [])
                    .Aggregate((sum, next) => sum + next),
                problem.Periods
            );
        across = Of(order.Where(term => !term.IsCommon));
        along = model.CommonTerms.Count == 0 ? across : Of(order);
    }

    /// <summary>How many of a shock's independent paths are seen in a period.</summary>
    public double Paths(int shock, int t) => shocks[shock].IsCommon ? Math.Min(observed[t], 1) : observed[t];

    /// <summary>The n that those count for.</summary>
    public double Weight(int shock, int t) => Math.Min(Paths(shock, t), MostWeight);

    /// <summary>e² and c, with a row for each shock and a column for each period.</summary>
    public (Block Squares, Block Revealed) Measure()
    {
        var (problem, periods) = (likelihood.Problem, observed.Length);
        Block squares = Workspace.Zeros(shocks.Length, periods), revealed = Workspace.Rent(shocks.Length, periods);
        Block alpha = disturbance.Precision(likelihood.CompletedResiduals()), ofMean = along.ShockPrecisions();
        var ofRest = along == across ? ofMean : across.ShockPrecisions();
        foreach (var (k, term) in shocks.Index())
        {
            using var scope = Workspace.Open();
            var (sums, part, row) = (
                disturbance.AtShocks(term, alpha),
                disturbance.ProcessOf(term).Parts[0],
                order.IndexOf(term)
            );
            for (var t = 0; t < periods; t++)
            {
                var (size, sum) = (part.Variance() * part.Scales![t], 0.0);
                for (var i = 0; i < sums.Columns; i++)
                {
                    sum += term.IsCommon || problem.Design.Observed[(i * periods) + t] ? sums[t, i] * sums[t, i] : 0;
                }

                squares[k, t] = size * sum / Math.Max(Paths(k, t), 1) / likelihood.Gaussian.Variance;
                revealed[k, t] =
                    size
                    * (
                        term.IsCommon
                            ? precision * ofMean[row, t]
                            : ofRest[row, t] + ((ofMean[row, t] - ofRest[row, t]) / problem.Units)
                    );
            }
        }

        return (
            squares,
            problem.Model.UnitFilters.Count == 1 ? revealed : revealed.ScaledRows(corrections ??= Ratios(squares, revealed))
        );
    }

    /// <summary>With two filters c is right only up to a factor. At the maximum, a term's e² and c have the same sum, which gives it.</summary>
    private static double[] Ratios(Block squares, Block revealed) =>
        [
            .. Enumerable
                .Range(0, squares.Rows)
                .Select(k => revealed.Row(k).ToArray().Sum() is > 0 and var sum ? squares.Row(k).ToArray().Sum() / sum : 1),
        ];
}
