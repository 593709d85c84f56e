using SpatialDsl.Experiments.Papers;

namespace SpatialDsl.Experiments.Tests;

/// <summary>The level of the figures, on a few rows. <see cref="PairedDifferenceTests"/> tells the predictors apart.</summary>
public class PaperTests
{
    [Theory]
    [InlineData("baltagi-liu", "4,rmse,0.8,0.2,0.8,0,0", 150)]
    [InlineData("baltagi-liu", "11,mae,0.5,0.5,0.2,0.5,0.5", 100)]
    [InlineData("baltagi-bresson-pirotte", "3,SAR,50,10,5,normal,0.8,4,16,1", 100)]
    [InlineData("baltagi-bresson-pirotte", "14,SMA,50,10,1,chi2,0.8,16,4,average", 100)]
    [InlineData("baltagi-pirotte", "2,0.2,P2,0.4,0.2,5", 200)]
    [InlineData("baltagi-pirotte", "3,0.8,P3,0.2,0.4,1", 200)]
    [InlineData("goulard", "4,W1,54,1,ML,mean", 40)]
    [InlineData("goulard", "6,W1,3,,ML,mean", 60)]
    public void A_seeded_row_is_within_its_Monte_Carlo_error_of_the_paper(string paper, string keys, int replications)
    {
        var row = Run(paper, keys, replications);

        Assert.All(row.Published.Figures.Zip(row.Ours).Where(cell => cell.First is not null), cell =>
            Given.AssertNear(cell.First.Value, cell.Second)
        );
    }

    [Fact]
    public void Goulards_estimates_by_EM_centre_on_the_published_ones()
    {
        var row = Run("goulard", "3,W1,54,1,EM,mean", 30);

        // The last, σ², has outliers in the paper.
        Assert.All(Enumerable.Range(9, 5), column => Given.AssertNear(row.Published.Figures[column].Value, row.Ours[column]));
    }

    [Fact]
    public void On_the_made_up_map_the_rankings_are_the_papers()
    {
        var ranks = RankAgreement.Of([Run("baltagi-bresson-pirotte", "10,SMA,50,10,1,normal,0.4,4,16,average", 20)]);

        Assert.InRange(ranks.Alike / (double)ranks.Pairs, 0.95, 1);
    }

    [Fact]
    public void Agreement_skips_misprints_and_counts_a_failed_cell_as_off()
    {
        ReproducedRow[] rows =
        [
            new(new([], [], [1, 2, null, 4]), [Measure.Of(1.01, 0), Measure.Of(1, 0), Measure.Of(9, 0), null]),
        ];

        var agreement = Agreement.Of(rows);

        Assert.Equal((3, 1, -0.5), (agreement.Cells, agreement.Within, agreement.LargestDeviation));
        Assert.Equal(0.255, agreement.MeanAbsoluteDeviation, 1e-12);
        Assert.Equal(new(3, 0), RankAgreement.Of(rows));
    }

    private static ReproducedRow Run(string name, string keys, int replications)
    {
        var paper = Paper.Get(name);
        var run = Reproduction.RunRows(
            paper,
            [paper.Rows.Single(row => string.Join(',', row.Keys) == keys)],
            replications,
            seed: 1,
            new()
        );
        Assert.Equal(0, run.Failed);
        return run.Rows[0];
    }
}
