using SpatialDsl.Estimation;
using SpatialDsl.Kernels;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Fitting;

public class SearchTests
{
    public static TheoryData<string, double[]> Models =>
        new()
        {
            { General.Spec, [2, 0.3, 0.2, 0.5, -0.2, 0.4, 1] },
            { "A = SARMA(W, W); y = LAG(W) + u; u = RE(A) + AR1(A)", [2, 0.3, 0.2, 0.5, 0.3, 1] },
            { "y = LAG(W) + u; u = FE + AR1(SMA(W))", [0.4, 0.5, 0.3, 1] },
            { "u = AR1(SAR(W))", [0.4, -0.5, 1] },
        };

    [Theory]
    [MemberData(nameof(Models))]
    public void The_analytic_gradient_matches_finite_differences(string spec, double[] truth)
    {
        var objective = Objective(Prepare(spec, truth, 1, Weights.Ring(15, 2, WeightsStyle.Binary), scaleByRadius: true));
        double[] x = [.. objective.Lower.Select((_, k) => 0.2 + (0.1 * k))],
            gradient = new double[x.Length];

        Assert.True(objective.HasGradient);
        objective.Value(x);
        objective.LastGradient(x, gradient);

        double Shifted(int k, double step) => objective.Value([.. x.Select((value, i) => i == k ? value + step : value)]);
        Near.Absolute(x.Select((_, k) => (Shifted(k, 1e-5) - Shifted(k, -1e-5)) / 2e-5), gradient, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_sparse_and_spectral_paths_reach_one_maximum(string spec, double[] truth)
    {
        using var scope = Workspace.Open();
        var problem = Prepare(spec, truth, 2, Weights.Ring(21, 2));

        var (sparse, spectral) = (
            MaximumLikelihood.Estimate(new SparseLikelihood(problem)),
            MaximumLikelihood.Estimate(new SpectralLikelihood(problem))
        );

        Assert.Equal(spectral.LogLikelihood.Value, sparse.LogLikelihood.Value, 1e-6);
        Near.Absolute(spectral.Coefficients, sparse.Coefficients, 1e-4);
    }

    [Theory]
    [InlineData("u = RE + AR1(SAR(W))", new[] { 4, 0.5, 0.8, 1 }, 4)]
    [InlineData("u = SARMA(W, M)", new[] { 0.4, 0.2, 1 }, 1)]
    [InlineData("y = LAG(W) + u; u = SAR(W)", new[] { 0.7, -0.3, 1 }, 1)]
    public void No_random_start_beats_the_search(string spec, double[] truth, int periods)
    {
        var random = new Random(5);
        for (var seed = 0; seed < 12; seed++)
        {
            var objective = Objective(Prepare(spec, truth, seed, Weights.Ring(25, 3), periods: periods));
            var search = new LocalSearch(objective, [.. Enumerable.Range(0, objective.Lower.Length)]);
            var bestOfMany = Enumerable
                .Range(0, 30)
                .Min(_ =>
                    search
                        .Descend(
                            objective.At([.. objective.Lower.Select(lower => Math.Max(lower, (8 * random.NextDouble()) - 4))]),
                            1e-7
                        )
                        .Value
                );

            Assert.InRange(
                -MaximumLikelihood.Estimate(objective.Likelihood).LogLikelihood.Value,
                double.MinValue,
                bestOfMany + 1e-5
            );
        }
    }

    [Theory]
    [InlineData("sigma2_mu")]
    [InlineData("sigma2_e")]
    [InlineData("lambda")]
    [InlineData("rho")]
    public void Fixing_one_parameter_at_its_estimate_gives_the_others_back(string name)
    {
        var free = Example.Productivity.Fit(ReSarAr1.Estimator);

        var held = Example.Productivity.Fit(
            ReSarAr1.Estimator,
            new() { Fixed = new Dictionary<string, double> { [name] = free.ParameterEstimates[name].Value } }
        );

        Near.Relative(free.ParameterEstimates.Select(p => p.Value), held.ParameterEstimates.Select(p => p.Value), 1e-3);
        Assert.Equal([name], held.ParameterEstimates.Where(p => p.StdError is null).Select(p => p.Name));
        Assert.Equal(free.Aic.Value - 2, held.Aic.Value, 1e-6);
    }

    [Fact]
    public void A_search_that_cannot_settle_is_not_called_converged()
    {
        var example = Example.Columbus;
        var problem = PooledSar.Estimator.Prepare(example.Panel, example.W, example.Formula, null);

        var estimates = MaximumLikelihood.Estimate(new Jagged(problem));

        Assert.False(estimates.Converged);
        Assert.Contains(estimates.Warnings, warning => warning.Contains("did not converge"));
    }

    [Fact]
    public void A_fit_reports_progress_and_stops_when_cancelled()
    {
        using var source = new CancellationTokenSource();
        var progress = new Watcher(source);

        Assert.Throws<OperationCanceledException>(() =>
            Example.Productivity.Fit(General.Estimator, new() { Progress = progress, CancellationToken = source.Token })
        );
        Assert.Equal(5, progress.Evaluations);
    }

    private static Problem Prepare(string spec, double[] truth, int seed, Weights w, int periods = 5, bool scaleByRadius = false)
    {
        var estimator = SpecCompiler.Compile(spec);
        var data = new Simulated(estimator, scaleByRadius ? w.WithStyle(WeightsStyle.Spectral) : w, periods, truth, seed);
        return estimator.Prepare(data.Panel, w, Simulated.Formula, null);
    }

    private static LikelihoodObjective Objective(Problem problem) => new(Likelihood.For(problem), new ClosedFormSpace(problem));

    private sealed class Watcher(CancellationTokenSource source) : IProgress<FitProgress>
    {
        public int Evaluations { get; private set; }

        public void Report(FitProgress value)
        {
            if ((Evaluations = value.Evaluations) == 5)
            {
                source.Cancel();
            }
        }
    }

    /// <summary>A likelihood with a cliff in it, so that its slope is never zero.</summary>
    private sealed class Jagged(Problem problem) : Likelihood(problem)
    {
        private readonly SparseLikelihood smooth = new(problem);

        public override Gaussian Gaussian => smooth.Gaussian;

        protected override double Compute(ReadOnlySpan<double> values) => smooth.Evaluate(values) - (values[0] > 0.5 ? 100 : 0);
    }
}
