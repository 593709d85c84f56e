using System.Reflection;
using SpatialDsl.Reference;

namespace SpatialDsl.Tests.Generator;

/// <summary>A library that was built with release 0.2 holds the code that it generated.</summary>
public class ReleasedCodeTests
{
    [Theory]
    [InlineData("ReSarAr1")]
    [InlineData("DampedTrend")]
    [InlineData("MonthlyTrend")]
    [InlineData("TwoFilters")]
    public void Code_of_the_release_compiles_and_agrees_with_the_dense_reference(string name)
    {
        var code = File.ReadAllText(Path.Join(AppContext.BaseDirectory, "Generator", "Released", name + ".txt"));
        using var image = new MemoryStream();

        Assert.Empty(GeneratorHost.Project(code).Emit(image).Diagnostics);

        var estimator = (Estimator)
            Assembly.Load(image.ToArray()).GetType("Shop.Models." + name).GetProperty("Estimator").GetValue(null);
        Assert.All(Verification.RunAll(estimator, seed: 1).SelectMany(run => run.Results), result => Assert.True(result.Agrees));
    }
}
