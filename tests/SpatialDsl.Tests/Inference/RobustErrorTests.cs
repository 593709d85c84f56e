using MathNet.Numerics.LinearAlgebra;
using SpatialDsl.Benchmarks.Coverage;
using static SpatialDsl.Tests.Inference.Peers;

namespace SpatialDsl.Tests.Inference;

public class RobustErrorTests
{
    private static readonly Example Cigarettes = Example.Cigarettes;

    [Theory]
    [InlineData("Pooled", "u = IID", "ordinary")]
    [InlineData("Fe", "u = FE", "within")]
    [InlineData("twoWays", "u = FE + FE(time)", "within")]
    public void Least_squares_has_the_errors_and_the_R_squared_of_plm(string name, string spec, string kind)
    {
        var peer = Known["cigarettes"][name];
        foreach (
            var (field, errors) in new[]
            {
                ("cell", "cell"),
                ("unit", "unit"),
                ("unit", "cluster=state"),
                ("period", "period"),
                ("twoWay", "two-way"),
                ("driscollKraayTwoLags", "driscoll-kraay"),
            }
        )
        {
            var fit = Cigarettes.Fit(spec, options: With(errors));

            Near.Relative(Values(peer[field]), Errors(fit.Coefficients.Take(peer[field].AsObject().Count)), 1e-6);
            Near.Relative((double)peer["rSquared"], fit.RSquared, 1e-6);
            Assert.Equal(kind, fit.RSquaredKind);
        }
    }

    [Fact]
    public void Random_effects_and_gaps_have_the_errors_of_plm()
    {
        Near.Relative(
            [0.2922696897, 0.0398829749, 0.06252551019],
            Errors(Cigarettes.Fit("ReFgls", options: With("unit")).Coefficients),
            1e-6
        );
        Near.Relative(
            [0.03136989669, 0.0307435371, 0.0402179405, 0.001094019779],
            Errors(Example.ProductivityWithGaps.Fit("Fe", options: With("cell")).Coefficients),
            1e-6
        );
    }

    [Fact]
    public void The_lags_error_is_the_dense_sandwich()
    {
        var example = Example.Columbus;
        var (plain, fit) = (example.Fit("Lag"), example.Fit("Lag", options: With("cell")));
        var (build, problem) = (Matrix<double>.Build, fit.Problem);
        var (gamma, variance) = (fit.Estimates.Parameters[0], fit.Estimates.Parameters[1]);
        var (w, x, beta) = (
            build.Dense(
                49,
                49,
                (i, j) => problem.Sample.Weights["W"].Entries is var m && m.Find(i, j) is >= 0 and var at ? m.Values[at] : 0
            ),
            build.DenseOfColumnArrays(problem.Design.X),
            Vector<double>.Build.Dense(fit.Estimates.Coefficients)
        );
        var lag = build.DenseIdentity(49) - (gamma * w);
        var (e, g) = ((lag * Vector<double>.Build.Dense(problem.Design.Y)) - (x * beta), w * lag.Inverse());
        var others = ((g + g.Transpose()) / 2) - build.DenseOfDiagonalVector(g.Diagonal());
        var ofGamma =
            e.PointwiseMultiply((g * x * beta) + (Math.Sqrt(2) * others * e))
            + (g.Diagonal() - (g.Trace() / 49)).PointwiseMultiply(e.PointwisePower(2) - (e * e / 49));
        var influence =
            (build.DenseOfDiagonalVector(e) * x).Append(ofGamma.ToColumnMatrix())
            * plain.Covariance.ToMatrix().SubMatrix(0, 4, 0, 4)
            / variance;

        Near.Relative(influence.ColumnNorms(2), Errors([.. fit.Coefficients, fit.ParameterEstimates["gamma"]]), 1e-8);
        Assert.Null(fit.ParameterEstimates["sigma2_e"].StdError);
        Assert.Contains(fit.Warnings, warning => warning.Contains("inconsistent for gamma") && warning.Contains("method = IV"));
    }

