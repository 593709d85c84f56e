using MathNet.Numerics.Statistics;
using SpatialDsl.Designs;
using SpatialDsl.Estimation;
using SpatialDsl.Language.Models;

namespace SpatialDsl.Reference;

/// <summary>Fits a drawn sample as a user would, and sets the estimates beside those of the dense textbook method.</summary>
internal static class MethodChecks
{
    /// <summary>In log-likelihood. It is what a search promises when it says that it has converged.</summary>
    public const double GainTolerance = 1e-4;

    /// <summary>The unit scales are estimated in turn with the search, which stops once they barely move.</summary>
    public const double ScaleTolerance = 1e-2;

    private const int MostDraws = 100;

    public static IEnumerable<VerificationCheck> RunAll(Estimator estimator, int seed) =>
        from gaps in estimator.Model.Method.Kind == MethodKind.MaximumLikelihood ? MadeUpCase.GapCounts(estimator.Model) : [0]
        let drawn = FitInside(estimator, seed, gaps)
        from check in Run(drawn.Sample, drawn.Fit, "estimation" + (gaps > 0 ? ", with gaps" : ""))
        select check;

    /// <summary>
    /// Near a correlation's bound the dense covariance is almost singular, and the reference loses half its digits. So a sample
    /// whose estimate lies there is drawn again, as is a dynamic one without a peak. The last is kept in any case, so a method cannot escape by always ending there.
    /// </summary>
    private static (DrawnSample Sample, FittedModel Fit) FitInside(Estimator estimator, int seed, int gaps)
    {
        var seeds = new Random(seed);
        static bool IsInside(ParameterLayout layout, Estimates found)
        {
            var values = found.Parameters.ToArray();
            Array.ForEach(layout.Polynomials, polynomial => layout.ToPartial(polynomial, values));
            return (found.Converged || !layout.All.Any(each => each.IsOfPast))
                && layout
                    .All.Zip(values)
                    .All(each => each.First.IsVariance || each.First.IsOfPast || Math.Abs(each.Second) < 0.97);
        }

        for (var draw = 1; ; draw++)
        {
            var sample = new DrawnSample(estimator.Model, seeds.Next(), gaps);
            var fit = estimator.Fit(sample.Panel, sample.Weights, sample.Formula);
            if (
                draw == MostDraws
                || fit.Estimates.ByPeriod.Append(fit.Estimates).All(found => IsInside(fit.Problem.Parameters, found))
            )
            {
                return (sample, fit);
            }
        }
    }

