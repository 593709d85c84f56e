using SpatialDsl.Estimation;
using SpatialDsl.Scripting;

namespace SpatialDsl.Tests.Lags;

public class MissingCellTests
{
    [Theory]
    [InlineData("y = LAG(W) + u; u = IID", false)]
    [InlineData("y = LAG(W) + u; u = SAR(W)", false)]
    [InlineData("u = IID", false)]
    [InlineData("u = RE + AR1(SAR(W))", true)]
    [InlineData("y = LAG(W) + u; u = FE + SMA(W)", true)]
    public void EM_reaches_the_maximum_of_the_exact_likelihood(string spec, bool panel)
    {
        var (estimator, example) = (SpecCompiler.Compile(spec), panel ? Example.ProductivityWithGaps : Example.ColumbusWithGaps);
        var exact = example.Fit(estimator);
        var problem = estimator.Prepare(example.Panel, example.W, example.Formula, null);

        // The iterations' own end point, before anything polishes it.
        var reached = new SparseLikelihood(problem).At(new ExpectationMaximisation(problem).Iterate());

        Assert.Equal(exact.LogLikelihood.Value, reached.LogLikelihood.Value, 1e-6);
        Near.Relative(exact.ParameterEstimates.Select(p => p.Value), reached.Parameters, 1e-3);
        Near.Relative(
            exact.Coefficients.Select(b => b.StdError.Value),
            example.Fit(estimator, new() { Missing = MissingResponses.Em }).Coefficients.Select(b => b.StdError.Value),
            1e-3
        );
    }

    [Theory]
    [InlineData("ReSarAr1")]
    [InlineData("FeSma")]
    public void Absent_rows_and_rows_without_a_regressor_are_missing_cells(string name)
    {
        var blank = Example.Productivity.Without("AL 1970", "TX 1980", "NV 1986").Fit(Catalogue.Get(name));

        var lacking = Example
            .Productivity.Without("NV 1986")
            .Change("unemp", (key, value) => key == "TX 1980" ? double.NaN : value)
            .Where(key => key != "AL 1970")
            .Fit(Catalogue.Get(name));

        Assert.Equal(813, lacking.CellsUsed);
        Assert.Equal(blank.LogLikelihood.Value, lacking.LogLikelihood.Value, 1e-7);
        Assert.Equal(blank.PredictMissing()[^1].Value, Assert.Single(lacking.PredictMissing()).Value, 1e-6);
    }

    [Fact]
    public void A_first_period_without_a_regressor_is_left_out_even_with_a_lag()
    {
        var lagged = Example
            .Productivity.Change("unemp", (key, value) => key.Contains("1970") ? double.NaN : value)
            .Fit(LagRe.Estimator);

        Assert.Equal(
            Example.Productivity.Where(key => !key.Contains("1970")).Fit(LagRe.Estimator).Coefficients,
            lagged.Coefficients
        );
        Assert.Contains("starts in 1971", Assert.Single(lagged.Warnings));
    }

    [Fact]
    public void A_new_place_borrows_from_its_neighbours()
    {
        var example = Example.Productivity.Change("gsp", (key, value) =>
            key.StartsWith("NV", StringComparison.Ordinal) ? double.NaN : value
        );
        var alone = (example with { Table = example.Where(key => !key.StartsWith("NV", StringComparison.Ordinal)).Table }).Fit(
            Re.Estimator
        );

        var (plain, spatial) = (example.Fit(Re.Estimator), example.Fit(SarRe.Estimator));

        // Without space, a unit that is never observed adds nothing, and its effect is predicted as zero.
        Assert.Equal(alone.LogLikelihood.Value, plain.LogLikelihood.Value, 1e-7);
        Assert.Equal(0, plain.Effects()["NV"], 1e-10);
        Assert.Equal(17, spatial.PredictMissing().Count);
        Assert.True(Math.Abs(spatial.Effects()["NV"]) > 0.001);
    }

    [Fact]
    public void Dropping_fits_the_complete_units_on_their_own_map()
    {
        string[] incomplete = ["CA", "NV", "TX", "ME", "NY", "PA", "OH"];
        var rest = Example.Productivity.Where(key => !incomplete.Contains(key[..2])) with
        {
            W = Example.Productivity.W.Subset(Example.Productivity.W.Ids.Except(incomplete)),
        };

        var dropped = Example.ProductivityWithGaps.Fit(ReSar.Estimator, new() { Missing = MissingResponses.Drop });

        Assert.Equal(rest.Fit(ReSar.Estimator).Coefficients, dropped.Coefficients);
        Assert.Equal(41 * 17, dropped.CellsUsed);
        Assert.Equal(8, dropped.PredictMissing().Count);
    }
}
