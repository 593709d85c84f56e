using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using SpatialDsl.Experiments.Drawing;
using SpatialDsl.Reference;
using static SpatialDsl.Experiments.Tests.Given;

namespace SpatialDsl.Experiments.Tests;

public class SimulationTests
{
    private static readonly Simulation Plain = new(Pooled.Estimator) { Units = 4 };
    private static readonly Simulation Weighted = Plain with { Model = Spec("u = IID; variance = INVERSE(pop)") };

    [Theory]
    [InlineData(
        "u = RE(A1) + AR1(SARMA(W, M))",
        "sigma2_mu=2 lambda1=0.6 delta1=-0.4 lambda2=-0.5 delta2=0.8 rho=0.7 sigma2_e=0.5",
        false
    )]
    [InlineData(
        "A = SAR(W); u = RE(A, by: g) + RE(SMA(M)) + A",
        "sigma2_g=3 sigma2_mu=0.5 lambda1=0.5 delta2=0.9 sigma2_e=2",
        false
    )]
    [InlineData("y = LAG(M) + u; u = RE + AR1(SAR(W))", "sigma2_mu=2 lambda=0.4 rho=-0.6 gamma=0.6 sigma2_e=1", false)]
    [InlineData("u = RE(by: g) + RE + IID", "sigma2_g=2 sigma2_mu=3 sigma2_e=0.5", true)]
    [InlineData(
        "A = SAR(W); u = SLOPE(A) + SEASON(3, A) + RW(A) + A + COMMON(SLOPE + SEASON(2) + RW); variance = INVERSE(g)",
        "sigma2_slope=0.5 sigma2_season=2 lambda=0.6 sigma2_walk=1.5 sigma2_e=0 common_sigma2_slope=0.3 common_sigma2_season=2 common_sigma2_e=0.7",
        false,
        5
    )]
    [InlineData(
        "y = LAG(M) + u; u = RE(by: g) + RE + ARIMA(2, 0, 2, SMA(M)) + COMMON(ARIMA(1, 1, 1)); variance = INVERSE(g)",
        "sigma2_g=2 sigma2_mu=0.5 delta=0.7 rho1=1.1 rho2=-0.4 psi1=0.5 psi2=-0.3 gamma=0.4 sigma2_e=2 common_rho1=0.6 common_psi1=0.4 common_sigma2_e=1",
        false,
        5
    )]
    public void Draws_have_the_mean_and_covariance_of_the_dense_reference(
        string spec,
        string parameters,
        bool skewed,
        int periods = 3
    )
    {
        const int Units = 6,
            Draws = 20_000;
        var cells = Units * periods;
        int[] groups = [0, 1, 1, 1, 2, 2];
        var w = Weights.Lattice(2, 3);
        var m = Weights.FromLinks(w.Ids, w.Ids.Select((id, i) => new Link(id, w.Ids[(i + 1) % Units])).Append(new("1", "4", 2)));
        var simulation = new Simulation(Spec(spec))
        {
            Weights = new WeightsSet().With("W", w).With("M", m),
            Periods = periods,
            Formula = "y ~ time",
            Parameters = Values(parameters),
            Coefficients = Values("(Intercept)=2 time=-3"),
            Groups = One<IReadOnlyList<int>>("g", [1, 3, 2]),
            Effects = skewed ? EffectDistribution.ChiSquared(8) : EffectDistribution.Normal,
        };
        var x = Matrix<double>.Build.Dense(cells, 2, (cell, j) => j == 0 ? 1 : (cell / Units) + 1).ToArray();
        var matrices = simulation.Model.Model.WeightsNames.ToDictionary(
            name => name,
            name => Dense(simulation.Weights.Resolve(name))
        );
        var equation = new ModelEquation(
            new(
                simulation.Model.Model,
                simulation.Parameters,
                matrices,
                One("g", groups),
                Units,
                periods,
                x,
                new double[cells]
            )
            {
                Scales = simulation.Model.HasScales ? Array.ConvertAll(groups, group => 1 / Math.Sqrt(group + 1)) : null,
            }
        );
        var (mean, whiten) = (
            equation.ReducedRegressors() * Vector<double>.Build.Dense([2, -3]),
            equation.ResponseCovariance().Cholesky().Factor.Inverse()
        );

        var sampler = new Sampler(simulation);
        var deviations = Matrix<double>.Build.DenseOfColumnArrays(
            Enumerable
                .Range(1, Draws)
                .Select(r => sampler.Draw(new(1, r)).Table.Get("y").Numbers)
                .Select(y =>
                    Enumerable.Range(0, cells).Select(cell => y[(cell % Units * periods) + (cell / Units)] - mean[cell]).ToArray()
                )
        );
        var white = whiten * deviations;

        Assert.InRange((white.RowSums() / Draws).AbsoluteMaximum(), 0, 4 / Math.Sqrt(Draws));
        Assert.InRange(
            ((white.TransposeAndMultiply(white) / Draws) - Matrix<double>.Build.DenseIdentity(cells)).Enumerate().Max(Math.Abs),
            0,
            5.5 / Math.Sqrt(Draws)
        );
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(2, 2)]
    [InlineData(8, 1)]
    public void Effects_have_the_stated_variance_and_skewness(int degrees, double skewness)
    {
        var y = new Simulation(Re.Estimator)
        {
            Units = 50_000,
            Periods = 1,
            Formula = "y ~ 1",
            Parameters = Values("sigma2_mu=4 sigma2_e=1e-12"),
            Effects = degrees == 0 ? EffectDistribution.Normal : EffectDistribution.ChiSquared(degrees),
        }
            .Draw()
            .Numbers("y");

        Assert.Equal(1, y.Mean(), 0.04);
        Assert.Equal(4, y.Variance(), 0.2);
        Assert.Equal(skewness, y.Skewness(), 0.15);
    }

