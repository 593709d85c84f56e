using SpatialDsl;
using SpatialDsl.IO;

namespace Snapshots;

public class DemandTests
{
    /// <summary>Fails, with a diff of the tables, when a change to the spec, the data or the library moves a figure.</summary>
    [Fact]
    public Task Backtest()
    {
        var panel = new Panel(TableFile.Read("cigarettes.csv"), unit: "state", time: "year");
        var weights = WeightsFile.Read("states46.gal");

        var comparison = Comparison.Run(
            [Fe.Estimator, FeSar.Estimator, Demand.Estimator],
            panel,
            weights,
            "log(sales) ~ log(price/cpi) + log(ndi/cpi)",
            new() { Holdout = 2, Origins = 5 }
        );

        return Verify(comparison.Render(ReportFormat.Markdown, digits: 3), "md");
    }
}
