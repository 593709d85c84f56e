using System.Globalization;

namespace SpatialDsl.Experiments.Tests;

internal static class Given
{
    /// <summary>From "lambda=0.5 rho=0.8".</summary>
    public static Dictionary<string, double> Values(string text) =>
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));

    public static Dictionary<string, T> One<T>(string name, T value) => new() { [name] = value };

    public static Estimator Spec(string text) => Scripting.SpecCompiler.Compile(text);

    public static void AssertRefused(string expected, Action action) =>
        Assert.Contains(expected, Assert.Throws<InputException>(action).Message);

    public static void AssertNear(double expected, Measure measure) =>
        Assert.InRange(expected, measure.Value - (3.5 * measure.StdError.Value), measure.Value + (3.5 * measure.StdError.Value));
}