    [Fact]
    public void Fixed_effects_are_standard_normal_by_unit_and_by_period()
    {
        var y = new Simulation(Spec("u = FE + FE(time)"))
        {
            Units = 300,
            Periods = 300,
            Formula = "y ~ 1",
            Parameters = Values("sigma2_e=1e-18"),
        }
            .Draw()
            .Numbers("y");

        Assert.Equal(y[301] - y[300], y[1] - y[0], 1e-7);
        Assert.Equal(1, y.Take(300).Variance(), 0.3);
        Assert.Equal(1, y.Chunk(300).Select(unit => unit[0]).Variance(), 0.3);
    }

    [Fact]
    public void Unit_scales_are_log_normal_with_a_geometric_mean_of_1_and_new_in_each_replication()
    {
        var simulation = new Simulation(Spec("u = IID; variance = UNIT")) { Units = 400, Periods = 500, Formula = "y ~ 1" };
        double[] LogScales(int replication) =>
            [.. simulation.Draw(1, replication).Numbers("y").Chunk(500).Select(unit => Math.Log(unit.StandardDeviation()))];

        var (first, second) = (LogScales(1), LogScales(2));

        Assert.Equal(0, first.Mean(), 0.006);
        Assert.Equal(0.5, first.StandardDeviation(), 0.06);
        Assert.Equal(0, first.Skewness(), 0.4);
        Assert.Equal(0, Correlation.Pearson(first, second), 0.17);
    }

    [Theory]
    [InlineData("y ~ 1", null, 0.25, 4)]
    [InlineData("y ~ 1", "unit_uniform(100, 900)", 100, 900)]
    [InlineData("y ~ pop", null, 0.25, 4)]
    public void The_column_of_weights_is_drawn_once_for_each_unit_and_written(
        string formula,
        string? draw,
        double low,
        double high
    )
    {
        var simulation = Weighted with { Units = 20, Periods = 2000, Formula = formula };

        var table = (draw is null ? simulation : simulation with { Regressors = One("pop", draw) }).Draw();

        Assert.Equal(["unit", "time", "pop", "y"], table.ColumnNames);
        Assert.All(table.Numbers("pop").Chunk(2000).Zip(table.Numbers("y").Chunk(2000)), unit =>
        {
            var weight = Assert.Single(unit.First.Distinct());
            Assert.InRange(weight, low, high);
            Assert.Equal(1, weight * unit.Second.Variance(), 0.12);
        });
    }

    [Theory]
    [InlineData("normal(15, 3)", 15, 9, 0)]
    [InlineData("unit_uniform(-3, 3) + uniform(0, 6)", 3, 6, 0.5)]
    [InlineData("unit_normal(-1e+0, 2)", -1, 4, 1)]
    [InlineData("binomial(20, 0.25)", 5, 3.75, 0)]
    [InlineData("nerlove(2, 0)", 22, 1.0 / 12, 0)]
    [InlineData("nerlove(0, 1)", 40, 411.0 / 12, 1)]
    public void Regressors_have_their_moments(string process, double mean, double variance, double serialCorrelation)
    {
        var x = (Plain with { Units = 20_000, Periods = 2, Regressors = One("x", process) })
            .Draw()
            .Numbers("x")
            .Chunk(2)
            .ToList();
        var (first, second) = (x.ConvertAll(unit => unit[0]), x.ConvertAll(unit => unit[1]));

        Assert.Equal(mean, first.Mean(), 0.03 * Math.Sqrt(variance));
        Assert.Equal(variance, first.Variance(), 0.04 * variance);
        Assert.Equal(serialCorrelation, Correlation.Pearson(first, second), 0.03);
    }