    [Theory]
    [InlineData("u = FE + SAR(W)", "lambda")]
    [InlineData("y = LAG(W) + u; u = RE", "gamma")]
    public void Clustered_intervals_cover_where_the_models_do_not(string spec, string parameter)
    {
        var design = new CoverageDesign(spec, 10)
        {
            Side = 9,
            Truth = new() { [parameter] = 0.4 },
            IsHeteroskedastic = true,
            SerialCorrelation = 0.8,
        };
        var estimator = Scripting.SpecCompiler.Compile(spec);

        var (naive, robust) = (design.Run(estimator, 120), (design with { Errors = "unit" }).Run(estimator, 120));

        Assert.All(["x", parameter], name => Assert.InRange(robust[name].Coverage, 0.88, 0.99));
        Assert.InRange(naive["x"].Coverage, 0, 0.85);
    }

    [Theory]
    [InlineData("LagFe")]
    [InlineData("ReSar")]
    [InlineData("DynamicFeSar")]
    [InlineData("LocalTrend")]
    public void A_column_of_units_or_periods_gives_their_errors(string model)
    {
        foreach (var (kind, column) in new[] { ("unit", "state"), ("period", "year") })
        {
            var (expected, fit) = (
                Cigarettes.Fit(model, options: With(kind)),
                Cigarettes.Fit(model, options: With("cluster=" + column))
            );
            static IEnumerable<double> All(FittedModel each) =>
                each.Coefficients.Concat(each.ParameterEstimates).Select(one => one.StdError).OfType<double>();

            Assert.True(All(fit).Count() > 2);
            Near.Relative(All(expected), All(fit), 1e-8);
        }
    }

    [Fact]
    public void The_choice_reaches_the_impacts_and_a_saved_fit_but_no_forecast()
    {
        var (sample, future) = Cigarettes.Panel.Holdout(2);
        var (plain, fit) = (
            DynamicFe.Fit(sample, Cigarettes.W, Cigarettes.Formula),
            DynamicFe.Fit(sample, Cigarettes.W, Cigarettes.Formula, With("two-way"))
        );

        var loaded = fit.Reloaded();

        Assert.Equal((StandardErrors.TwoWay, fit.ToString()), (loaded.StandardErrors, loaded.ToString()));
        Assert.Contains("clustered by unit and period (46 units and 27 periods), with no small-sample factor", fit.ToString());
        Assert.Contains(fit.Warnings, warning => warning.Contains("only 27 periods"));
        Assert.Contains(fit.Warnings, warning => warning.Contains("PAST is inconsistent"));
        Near.Relative(
            fit.Combine("log(price/cpi) / (1 - gamma - tau - eta)").StdError.Value,
            fit.LongRunImpacts()[0].Total.StdError,
            1e-6
        );
        Assert.NotEqual(plain.Impacts()[0].Total.StdError, fit.Impacts()[0].Total.StdError);
        Assert.Equal(plain.Forecast(future), loaded.Forecast(future));
    }

    [Theory]
    [InlineData("MeanOls", "unit", "MEAN takes")]
    [InlineData("auto", "unit", "for forecasting")]
    [InlineData("DynamicFe", "cell", "--se unit")]
    [InlineData("Fe", "cluster=stat", "Did you mean 'state'")]
    [InlineData("Fe", "driscoll-kraay=30", "30 lags")]
    [InlineData("Fe", "driscoll-kraay=-1", "from 0 up")]
    [InlineData("Fe", "twoway", "Did you mean 'two-way'")]
    public void What_is_not_defined_is_refused(string model, string errors, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Cigarettes.Fit(model, options: With(errors))).Message);

    [Fact]
    public void A_comparison_asks_only_the_specs_for_them()
    {
        var comparison = Comparison.Run(
            [Fe.Estimator, Baselines.Drift],
            Cigarettes.Panel,
            null,
            Cigarettes.Formula,
            new() { Holdout = 1, Fit = With("unit") }
        );

        Assert.All(comparison.Models, model => Assert.Null(model.Failure));
        Assert.Equal(StandardErrors.Unit, comparison["Fe"].Fit.StandardErrors);
    }
}
