using System.Text;

namespace SpatialDsl.IO.Tests;

public class WarningTests
{
    [Fact]
    public void A_fit_repeats_what_the_readers_assumed()
    {
        var table = Read.Table(Encoding.Latin1.GetBytes("id,t,y\né,1,1\né,2,3\nb,1,4\nb,2,2\nc,1,7\nc.,2,5\n"));
        var weights = Read.Weights("w.gwt", "4\né b 2\nb c 2\nc c. 2\nc. é 2\n");

        var fit = Catalogue.Get("Pooled").Fit(new(table.With("x", [1, 2, 4, 3, 9, 5]), "id", "t"), weights, "y ~ x");
        var spatial = Catalogue.Get("PooledSar").Fit(new(table, "id", "t"), weights, "y ~ 1");

        Assert.Contains(fit.Warnings, warning => warning.Contains("Windows-1252"));
        Assert.Contains(fit.Warnings, warning => warning.Contains("look like one id"));
        Assert.Contains(spatial.Warnings, warning => warning.Contains("third column"));
    }
}
