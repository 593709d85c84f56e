using static SpatialDsl.Tests.Methods.Studies;

namespace SpatialDsl.Tests.Comparing;

/// <summary>Baltagi and Li's study, with cigarettes in place of liquor.</summary>
public class BaltagiLiTests
{
    private static readonly Comparison Study = Run(DieboldMarianoVariance.Unit);

    [Fact]
    public Task The_eight_predictors() => Verify(Study.Render()).UseDirectory("Snapshots").UseFileName("BaltagiLi");

    // From R's lm, plm 2.6-2 and spatialreg 1.2-6, and the joint spatial fits from a separate dense implementation.
    [Theory]
    [InlineData("Pooled", 0.2065527228, 1e-6)]
    [InlineData("PooledSar", 0.197100646, 1e-4)]
    [InlineData("MeanOls", 0.1912805221, 1e-6)]
    [InlineData("MeanSar", 0.1889668553, 1e-4)]
    [InlineData("Fe", 0.1448345004, 1e-6)]
    [InlineData("FeSar", 0.128956695, 1e-4)]
    [InlineData("ReAmemiya", 0.1449175877, 1e-6)]
    [InlineData("ReSar", 0.129103017, 1e-4)]
    public void Their_errors_match_the_peers(string model, double rmse, double tolerance) =>
        Near(rmse, Study[model].Forecasts.Accuracy.Rmse, tolerance);

    // R's t.test of the differences of squared errors: of each state's mean, and of all the cells.
    [Fact]
    public void Diebold_and_Mariano_match_R()
    {
        Near(-2.197790271, Study.DieboldMariano("Fe", "Pooled").Statistic);
        Near(2.197790271, Study.DieboldMariano("Pooled", "Fe").Statistic);
        Near(-4.829408441, Run(DieboldMarianoVariance.Cell).DieboldMariano("Fe", "Pooled").Statistic);
    }

    [Fact]
    public void Only_comparable_likelihoods_are_ranked_together()
    {
        Assert.Equal([1, 1, null, null, 2, 2, null, 1], Study.Models.Select(model => model.LikelihoodGroup));
        Assert.Equal([3, 2, null, null, 2, 1, null, 1], Study.Models.Select(model => model.AicRank));
    }

    private static Comparison Run(DieboldMarianoVariance variance) =>
        Comparison.Run(
            Comparison.DefaultModels(Cigarettes, States46).Take(8),
            Cigarettes,
            States46,
            Demand,
            new() { Holdout = 5, Variance = variance }
        );
}
