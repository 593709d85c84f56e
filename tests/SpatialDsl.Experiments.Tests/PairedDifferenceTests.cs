using SpatialDsl.Experiments.Papers;

namespace SpatialDsl.Experiments.Tests;

/// <summary>A figure's Monte Carlo error hides which predictor made it. That of a paired difference does not.</summary>
public class PairedDifferenceTests
{
    [Fact]
    public void Baltagi_and_Lius_leads_hold_over_all_their_designs()
    {
        var leads = new PairedDraws(Paper.Get("baltagi-liu"), _ => true, replications: 2).Leads(RankAgreement.Gap);

        AssertLeads(27, leads);
    }

    [Fact]
    public void Baltagi_Bresson_and_Pirottes_leads_hold_over_all_their_designs_on_a_ring()
    {
        var paper = Paper.Get("baltagi-bresson-pirotte");

        var leads = new PairedDraws(paper, row => paper.ComparisonOf(row.Table) == ComparedBy.Figures, replications: 8).Leads(
            RankAgreement.Gap
        );

        // The paper's GM columns seem to have their own draws: it sets MeanSarGm up to 1.5% on either side of MeanSar, and on
        // shared draws those two all but coincide. So only the order of the GM columns compares.
        AssertLeads(79, leads, orderOnly: column => column.EndsWith("Gm", StringComparison.Ordinal));
    }

    [Fact]
    public void Baltagi_and_Pirottes_leads_hold_over_all_their_designs()
    {
        var leads = new PairedDraws(Paper.Get("baltagi-pirotte"), _ => true, replications: 12).Leads(RankAgreement.Gap);

        // The paper's SpatialNested beats GLS at the true parameters (docs/evidence/reproduction.md), so its leads are too large.
        AssertLeads(10, leads, orderOnly: column => column == "SpatialNested");
    }

    [Fact]
    public void Goulards_predictors_are_in_the_papers_order_over_all_of_table_4()
    {
        var leads = new PairedDraws(Paper.Get("goulard"), row => row.Table == 4, replications: 120).Leads(RankAgreement.Gap);

        // The size of a lead depends on the map, and ours is made up.
        AssertLeads(27, leads, orderOnly: _ => true);
    }

    [Fact]
    public void Goulards_wide_leads_hold_where_most_neighbours_are_unobserved()
    {
        static bool IsMostlyHidden(PublishedRow row) => row.Table == 6 && row["weights"] == "W1" && row.Whole("unobserved") > 8;

        // Table 6 scores one unit in a replication, so narrower leads would take thousands.
        var leads = new PairedDraws(Paper.Get("goulard"), IsMostlyHidden, replications: 200).Leads(0.15);

        AssertLeads(19, leads, orderOnly: _ => true);
    }

    private static void AssertLeads(int count, List<Lead> leads, Func<string, bool>? orderOnly = null)
    {
        Assert.Equal(count, leads.Count);
        Assert.All(leads, lead => Assert.True(lead.IsClear));
        Assert.All(leads.Where(lead => orderOnly is null || !(orderOnly(lead.Better) || orderOnly(lead.Worse))), lead =>
            Assert.True(lead.IsOfPublishedSize)
        );
    }
}
