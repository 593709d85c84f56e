using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Disturbances;
using SpatialDsl.Estimation;
using SpatialDsl.Forecasting;
using SpatialDsl.Kernels;
using SpatialDsl.Language.Models;
using SpatialDsl.Numerics;

namespace SpatialDsl.Inference;

/// <summary>
/// The robust covariance of a fit by GLS or maximum likelihood. Each estimate errs by its row of the bread times the scores, which is a
/// sum over the cells of e = P̃^½F⁻¹u, where F is the remainder's filter and P̃ = F'PF. With one filter, P̃ acts within each unit, so
/// e is the unit's own innovations: demeaned under FE, and partly so under RE.
/// </summary>
internal sealed class Sandwich
{
    // Each period effect takes a number for every cell.
    private const double MostForPeriodEffects = 2e7;

    private readonly Problem problem;
    private readonly Blup blup;
    private readonly TermFilter filter;
    private readonly double[][] bread;
    private readonly int count;

    // The estimates whose scores are used, by their positions among the coefficients and then the parameters.
    private readonly int[] scored;

    public Sandwich(Problem problem, Estimates estimates, double[][] bread)
    {
        (this.problem, this.bread, blup, count) = (problem, bread, new(problem, estimates), estimates.Coefficients.Length);
        filter = blup.Disturbance.FilterOf(problem.Model.UnitShocks.MaxBy(blup.Disturbance.VarianceOf)!);
        scored =
        [
            .. Enumerable
                .Range(0, bread.Length)
                .Where(j => bread[j][j] > 0 && (j < count || Covers(problem, problem.Parameters.All[j - count]))),
        ];
    }

    /// <summary>Whether a parameter's score can be split among the units.</summary>
    public static bool Covers(Problem problem, Parameter parameter) =>
        parameter.IsOfPast
        || (
            parameter.IsSpatial
            && (parameter.Filter is null || parameter.Filter == problem.Model.Remainder.Filter)
            && (HasOneFilter(problem.Model) || (problem.Compiled.IsClosedForm && problem.Periods > 1))
        );

    /// <summary>In the layout of the estimates, with NaN for those that get none.</summary>
    public double[][] Covariance(Clustering clustering)
    {
        var (cells, regressors) = (problem.Panel.CellCount, problem.Design.X.Length);
        var hasPeriods = !clustering.UsesPeriods && (double)cells * (count - regressors) <= MostForPeriodEffects;
        int[] wanted = [.. scored.Where(j => hasPeriods || j < regressors || j >= count)];
        var covariance = Covariances.FromRoot([], bread.Length);
        if (wanted.Length > 0)
        {
            foreach (var (a, b, value) in Of(wanted, clustering).EnumerateIndexed())
            {
                covariance[wanted[a]][wanted[b]] = value;
            }
        }

        return covariance;
    }

    private static bool HasOneFilter(Model model) => model.UnitFilters.Count == 1 && model.GroupEffects.Count == 0;

    private Matrix<double> Of(int[] wanted, Clustering clustering)
    {
        var e = Whiten(blup.Residuals);
        var linear = Array.ConvertAll(wanted, j => Whiten(LinearPart(j)));

        // With two filters, only the part within units belongs to single units. The part between them keeps the model's variance.
        var innovations = HasOneFilter(problem.Model) || blup.Disturbance is not ClosedFormDisturbance { Time: var time }
            ? new(problem.Units, problem.Periods, e)
            : filter.Undo(time.Whiten(blup.Residuals, time.Mean(blup.Residuals)));
        var quadratic = scored
            .Where(j => j >= count && problem.Parameters.All[j - count].IsSpatial)
            .Select(j =>
                (
                    Index: j,
                    Score: new SpatialScore(
                        problem.Parameters.All[j - count],
                        blup.Disturbance,
                        filter,
                        innovations,
                        problem.Options.CancellationToken
                    )
                )
            )
            .ToList();

        double[] Combined(int j, double[] sum, IEnumerable<double[]> ofScores)
        {
            foreach (var (each, values) in quadratic.Zip(ofScores))
            {
                TensorPrimitives.MultiplyAdd(values, bread[j][each.Index], sum, sum);
            }

            return sum;
        }

        var covariance = clustering.Covariance(clusters =>
        {
            var ofScores = quadratic.ConvertAll(each => each.Score.Parts(clusters));
            var parts = wanted.Zip(linear, (j, z) => Centred(Combined(j, [.. z.Zip(e, (x, y) => x * y)], ofScores))).ToList();
            return Block.Of(e.Length, wanted.Length, (cell, a) => parts[a][cell] / blup.Variance);
        });
        if (HasOneFilter(problem.Model) || quadratic.Count == 0)
        {
            return covariance;
        }

        var products = Array.ConvertAll(
            wanted,
            j => Combined(j, new double[e.Length], quadratic.Select(each => each.Score.Product.Values.ToArray()))
        );
        double Replaced(int a, int b) =>
            (TensorPrimitives.Dot<double>(linear[a], linear[b]) + (2 * TensorPrimitives.Dot<double>(products[a], products[b])))
            / blup.Variance;
        return covariance.MapIndexed((a, b, value) => value + bread[wanted[a]][wanted[b]] - Replaced(a, b));
    }

    /// <summary>The regressors, combined by one row of the bread. That of γ is the mean of Wy.</summary>
    private Block LinearPart(int row)
    {
        double[] weights = [.. bread[row].Select((value, j) => scored.Contains(j) ? value : 0)];
        var sum = new Block(problem.Units, problem.Periods, problem.Design.Mean(weights[..count], weights[count..]));
        using var scope = Workspace.Open();
        return problem.Model.LagWeights is { } name
            ? sum.Assign(
                sum
                    + (
                        weights[count + problem.Parameters.Gamma]
                        * problem.Sample.Times(name, blup.Disturbance.Reduced(new(sum.Rows, sum.Columns, blup.Mean)))
                    )
            )
            : sum;
    }

    /// <summary>The adjustment of a dynamic likelihood is the scores' mean.</summary>
    private double[] Centred(double[] parts)
    {
        var mean = problem.Model.IsAdjusted ? parts.Sum() / problem.CellsUsed : 0;
        return mean == 0 ? parts : [.. parts.Select((part, cell) => problem.Design.Observed[cell] ? part - mean : part)];
    }

    private double[] Whiten(Block x)
    {
        double[] Product(double[] values)
        {
            problem.Options.CancellationToken.ThrowIfCancellationRequested();
            using var scope = Workspace.Open();
            return filter
                .ApplyTransposed(blup.Disturbance.Precision(blup.Completed(filter.Apply(new(x.Rows, x.Columns, values)))))
                .Values.ToArray();
        }

        using var scope = Workspace.Open();
        return OperatorRoot.Times(Product, filter.Undo(x).Values.ToArray())
            ?? throw new FitException(
                "The robust standard errors cannot be computed, as the covariance is nearly singular. Use a simpler spec, or --se model."
            );
    }
}