    [Fact]
    public void A_fit_recovers_a_formula_with_logs_factors_and_spatial_lags()
    {
        var (formula, ring) = ("log(sales) ~ log(price) + slag(price, W) + factor(region)", Weights.Ring(30));
        var truth = Values("(Intercept)=2 log(price)=-0.7 factor(region)[2]=0.3");
        var table = new Simulation(Pooled.Estimator)
        {
            Weights = ring,
            Formula = formula,
            Coefficients = truth,
            Parameters = Values("sigma2_e=1e-8"),
            Regressors = One("price", "uniform(1, 2)"),
            Groups = One<IReadOnlyList<int>>("region", [10, 20]),
        }.Draw();

        var fit = Pooled.Estimator.Fit(new(table, "unit", "time"), ring, formula);

        Assert.Equal(4, fit.Coefficients.Count);
        Assert.All(fit.Coefficients, estimate => Assert.Equal(truth.GetValueOrDefault(estimate.Name, 1), estimate.Value, 1e-3));
    }

    [Fact]
    public void A_seed_and_a_replication_settle_the_draw_for_good()
    {
        // From a separate implementation of the generator and the polar method.
        Assert.Equal(
            [0.3261373253548939, 0.3027927857552582, 1.0671565153790734],
            Plain.Draw(seed: 7, replication: 3).Numbers("x").Take(3),
            (a, b) => Math.Abs(a - b) < 1e-13
        );
        Assert.Equal(
            3,
            new[] { Plain.Draw(1, 2), Plain.Draw(2, 1), Plain.Draw(1, 1) }.DistinctBy(table => table.Numbers("y")[0]).Count()
        );
    }

    [Fact]
    public void A_simulation_keeps_its_own_copy_of_the_values()
    {
        var values = Values("sigma2_e=2");
        var simulation = Plain with { Parameters = values };
        values.Clear();

        Assert.Equal(2, simulation.Parameters["sigma2_e"]);
    }

    [Fact]
    public void Bad_settings_are_named()
    {
        (Simulation Simulation, string Expected)[] cases =
        [
            (Plain with { Units = null }, "needs its units"),
            (Plain with { Weights = Weights.Ring(5) }, "units is 4, but there are 5"),
            (Plain with { Periods = 0 }, "periods cannot be 0"),
            (Plain with { Periods = int.MaxValue }, "past the limit"),
            (Plain with { Model = ReAr1.Estimator }, "needs a value for rho"),
            (Plain with { Model = ReAr1.Estimator, Parameters = Values("rho=1") }, "rho cannot be 1"),
            (Plain with { Parameters = Values("sigma_e=1") }, "Did you mean 'sigma2_e'"),
            (Plain with { Coefficients = Values("z=1") }, "no term 'z'"),
            (Plain with { Regressors = One("z", "normal(0, 1)") }, "no regressor 'z'"),
            (Plain with { Regressors = One("x", "normal(0, 1) +") }, "Regressor x cannot be"),
            (Plain with { Regressors = One("x", "nromal(0, 1)") }, "Did you mean 'normal'"),
            (Plain with { Regressors = One("x", "uniform(0,5, 1)") }, "two numbers"),
            (Plain with { Regressors = One("x", "uniform(2, 1)") }, "lower end first"),
            (Weighted with { Regressors = One("pop", "uniform(1, 2)") }, "constant within each unit"),
            (Weighted with { Regressors = One("pop", "unit_uniform(-2, -1)") }, "above 0"),
            (Weighted with { Formula = "pop ~ x" }, "Give it another name"),
            (Plain with { Model = Spec("u = AR(2)"), Parameters = Values("rho1=0.8 rho2=0.3") }, "stationary"),
            (Plain with { Model = Nested.Estimator }, "effect by 'group'"),
            (Plain with { Groups = One<IReadOnlyList<int>>("g", [1, 2]) }, "add up to 3"),
            (Plain with { Groups = One<IReadOnlyList<int>>("Unit", [2, 2]) }, "Choose another name"),
            (Plain with { Formula = "sqrt(y) ~ x" }, "a column or its log"),
            (Plain with { Formula = "time ~ x" }, "Give it another name"),
            (Plain with { Formula = "log(y) ~ x", Coefficients = Values("x=1e6") }, "not a finite number"),
        ];

        Assert.All(cases, bad => AssertRefused(bad.Expected, () => bad.Simulation.Draw()));
    }

    private static double[,] Dense(Weights weights)
    {
        var (ids, matrix) = (weights.Ids.ToList(), new double[weights.Ids.Count, weights.Ids.Count]);
        weights.Links.ToList().ForEach(link => matrix[ids.IndexOf(link.From), ids.IndexOf(link.To)] = link.Weight);
        return matrix;
    }
}
