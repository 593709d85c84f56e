using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Kernels;

namespace SpatialDsl.Estimation;

/// <summary>
/// The estimates of a dynamic model under fixed effects: the peak of ℓ + a that is nearest to the maximum of ℓ. With B its curvature
/// and C the <see cref="BiasAdjustment.Excess"/>, their covariance is the sandwich B⁻¹(B − C)B⁻¹.
/// </summary>
internal sealed class AdjustedLikelihood
{
    // In standard errors. A parameter that is nearer to its bound stays where it is.
    private const double Room = 0.3;
    private const double SlopeStep = 0.01;

    private readonly Problem problem;
    private readonly Estimates plain;
    private readonly AdjustedCriterion criterion;
    private readonly int[] searched;
    private readonly int count;

    // The parameters are those of the plain estimates, plus this times a point. τ and η come last, so they can move alone.
    private readonly Matrix<double> basis;

    private AdjustedLikelihood(Problem problem, Problem asStatic, Estimates plain)
    {
        (this.problem, this.plain, count) = (problem, plain, plain.Coefficients.Length);
        criterion = new(problem, asStatic, plain.Parameters);
        var (layout, pivot) = (problem.Parameters, problem.Parameters.PivotOf(plain.Parameters));
        bool HasRoom(int i) =>
            Room * Math.Sqrt(plain.Covariance[count + i][count + i])
            < (
                layout.All[i].IsOfPast ? double.MaxValue
                : layout.All[i].IsVariance ? plain.Parameters[i]
                : (1 / layout.Radii[i]) - Math.Abs(plain.Parameters[i])
            );
        searched =
        [
            .. Enumerable
                .Range(0, layout.All.Length)
                .Where(i => HasRoom(i) && !(i == pivot && criterion.ConcentratesScale))
                .OrderBy(i => layout.All[i].IsOfPast),
        ];
        var factor = Block.Of(
            searched.Length,
            searched.Length,
            (i, j) => plain.Covariance[count + searched[i]][count + searched[j]]
        );
        basis =
            searched.Length > 0 && double.IsNaN(DenseFactor.Factor(factor))
                ? throw new FitException(
                    "The likelihood is flat in some direction, so its bias cannot be removed. Try a simpler model."
                )
                : Matrix<double>.Build.Dense(searched.Length, searched.Length, (i, j) => j <= i ? factor[i, j] : 0);
    }

    /// <param name="problem">The dynamic problem.</param>
    /// <param name="asStatic">The same with its past as regressors, at any estimated scales.</param>
    /// <param name="plain">The maximum of ℓ, in the dynamic problem's layout.</param>
    public static Estimates Estimate(Problem problem, Problem asStatic, Estimates plain) =>
        new AdjustedLikelihood(problem, asStatic, plain).Run() with { LogLikelihood = null };

    private Estimates Run()
    {
        if (searched.Length == 0)
        {
            return plain;
        }

        NearestPeak peak;
        do
        {
            peak = new(point => criterion.At(ParametersAt(point)), searched.Length);
        } while (criterion.Adjustment.Refine(Dynamics.Of(problem.Parameters, ParametersAt(peak.Point))));

        var gls = criterion.Gls(ParametersAt(peak.Point));
        var estimates = plain with
        {
            Coefficients = gls.Coefficients,
            CoefficientRoot = gls.CoefficientRoot,
            Parameters = gls.Parameters,
        };
        if (!peak.IsPeak)
        {
            return estimates with
            {
                Covariance = Covariances.FromRoot([], gls.Covariance.Length),
                Converged = false,
                Warnings =
                [
                    .. plain.Warnings,
                    "The adjusted likelihood has no peak, as happens near a unit root or with few periods. The estimates are where its slope is least. They have no standard errors, and the forecasts' intervals take them as known. Use more periods, or model the response's changes with diff.",
                ],
            };
        }

        var bread = InverseCurvature(peak, gls);
        return estimates with { Bread = bread, Covariance = Sandwich(bread, Dynamics.Of(problem.Parameters, gls.Parameters)) };
    }

    private double[] ParametersAt(Vector<double> point)
    {
        var (parameters, moves) = (plain.Parameters.ToArray(), basis * point);
        foreach (var (k, i) in searched.Index())
        {
            parameters[i] += moves[k];
        }

        return parameters;
    }

    /// <summary>B⁻¹ for all estimates: JH⁻¹J', with J their slopes in the searched ones, plus what they have when those are known.</summary>
    private double[][] InverseCurvature(NearestPeak peak, Estimates gls)
    {
        Vector<double> All(Vector<double> point)
        {
            var at = criterion.Gls(ParametersAt(point));
            return Vector<double>.Build.Dense([.. at.Coefficients, .. at.Parameters]);
        }
        var slopes = Matrix<double>.Build.DenseOfColumnVectors(
            (SlopeStep * Matrix<double>.Build.DenseIdentity(searched.Length))
                .EnumerateColumns()
                .Select(step => (All(peak.Point + step) - All(peak.Point - step)) / (2 * SlopeStep))
        );
        var spread = slopes * peak.Curvature.Solve(slopes.Transpose());
        double[] scaled =
        [
            .. new double[count],
            .. gls.Parameters.Select(
                (value, i) => criterion.ConcentratesScale && problem.Parameters.All[i].IsVariance ? value : 0
            ),
        ];
        var pivot = criterion.ConcentratesScale ? problem.Parameters.PivotOf(plain.Parameters) : -1;
        bool IsEstimated(int j) => j < count || j - count == pivot || searched.Contains(j - count);
        double Entry(int i, int j) =>
            !IsEstimated(i) || !IsEstimated(j)
                ? double.NaN
                : spread[i, j]
                    + (i < count && j < count ? gls.Covariance[i][j] : 2 * scaled[i] * scaled[j] / problem.Observations);
        return [.. scaled.Select((_, i) => scaled.Select((_, j) => Entry(i, j)).ToArray())];
    }

    private double[][] Sandwich(double[][] bread, Dynamics dynamics)
    {
        var free = Dynamics.Positions(problem.Parameters).Index().Where(each => searched.Contains(each.Item)).ToList();
        var excess = free.SelectMany(
                _ => free,
                (a, b) => (A: count + a.Item, B: count + b.Item, Value: criterion.Adjustment.Excess(dynamics, a.Index, b.Index))
            )
            .ToList();
        return
        [
            .. bread.Select(row =>
                row.Select((entry, j) => entry - excess.Sum(each => row[each.A] * each.Value * bread[each.B][j])).ToArray()
            ),
        ];
    }
}
