namespace SpatialDsl.Tests;

public static class Near
{
    public static void Relative(double expected, double? actual, double tolerance) =>
        Assert.Equal(expected, Assert.NotNull(actual), tolerance * Math.Abs(expected));

    public static void Relative(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance * Math.Abs(a));

    public static void Absolute(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);

    /// <summary>The fit as it is after saving and loading.</summary>
    public static FittedModel Reloaded(this FittedModel fit)
    {
        using var stream = new MemoryStream();
        fit.Save(stream);
        stream.Position = 0;
        return FittedModel.Load(stream, _ => fit.Estimator);
    }

    /// <summary>Options that hold every parameter at a fit's estimate.</summary>
    public static FitOptions Held(this FittedModel fit) =>
        new() { Fixed = fit.ParameterEstimates.ToDictionary(p => p.Name, p => p.Value) };
}
