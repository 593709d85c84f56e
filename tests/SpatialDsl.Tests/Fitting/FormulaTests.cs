namespace SpatialDsl.Tests.Fitting;

public class FormulaTests
{
    private static readonly Panel Nine = new(
        new Table()
            .With("id", Enumerable.Range(1, 9))
            .With("c", ["b", "a", "c", "a", "b", "c", "a", "b", "c"])
            .With("x", [1, 2, 3, 5, 4, 7, 6, 9, 8])
            .With("y", [4, 1, 9, 2, 5, 7, 3, 9, 11]),
        "id"
    );

    [Theory]
    [InlineData("y ~ x * factor(c)", "(Intercept), x, factor(c)[b], factor(c)[c], x:factor(c)[b], x:factor(c)[c]")]
    [InlineData("y ~ x:factor(c)", "(Intercept), x:factor(c)[a], x:factor(c)[b], x:factor(c)[c]")]
    [InlineData("y ~ factor(c) - 1", "factor(c)[a], factor(c)[b], factor(c)[c]")]
    [InlineData("sqrt(y) ~ I(x^2 / 2) + abs(x - 4) - 1", "I(x^2 / 2), abs(x - 4)")]
    public void Terms_are_named_as_written(string formula, string names) =>
        Assert.Equal(names, string.Join(", ", Pooled.Fit(Nine, formula).Coefficients.Select(b => b.Name)));

    [Fact]
    public void A_factor_gives_the_differences_of_its_group_means() =>
        Near.Absolute([2, 4, 7], Pooled.Fit(Nine, "y ~ factor(c)").Coefficients.Select(b => b.Value), 1e-12);

    [Fact]
    public void Arithmetic_is_evaluated_as_written()
    {
        var direct = Nine.Table.With(
            "z",
            Nine.Table.Numbers("x").Select(x => Math.Exp(-x / 3) + (2 * Math.Pow(x, 1.5)) - Math.Log(x))
        );

        var written = Pooled.Fit(Nine, "y ~ I(exp(-x/3) + 2*x^1.5 - log(x))");

        Assert.Equal(Pooled.Fit(new(direct, "id"), "y ~ z").LogLikelihood.Value, written.LogLikelihood.Value, 1e-12);
    }

    [Fact]
    public void Fixed_effects_alone_are_the_unit_means_and_leave_the_deviations()
    {
        var example = Example.Productivity with { Formula = "unemp ~ 1" };
        var alabama = example
            .Table.Numbers("unemp")
            .Where((_, row) => example.Keys[row].StartsWith("AL", StringComparison.Ordinal))
            .ToList();

        var fit = example.Fit(Fe.Estimator);

        Assert.Empty(fit.Coefficients);
        Assert.Equal(alabama.Average(), fit.Effects()["AL"], 1e-12);
        Near.Absolute(
            alabama.Select(value => value - alabama.Average()),
            fit.FittedValues().Where(cell => cell.Unit == "AL").Select(cell => cell.Residual),
            1e-12
        );
    }
}