    private static IEnumerable<VerificationCheck> Run(DrawnSample sample, FittedModel fit, string name)
    {
        VerificationCheck Compare(string quantity, IEnumerable<double> ours, IEnumerable<double> dense) =>
            new(name, quantity, new Comparand(quantity, [.. ours], [.. dense]).Difference, Comparand.Tolerance);

        var (estimator, method) = (fit.Estimator, fit.Estimator.Model.Method);
        var (ours, each) = method.MeanOverTime ? (fit.Estimates.ByPeriod, "each period's ") : ([fit.Estimates], "");
        if (method.MeanOverTime && ours.Length != sample.Dense.Periods)
        {
            yield return Compare("number of periods", [ours.Length], [sample.Dense.Periods]);
            yield break;
        }

        if (method.Kind == MethodKind.Instruments)
        {
            var (dense, all) = (
                new DenseTwoStage(sample.Dense, fit.Coefficients[0].Name == RegressorList.Intercept ? 1 : 0, sample.Instruments),
                fit.Coefficients.Concat(fit.ParameterEstimates).ToList()
            );
            yield return Compare("coefficients", fit.Estimates.Coefficients, dense.Values[..fit.Coefficients.Count]);
            yield return Compare("parameters", fit.Estimates.Parameters, dense.Values[fit.Coefficients.Count..]);
            yield return Compare("standard errors", all.SkipLast(1).Select(each => each.StdError ?? double.NaN), dense.StdErrors);
            yield break;
        }

        var solved = ours.Select((found, t) => Solve(method.MeanOverTime ? sample.Period(t) : sample.Dense, found)).ToList();
        var gls = solved.ConvertAll(problem => problem.Model.IsDynamic ? new DenseDynamic(problem).Gls : new Goldberger(problem));
        var parameters = solved.ConvertAll(problem => estimator.ParameterNames.Select(key => problem.Parameters[key]).ToArray());
        if (method.Kind == MethodKind.MaximumLikelihood)
        {
            var maxima = ours.Select(found => found.LogLikelihood ?? double.NaN);
            if (!estimator.Model.IsAdjusted)
            {
                yield return Compare(each + "maximum", maxima, gls.Select(dense => dense.LogLikelihood));
            }
            var gain = solved.Select(DenseMaximum.Gain).Aggregate(Math.Max);
            yield return new(name, "gain from moving a parameter", gain, GainTolerance);
            if (estimator.Model is { EstimatesScales: true, IsDynamic: false })
            {
                var difference = new Comparand("", fit.Estimates.Scales!, DenseScales.Of(solved[0])).Difference;
                yield return new(name, "unit scales", difference, ScaleTolerance);
            }
        }
        else
        {
            var found = ours.SelectMany(part => part.Parameters);
            yield return Compare(each + "parameters", found, parameters.SelectMany(row => row));
        }

        yield return Compare(
            each + "coefficients",
            ours.SelectMany(found => found.Coefficients),
            gls.SelectMany(dense => dense.Coefficients)
        );
        if (method.MeanOverTime)
        {
            // Pesaran and Smith: the mean of each estimate, with the variance Σ(θ_t − θ̄)² / T(T − 1).
            var rows = gls.Zip(parameters, double[] (dense, values) => [.. dense.Coefficients, .. values]).ToList();
            var series = rows[0].Select((_, j) => rows.ConvertAll(row => row[j])).ToList();
            var means = fit.Coefficients.Concat(fit.ParameterEstimates).ToList();
            yield return Compare("means over periods", means.Select(mean => mean.Value), series.Select(values => values.Mean()));
            yield return Compare(
                "standard errors of the means",
                means.Select(mean => mean.StdError ?? 0),
                series.Select(values => Math.Sqrt(values.Variance() / values.Count))
            );
        }
        else if (estimator.Model is { LagWeights: null, IsDynamic: false })
        {
            // With a lag they also allow for γ, τ and η, so they are not those of GLS.
            yield return Compare(
                "coefficients' standard errors",
                fit.Coefficients.Select(b => b.StdError ?? double.NaN),
                gls[0].Coefficients.Select((_, j) => Math.Sqrt(gls[0].CoefficientCovariance[j, j]))
            );
        }
    }

    /// <summary>The problem at its method's estimates. With no default, a new method fails the build until it is here.</summary>
    private static DenseProblem Solve(DenseProblem problem, Estimates ours) =>
        problem with
        {
            Scales = ours.Scales ?? problem.Scales,
            PeriodScales = ours.PeriodScales,
            Parameters = problem.Model.Method.Kind switch
            {
                // A maximum has no formula. The reference takes the fit's, and then asks whether it is one.
                MethodKind.MaximumLikelihood => problem
                    .Model.Parameters.Select(each => each.Name)
                    .Zip(ours.Parameters)
                    .ToDictionary(),
                MethodKind.Instruments => throw new ArgumentException("Its coefficients are not those of GLS.", nameof(problem)),
                MethodKind.SwamyArora => new DenseFeasibleGls(problem).SwamyArora(),
                MethodKind.Amemiya => new DenseFeasibleGls(problem).Amemiya(),
                MethodKind.WallaceHussain => new DenseFeasibleGls(problem).WallaceHussain(),
                MethodKind.Nerlove => new DenseFeasibleGls(problem).Nerlove(),
                MethodKind.InitialMoments => Moments(problem, moments => moments.Initial()),
                MethodKind.PartiallyWeightedMoments => Moments(problem, moments => moments.Weighted(fully: false)),
                MethodKind.FullyWeightedMoments => Moments(problem, moments => moments.Weighted(fully: true)),
            },
        };

    private static Dictionary<string, double> Moments(
        DenseProblem problem,
        Func<DenseMoments, Dictionary<string, double>> withEffects
    ) => problem.Model.HasEffects ? withEffects(new(problem)) : new DenseMoments(problem).Pooled();
}
